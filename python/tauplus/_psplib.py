"""Converts the instances of the `psplib` package, without importing it."""

from typing import Any

from ._core import Error
from ._instance import Instance
from ._parts import Activity, Budget, Lag, Mode, Resource


def from_psplib(project: Any, *, name: str = "instance", horizon: int | None = None) -> Instance:
    """Converts a `psplib.ProjectInstance`, which has no name or horizon of its own.

    Ids and names are those that read() gives for the same file: activities count from
    1, or from 0 with RCPSP/max delays, and resources are R1, R2, ... and N1, N2, ....
    A project's release date becomes that of each of its activities.
    Raises Error on skills and optional activities.
    """
    _refuse_other_models(project)
    resources: list[Resource] = []
    budgets: list[Budget] = []
    names = []
    for resource in project.resources:
        if resource.renewable:
            names.append(f"R{len(resources) + 1}")
            resources.append(Resource(names[-1], resource.capacity))
        else:
            names.append(f"N{len(budgets) + 1}")
            budgets.append(Budget(names[-1], resource.capacity))

    first_id = 0 if any(a.delays is not None for a in project.activities) else 1
    releases = {j: part.release_date for part in project.projects for j in part.activities}
    activities, lags = [], []
    for id, activity in enumerate(project.activities, first_id):
        modes = [_mode(mode, names) for mode in activity.modes]
        release = releases.get(id - first_id, 0)
        activities.append(Activity(id, name=activity.name, modes=modes, release=release))
        for k, successor in enumerate(activity.successors):
            delay = activity.delays[k] if activity.delays else None
            lags.append(_lag(id, successor + first_id, delay, modes))
    return Instance(activities, resources, lags, name=name, horizon=horizon, budgets=budgets)


def _mode(mode: Any, names: list[str]) -> Mode:
    demands = dict(zip(names, mode.demands, strict=True))
    requests = {name: n for name, n in demands.items() if name.startswith("R")}
    consumption = {name: n for name, n in demands.items() if name.startswith("N")}
    return Mode(mode.duration, requests, consumption)


def _lag(predecessor: int, successor: int, delay: int | None, modes: list[Mode]) -> Lag:
    """A delay runs from start to start. With one mode it is given from the finish, as in read()."""
    if delay is None:
        return Lag(predecessor, successor)
    if len(modes) > 1:
        return Lag(predecessor, successor, delay, type="SS")
    return Lag(predecessor, successor, delay - modes[0].duration)


def _refuse_other_models(project: Any) -> None:
    optional = any(a.optional or a.selection_groups for a in project.activities)
    lacking = ["skills"] * bool(project.skills) + ["optional activities"] * optional
    if lacking:
        found = lacking + ["release dates"] * any(part.release_date for part in project.projects)
        raise Error(f"found {' and '.join(found)}, but the model has no {' or '.join(lacking)}")
