"""Checks schedules against their instances."""

import json
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from typing_extensions import Unpack

from . import _core
from ._calls import run
from ._instance import Instance, ModeRule, as_instance
from ._reading import Reading, ScheduleReading, check_options
from ._schedules import ScheduleLike, schedule_source
from ._values import FilePath, Id, count


@dataclass(frozen=True)
class Violation:
    """One broken constraint or wrong statement.

    Each kind fills the fields that it has in `tauplus validate --json`, where
    `predecessor` and `successor` are called `from` and `to`.
    """

    kind: str
    message: str
    activity: Id | None = field(default=None, repr=False)
    predecessor: Id | None = field(default=None, repr=False)
    successor: Id | None = field(default=None, repr=False)
    by: int | None = field(default=None, repr=False)
    resource: str | None = field(default=None, repr=False)
    begin: int | None = field(default=None, repr=False)
    end: int | None = field(default=None, repr=False)
    excess: int | None = field(default=None, repr=False)
    activities: tuple[Id, ...] = field(default=(), repr=False)
    claimed: int | None = field(default=None, repr=False)
    actual: int | None = field(default=None, repr=False)

    def __str__(self) -> str:
        return self.message


@dataclass(frozen=True)
class Report:
    """The verdict on one schedule. It is true when valid, and prints as the command's."""

    instance: str
    valid: bool
    makespan: int | None
    violations: tuple[Violation, ...]
    read_as: str = field(repr=False)
    schedule: str = field(repr=False)
    error: str | None = field(repr=False)
    """From validate_all(): why the file could not be checked."""
    _json: str = field(repr=False)
    _text: str = field(repr=False)
    lower_bound: int | None = field(default=None, repr=False)
    """With `gap=True`, the solver's bound on the instance of a valid schedule."""
    hints: tuple[str, ...] = field(default=(), repr=False)
    """For an invalid schedule, other readings under which it would be valid."""
    unchecked: tuple[str, ...] = field(default=(), repr=False)
    """What the file claims and the validator does not check, such as optimality."""

    def to_dict(self) -> dict[str, Any]:
        """The object that `tauplus validate --json` prints."""
        return dict(json.loads(self._json))

    def __bool__(self) -> bool:
        return self.valid

    def __str__(self) -> str:
        return self._text.rstrip("\n")


def _violation(fields: dict[str, Any], message: str) -> Violation:
    ends = {
        "predecessor": fields.pop("from", None),
        "successor": fields.pop("to", None),
    }
    activities = tuple(fields.pop("activities", ()))
    return Violation(message=message, activities=activities, **ends, **fields)


def _report(row: tuple[str, str, list[str]]) -> Report:
    line, text, sentences = row
    verdict = json.loads(line)
    return Report(
        verdict["instance"],
        verdict["valid"],
        verdict["makespan"],
        tuple(map(_violation, verdict["violations"], sentences)),
        verdict["read_as"],
        verdict["schedule"],
        verdict.get("error"),
        line,
        text,
        verdict.get("lower_bound"),
        tuple(verdict.get("hints", ())),
        tuple(verdict.get("unchecked", ())),
    )


def validate(
    instance: Instance | FilePath,
    schedule: ScheduleLike,
    *,
    modes: ModeRule | None = None,
    gap: bool = False,
    **reading: Unpack[Reading],
) -> Report:
    """Checks a schedule and lists every violation.

    `schedule` is a Solution, a file in any form, a dict from ids to starts, a list or
    array of starts in the instance's order, a pandas Series or DataFrame, or
    PyJobShop's result or solution. `modes` chooses the modes that it does not state.
    The other keywords settle how it is read, as the command's flags do; `order=True` takes
    an activity list. Raises Error only if it cannot be read, and AmbiguousInput rather than
    judge a file that it may have misread or read only in part.
    """
    options = check_options(reading, modes)
    instance = as_instance(instance, options.reading)
    options.gap = bool(gap)
    return _report(run(_core.check, instance._model, schedule_source(instance, schedule), options))


def validate_all(
    instances: FilePath,
    schedules: FilePath | None = None,
    *,
    threads: int = 0,
    modes: ModeRule | None = None,
    gap: bool = False,
    capacity: Mapping[str, int] | None = None,
    **reading: Unpack[ScheduleReading],
) -> list[Report]:
    """Checks a folder or table of schedules, by default a family's witnesses."""
    options = check_options({"capacity": capacity, **reading}, modes)
    options.threads = count(threads, "threads")
    options.gap = bool(gap)
    rows = run(_core.check_all, instances, schedules or instances, options)
    return [_report(row) for row in rows]
