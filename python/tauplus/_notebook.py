"""The picture that a notebook shows for an object."""

from . import _core
from ._calls import run

# Naming an object in a cell should not start a long layout.
_MOST_ACTIVITIES = 200


def display_svg(model: _core.Model, schedule: _core.Source | None) -> str | None:
    if model.size() > _MOST_ACTIVITIES:
        return None
    view = "network" if schedule is None else "gantt"
    reading = _core.CheckOptions()
    options = "svg", False, False, None, 1
    return run(_core.render, model, schedule, reading, view, *options).decode()
