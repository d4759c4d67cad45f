"""Brings every kind of schedule to the one reader that the command uses."""

import os
from collections.abc import Iterable, Sequence
from typing import Any, Protocol, TypeAlias, runtime_checkable

from . import _core
from ._calls import run
from ._instance import Instance
from ._solution import Solution
from ._values import FilePath, json_text


@runtime_checkable
class PyJobShopSolution(Protocol):
    @property
    def tasks(self) -> Sequence[Any]: ...


@runtime_checkable
class PyJobShopResult(Protocol):
    @property
    def best(self) -> PyJobShopSolution: ...


ScheduleLike: TypeAlias = Solution | FilePath | Iterable[Any] | PyJobShopSolution | PyJobShopResult


def schedule_source(instance: Instance, schedule: ScheduleLike) -> _core.Source:
    if isinstance(schedule, str | os.PathLike):
        return run(_core.load_source, schedule)
    return _core.decode_source("schedule", _text(instance, schedule).encode())


def _text(instance: Instance, schedule: Any) -> str:
    if isinstance(schedule, Solution):
        return schedule.dumps()
    if hasattr(schedule, "to_json"):
        # A pandas Series or DataFrame, whose index may hold the ids.
        return _pandas_text(schedule)
    if isinstance(schedule, PyJobShopResult):
        schedule = schedule.best
    if isinstance(schedule, PyJobShopSolution):
        # A search that found nothing gives a solution without tasks.
        tasks = schedule.tasks
        return json_text(_pyjobshop_records(instance, tasks) if tasks else {"status": "unknown"})
    return json_text(schedule)


def _pandas_text(table: Any) -> str:
    index = table.index
    by_position = index.name is None and list(index) == list(range(len(index)))
    if table.ndim == 1:
        return json_text(table.tolist() if by_position else table.to_dict())
    return str(table.to_csv(index=not by_position, index_label=index.name or "id"))


def _pyjobshop_records(instance: Instance, tasks: Sequence[Any]) -> list[Any]:
    """PyJobShop numbers the modes of all tasks in one run, from 0."""
    if len(tasks) != len(instance.ids):
        raise _core.Error(
            f"found {len(tasks)} tasks in PyJobShop's solution, "
            f"expected one for each of the {len(instance.ids)} activities"
        )
    records = []
    first_mode = 0
    for activity, task in zip(instance.activities, tasks, strict=True):
        mode = task.mode - first_mode + 1 if instance.is_multi_mode else 1
        first_mode += len(activity.modes)
        start, finish = (task.start, task.end) if task.present else (None, None)
        records.append({"id": activity.id, "start": start, "finish": finish, "mode": mode})
    return records
