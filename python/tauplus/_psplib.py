"""Converts the instances of the `psplib` package, without importing it."""

from typing import Any

from ._core import Error
from ._instance import Instance
from ._parts import Activity, Budget, Lag, Mode, Resource


def from_psplib(project: Any, *, name: str = "instance", horizon: int | None = None) -> Instance:
    """Converts a `psplib.ProjectInstance`, which has no name or horizon of its own.

    Ids and names are those that read() gives for the same file: activities count from
    1, or from 0 with RCPSP/max delays, and resources are R1, R2, ... and N1, N2, ....
    Raises Error on skills, optional activities and release dates.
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
    activities, lags = [], []
    for id, activity in enumerate(project.activities, first_id):
        modes = [_mode(mode, names) for mode in activity.modes]
        activities.append(Activity(id, name=activity.name, modes=modes))
        for k, successor in enumerate(activity.successors):
            # A delay runs from start to start, and a lag from finish to start.
            after = activity.delays[k] - modes[0].duration if activity.delays else 0
            lags.append(Lag(id, successor + first_id, after))
    return Instance(activities, resources, lags, name=name, horizon=horizon, budgets=budgets)


def _mode(mode: Any, names: list[str]) -> Mode:
    demands = dict(zip(names, mode.demands, strict=True))
    requests = {name: n for name, n in demands.items() if name.startswith("R")}
    consumption = {name: n for name, n in demands.items() if name.startswith("N")}
    return Mode(mode.duration, requests, consumption)


def _refuse_other_models(project: Any) -> None:
    activities = project.activities
    features = {
        "skills": project.skills,
        "optional activities": any(a.optional or a.selection_groups for a in activities),
        "release dates": any(part.release_date for part in project.projects),
        "delays between activities with several modes": any(
            a.delays and len(a.modes) > 1 for a in activities
        ),
    }
    if found := [feature for feature, present in features.items() if present]:
        raise Error(f"found {' and '.join(found)}, which the model does not have")
