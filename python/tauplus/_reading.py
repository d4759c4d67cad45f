"""The keywords that say how a file is read. The extension's table of options defines them."""

import operator
from collections.abc import Mapping, Sequence
from typing import Any, TypedDict

from . import _core
from ._values import comma_separated, count

_KINDS = {name: kind for name, kind, _ in _core.reading_options()}
_FOR_INSTANCES = {name for name, _, for_instances in _core.reading_options() if for_instances}


class TableReading(TypedDict, total=False):
    """Keywords for a task table. `column` maps each role to a heading, or to several."""

    column: Mapping[str, str | Sequence[str]]
    sheet: str | Sequence[str]


class ScheduleReading(TableReading, total=False):
    """Keywords that settle an ambiguous schedule, with the values of the command's flags."""

    pattern: str
    ids: str
    omitted: str
    columns: str | Sequence[str]
    id_field: str
    start_field: str
    mode_field: str
    select: str
    finishes: bool
    first_period: int
    inclusive_finish: bool
    modes_from_0: bool
    order: bool
    as_read: bool


class Reading(ScheduleReading, total=False):
    """All keywords for a schedule and for the file of its instance."""

    capacity: Mapping[str, int] | None


def _each(value: Any) -> list[str]:
    return [value] if isinstance(value, str) else list(value)


def _settings(name: str, value: Any) -> list[str]:
    """What would follow the flag, for each time that it is given."""
    kind = _KINDS[name]
    if kind == "flag":
        return [""] if value else []
    if kind == "number":
        return [str(operator.index(value))]
    if not value:
        return []
    if kind != "several":
        return [comma_separated(value)]
    if not isinstance(value, Mapping):
        return _each(value)
    if name == "capacity":
        return [f"{key}={count(amount, key)}" for key, amount in value.items()]
    return [f"{key}={one}" for key, given in value.items() for one in _each(given)]


def _require_known(reading: Mapping[str, Any], known: set[str]) -> None:
    if unknown := reading.keys() - known:
        raise TypeError(f"found the unexpected keyword argument {min(unknown)!r}")


def read_options(reading: Mapping[str, Any]) -> _core.ReadOptions:
    _require_known(reading, _FOR_INSTANCES)
    options = _core.ReadOptions()
    for name, value in reading.items():
        for setting in _settings(name, value):
            options.set(name, setting)
    return options


def check_options(reading: Mapping[str, Any], modes: str | None = None) -> _core.CheckOptions:
    _require_known(reading, set(_KINDS))
    options = _core.check_options(modes or "")
    for name, value in reading.items():
        for setting in _settings(name, value):
            options.set(name, setting)
    return options
