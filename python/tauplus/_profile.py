"""Amounts that change over time."""

from __future__ import annotations

from bisect import bisect_right
from collections.abc import Iterable, Mapping, Sized
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, TypeAlias

from ._core import Error
from ._values import count, whole

if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import NDArray

    Array: TypeAlias = NDArray[np.int64]


@dataclass(frozen=True, init=False)
class Profile:
    """An amount for each period from 0 on. The last value holds forever.

    Make one from a constant, a value per period, or (from, value) steps that start at
    0, as pairs or a dict. Lists and NumPy arrays serve alike.
    """

    steps: tuple[tuple[int, int], ...]
    """(from, value) pairs whose neighbours differ in value."""

    def __init__(self, amounts: ProfileLike) -> None:
        steps: list[tuple[int, int]] = []
        last = -1
        for begin, value in _given_steps(_without_numpy(amounts)):
            if begin <= last or (not steps and begin != 0):
                raise Error("a profile's steps must start at period 0 and ascend")
            last = begin
            if not steps or steps[-1][1] != value:
                steps.append((begin, value))
        if not steps:
            raise Error("found an empty profile, expected at least one value")
        object.__setattr__(self, "steps", tuple(steps))

    def at(self, period: int) -> int:
        """The amount in one period."""
        after = bisect_right(self.steps, count(period, "the period"), key=_begin)
        return self.steps[after - 1][1]

    def to_numpy(self, periods: int) -> Array:
        """The amounts of the first `periods` periods."""
        import numpy as np  # Here, so that the command starts without it.

        begins, values = np.array(self.steps, dtype=np.int64).T
        ends = np.minimum(np.append(begins, periods), count(periods, "periods"))
        return np.repeat(values, np.diff(ends))


ProfileLike: TypeAlias = Profile | int | Iterable[Any]


def request_profile(amounts: ProfileLike, duration: int, resource: str) -> Profile:
    """A request that is given period by period must match the duration."""
    amounts = _without_numpy(amounts)
    if isinstance(amounts, Iterable) and not isinstance(amounts, Mapping):
        amounts = list(amounts)
        if len(amounts) != duration and not any(isinstance(a, Sized) for a in amounts):
            raise Error(
                f"found {len(amounts)} values in the request for {resource}, "
                f"expected one for each of the {duration} periods"
            )
        amounts = amounts or 0
    return Profile(amounts)


def _without_numpy(amounts: ProfileLike) -> ProfileLike:
    return amounts.tolist() if hasattr(amounts, "tolist") else amounts


def _begin(step: tuple[int, int]) -> int:
    return step[0]


def _given_steps(amounts: ProfileLike) -> Iterable[tuple[int, int]]:
    if isinstance(amounts, Profile):
        return amounts.steps
    if not isinstance(amounts, Iterable) or isinstance(amounts, str):
        return [(0, count(amounts, "an amount"))]
    entries = list(amounts.items() if isinstance(amounts, Mapping) else amounts)
    if all(isinstance(entry, Sized) and len(entry) == 2 for entry in entries):
        return [(whole(t, "a period"), count(v, "an amount")) for t, v in entries]
    return [(t, count(value, "an amount")) for t, value in enumerate(entries)]
