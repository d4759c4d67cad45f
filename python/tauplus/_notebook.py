"""The picture that a notebook shows for an object."""

from . import _core
from ._calls import run

# Naming an object in a cell should not start a long layout.
_MOST_ACTIVITIES = 200


def display_svg(model: _core.Model, schedule: _core.Source | None) -> str | None:
    if model.size() > _MOST_ACTIVITIES:
        return None
    view = "network" if schedule is None else "gantt"
    request = _core.draw_request(view, "svg", _core.check_options(""))
    if schedule is not None:
        request.schedule = schedule
    return run(_core.render, model, request).decode()
