"""Turns parts into the extension's rows, which refer to each other by position."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any, TypeVar

from . import _core
from ._parts import Activity, Budget, Lag, Mode, Resource
from ._profile import Profile
from ._values import Id, activity_id

Key = TypeVar("Key")


def _position(positions: Mapping[Key, int], key: Key, owner: str, kind: str) -> int:
    if key not in positions:
        raise _core.Error(f"{owner}: found the unknown {kind} {key!r}")
    return positions[key]


def activity_rows(
    activities: Sequence[Activity],
    resources: Sequence[Resource],
    budgets: Sequence[Budget],
) -> list[_core._ActivityRow]:
    resource_at = {resource.name: r for r, resource in enumerate(resources)}
    budget_at = {budget.name: b for b, budget in enumerate(budgets)}
    if len(budget_at) < len(budgets):
        raise _core.Error("two budgets have the same name")

    def mode_row(mode: Mode, owner: str) -> _core._ModeRow:
        requests = [
            (_position(resource_at, name, owner, "resource"), list(profile.steps))
            for name, profile in mode.requests.items()
        ]
        used = [0] * len(budgets)
        for name, amount in mode.consumption.items():
            used[_position(budget_at, name, owner, "budget")] = amount
        return mode.duration, requests, used

    return [
        (
            str(a.id),
            a.name,
            [mode_row(m, f"activity {a.id}") for m in a.modes],
            a.release,
            a.deadline,
        )
        for a in activities
    ]


def lag_rows(lags: Sequence[Lag], activities: Sequence[Activity]) -> list[_core._LagRow]:
    activity_at = {activity.id: j for j, activity in enumerate(activities)}

    def row(lag: Lag) -> _core._LagRow:
        owner = f"the lag from {lag.predecessor} to {lag.successor}"
        begin = _position(activity_at, lag.predecessor, owner, "activity")
        end = _position(activity_at, lag.successor, owner, "activity")
        return begin, end, lag.after, lag.within, lag.type, lag.from_mode or 0, lag.to_mode or 0

    return [row(lag) for lag in lags]


def activities_of(model: _core.Model) -> tuple[Activity, ...]:
    resources = [name for name, _ in model.resources()]
    budgets = [name for name, _ in model.budgets()]

    def mode(row: _core._ModeRow) -> Mode:
        duration, requests, used = row
        profiles = {resources[r]: Profile(steps) for r, steps in requests}
        return Mode(duration, profiles, dict(zip(budgets, used, strict=True)))

    return tuple(
        Activity(activity_id(id), name=name, modes=map(mode, modes), release=release, deadline=end)
        for id, name, modes, release, end in model.activities()
    )


def lags_of(model: _core.Model, ids: Sequence[Id]) -> tuple[Lag, ...]:
    return tuple(
        Lag(ids[i], ids[j], after, within, type, from_mode or None, to_mode or None)
        for i, j, after, within, type, from_mode, to_mode in model.lags()
    )


def completed(rows: list[tuple[Any, ...]], blank: tuple[Any, ...]) -> list[Any]:
    """Rows of an older pickle lack the last fields, which `blank` supplies."""
    return [(*row, *blank[len(row) :]) for row in rows]
