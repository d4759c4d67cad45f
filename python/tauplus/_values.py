"""Checks and converts the plain values that users pass in."""

import json
import numbers
import os
import re
from collections.abc import Iterable, Mapping
from typing import Any, TypeAlias, TypeVar

from ._core import Error

Id: TypeAlias = int | str
FilePath: TypeAlias = str | os.PathLike[str]
Part = TypeVar("Part")

_LARGEST = 2**63 - 1
_PLAIN_INTEGER = re.compile(r"0|-?[1-9][0-9]{0,17}")


def whole(value: Any, what: str) -> int:
    """Takes NumPy's integers and floats such as 3.0 too."""
    is_number = type(value) is int or isinstance(value, numbers.Real)
    if not is_number or not -_LARGEST <= value <= _LARGEST or value != int(value):
        raise Error(f"found {value!r} for {what}, expected a whole number")
    return int(value)


def count(value: Any, what: str) -> int:
    number = whole(value, what)
    if number < 0:
        raise Error(f"found {number} for {what}, expected 0 or more")
    return number


def list_of(kind: type[Part], parts: Iterable[Part]) -> list[Part]:
    parts = list(parts)
    for part in parts:
        if not isinstance(part, kind):
            raise Error(f"found {part!r}, expected {kind.__name__}(...)")
    return parts


def comma_separated(words: str | Iterable[str]) -> str:
    return words if isinstance(words, str) else ",".join(words)


def activity_id(value: Any) -> Id:
    """7 and "7" are one id, which is given as 7."""
    text = value if isinstance(value, str) else str(whole(value, "an id"))
    return int(text) if _PLAIN_INTEGER.fullmatch(text) else str(text)


def json_text(value: Any) -> str:
    """JSON for nested containers that may hold paths and NumPy's or pandas's types."""
    return json.dumps(_plain(value), ensure_ascii=False)


def _plain(value: Any) -> Any:
    if value is None or isinstance(value, str | int | float):
        return value
    if isinstance(value, os.PathLike):
        return os.fspath(value)
    if isinstance(value, Mapping):
        return {_plain(key): _plain(item) for key, item in value.items()}
    if hasattr(value, "tolist"):
        return _plain(value.tolist())
    if isinstance(value, Iterable) and not isinstance(value, bytes | set | frozenset):
        return [_plain(item) for item in value]
    raise TypeError(f"found {type(value).__name__}, expected numbers, text or lists")
