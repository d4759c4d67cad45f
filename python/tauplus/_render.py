"""Draws networks and Gantt charts."""

from dataclasses import dataclass, field
from pathlib import Path
from typing import Literal, Unpack

from . import _core
from ._calls import run
from ._instance import Instance, as_instance
from ._schedules import Reading, ScheduleLike, check_options, schedule_source
from ._values import FilePath, Id, activity_id, count


@dataclass(frozen=True)
class Picture:
    """The bytes of a picture's file. A notebook shows an SVG or a PNG."""

    format: str
    data: bytes = field(repr=False)

    def write(self, path: FilePath) -> None:
        """Writes the bytes as they are, whole or not at all."""
        _core.write_file(path, self.data)

    def _repr_svg_(self) -> str | None:
        return self.data.decode() if self.format == "svg" else None

    def _repr_png_(self) -> bytes | None:
        return self.data if self.format == "png" else None


def render(
    instance: Instance | FilePath,
    output: FilePath | None = None,
    *,
    schedule: ScheduleLike | None = None,
    view: Literal["network", "gantt"] = "network",
    format: Literal["dot", "svg", "png", "pdf"] | None = None,
    hide_dummies: bool = False,
    hide_redundant: bool = False,
    around: Id | None = None,
    radius: int = 1,
    **reading: Unpack[Reading],
) -> Picture:
    """Draws the network or a schedule's Gantt chart, and writes it to `output` if given.

    `schedule` is anything that validate() takes, valid or not. The format is by default
    the extension of `output`, or else SVG. The options are those of `tauplus render`.
    """
    instance = as_instance(instance)
    kind = format or ("svg" if output is None else Path(output).suffix)
    data = run(
        _core.render,
        instance._model,
        None if schedule is None else schedule_source(instance, schedule),
        check_options(reading),
        view,
        kind,
        bool(hide_dummies),
        bool(hide_redundant),
        None if around is None else str(activity_id(around)),
        count(radius, "the radius"),
    )
    picture = Picture(kind.lstrip(".").lower(), data)
    if output is not None:
        picture.write(output)
    return picture
