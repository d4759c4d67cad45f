"""The parts of an instance, as plain values."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Any, Literal

from ._core import Error
from ._profile import Profile, ProfileLike, request_profile
from ._values import Id, activity_id, count, list_of, whole


def _assign(frozen: object, **fields: object) -> None:
    for name, value in fields.items():
        object.__setattr__(frozen, name, value)


def _by_name(amounts: Mapping[str, Any] | None, what: str) -> Iterable[tuple[str, Any]]:
    if amounts is None:
        return ()
    if not hasattr(amounts, "items"):
        raise Error(f"found {type(amounts).__name__} for the {what}, expected a dict by name")
    return [(str(name), amount) for name, amount in amounts.items()]


@dataclass(frozen=True, init=False)
class Resource:
    """A renewable resource, with a capacity for each period."""

    name: str
    capacity: Profile

    def __init__(self, name: str, capacity: ProfileLike) -> None:
        try:
            _assign(self, name=str(name), capacity=Profile(capacity))
        except Error as error:
            raise Error(f"resource {name}: {error}") from None


@dataclass(frozen=True)
class Budget:
    """A non-renewable resource: the chosen modes together may use up to `limit`."""

    name: str
    limit: int

    def __post_init__(self) -> None:
        _assign(self, name=str(self.name), limit=count(self.limit, f"the budget {self.name}"))


@dataclass(frozen=True, init=False)
class Mode:
    """One way to carry out an activity.

    `requests` has a profile for each resource's name, and `consumption` an amount for
    each budget's name.
    """

    duration: int
    requests: Mapping[str, Profile]
    consumption: Mapping[str, int]

    def __init__(
        self,
        duration: int,
        requests: Mapping[str, ProfileLike] | None = None,
        consumption: Mapping[str, int] | None = None,
    ) -> None:
        duration = count(duration, "the duration")
        profiles = {
            name: request_profile(amounts, duration, name)
            for name, amounts in _by_name(requests, "requests")
        }
        used = {name: count(n, name) for name, n in _by_name(consumption, "consumption")}
        _assign(self, duration=duration, requests=profiles, consumption=used)

    def __hash__(self) -> int:
        return hash((self.duration, frozenset(self.requests.items())))


@dataclass(frozen=True, init=False)
class Activity:
    """An activity with a duration, requests and consumption, or else with a list of `modes`.

    It starts no earlier than `release`, and finishes no later than `deadline`.
    """

    id: Id
    name: str
    modes: tuple[Mode, ...]
    release: int = 0
    deadline: int | None = None

    def __init__(
        self,
        id: Id,
        duration: int | None = None,
        requests: Mapping[str, ProfileLike] | None = None,
        *,
        name: str = "",
        modes: Iterable[Mode] = (),
        consumption: Mapping[str, int] | None = None,
        release: int = 0,
        deadline: int | None = None,
    ) -> None:
        modes = tuple(list_of(Mode, modes))
        if (duration is None) != bool(modes) or (modes and (requests or consumption)):
            raise Error(f"activity {id}: give either a duration and requests, or modes")
        try:
            if duration is not None:
                modes = (Mode(duration, requests, consumption),)
            release = count(release, "the release date")
            deadline = None if deadline is None else count(deadline, "the deadline")
        except Error as error:
            raise Error(f"activity {id}: {error}") from None
        _assign(self, id=activity_id(id), name=str(name), modes=modes)
        _assign(self, release=release, deadline=deadline)

    @property
    def duration(self) -> int:
        """The duration; that of the first mode, if there are several."""
        return self.modes[0].duration

    @property
    def requests(self) -> Mapping[str, Profile]:
        """A profile for each resource in use, whose period 0 is the activity's first."""
        return self.modes[0].requests


@dataclass(frozen=True)
class Lag:
    """after <= start(successor) - finish(predecessor) <= within, with ends by id.

    `type` names other ends for the gap: "SS" runs from start to start. With `from_mode` or
    `to_mode`, counted from 1, the lag holds only while that activity runs in that mode.
    """

    predecessor: Id
    successor: Id
    after: int = 0
    within: int | None = None
    type: Literal["FS", "SS", "FF", "SF"] = "FS"
    from_mode: int | None = None
    to_mode: int | None = None

    def __post_init__(self) -> None:
        if str(self.type).upper() not in ("FS", "SS", "FF", "SF"):
            raise Error(f"found {self.type!r} for a lag's type, expected FS, SS, FF or SF")
        _assign(
            self,
            predecessor=activity_id(self.predecessor),
            successor=activity_id(self.successor),
            after=whole(self.after, "after"),
            within=None if self.within is None else whole(self.within, "within"),
            type=self.type.upper(),
            from_mode=_mode_number(self.from_mode, "from_mode"),
            to_mode=_mode_number(self.to_mode, "to_mode"),
        )


def _mode_number(value: int | None, what: str) -> int | None:
    if value is not None and not 1 <= whole(value, what) < 2**16:
        raise Error(f"found {value} for {what}, expected a mode counted from 1")
    return None if value is None else int(value)
