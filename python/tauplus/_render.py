"""Draws networks and Gantt charts."""

import html
import os
from collections.abc import Iterable
from dataclasses import dataclass, field
from pathlib import Path
from typing import Literal

from typing_extensions import Unpack

from . import _core
from ._calls import run
from ._instance import Instance, ModeRule, as_instance
from ._reading import Reading, check_options
from ._schedules import ScheduleLike, schedule_source
from ._values import FilePath, Id, activity_id, count, whole


@dataclass(frozen=True)
class Picture:
    """The bytes of a picture's file. A notebook shows an SVG, a PNG or the interactive page."""

    format: str
    data: bytes = field(repr=False)

    def write(self, path: FilePath) -> None:
        """Writes the bytes as they are, whole or not at all."""
        _core.write_file(path, self.data)

    def _repr_svg_(self) -> str | None:
        return self.data.decode() if self.format == "svg" else None

    def _repr_png_(self) -> bytes | None:
        return self.data if self.format == "png" else None

    def _repr_html_(self) -> str | None:
        if self.format not in ("html", "htm"):
            return None
        style = "width: 100%; height: 760px; border: 1px solid #cfd8e1"
        page = html.escape(self.data.decode())
        return f'<iframe sandbox="allow-scripts" style="{style}" srcdoc="{page}"></iframe>'


def render(
    instance: Instance | FilePath,
    output: FilePath | None = None,
    *,
    schedule: ScheduleLike | None = None,
    view: Literal["network", "gantt"] = "network",
    format: Literal["dot", "svg", "png", "pdf", "html"] | None = None,
    hide_dummies: bool = False,
    hide_redundant: bool = False,
    around: Id | None = None,
    radius: int = 1,
    hide_text: bool = False,
    explain: bool = False,
    time_limit: float = 10,
    modes: ModeRule | None = None,
    from_: int | None = None,
    to: int | None = None,
    width: float | str | None = None,
    height: float | str | None = None,
    rows: Literal["auto", "each", "packed"] = "auto",
    lags: Literal["auto", "all", "tight"] = "auto",
    **reading: Unpack[Reading],
) -> Picture:
    """Draws the network or a schedule's Gantt chart, and writes it to `output` if given.

    `schedule` is anything that validate() takes, valid or not. The format is by default
    the extension of `output`, or else SVG. The options are those of `tauplus render`;
    `width` and `height` are pixels, or lengths such as "17cm".
    """
    if output is not None:
        files = [given for given in (instance, schedule) if isinstance(given, str | os.PathLike)]
        _core.require_not_input(output, files)
    checking = check_options(reading, modes)
    instance = as_instance(instance, checking.reading)
    kind = _format_of(format, output)
    request = _core.draw_request(view, kind, checking)
    options = request.options
    options.hide_dummies, options.hide_redundant = bool(hide_dummies), bool(hide_redundant)
    options.hide_text, options.radius = bool(hide_text), count(radius, "the radius")
    options.set_layout(rows, lags, *("" if side is None else str(side) for side in (width, height)))
    if from_ is not None:
        options.from_ = whole(from_, "the time `from_`")
    if to is not None:
        options.to = whole(to, "the time `to`")
    if around is not None:
        options.around = str(activity_id(around))
    if schedule is not None:
        request.schedule = schedule_source(instance, schedule)
    if explain:
        search = _core.solve_request("auto", "3select,2swap", "", list(instance._doubts))
        search.options.time_limit = float(time_limit)
        request.explain = search
    return _picture(kind, run(_core.render, instance._model, request), output)


def plot_stats(
    folders: FilePath | Iterable[FilePath],
    output: FilePath | None = None,
    *,
    indicators: Iterable[str] = (),
    format: Literal["svg", "png", "pdf"] | None = None,
) -> Picture:
    """Plots the indicators of sets of instances on the same axes, as `stats -o` does."""
    paths: list[FilePath] = [folders] if isinstance(folders, str | os.PathLike) else list(folders)
    kind = _format_of(format, output)
    return _picture(kind, run(_core.plot_stats, paths, kind, list(indicators)), output)


def _format_of(format: str | None, output: FilePath | None) -> str:
    return format or ("svg" if output is None else Path(output).suffix)


def _picture(kind: str, data: bytes, output: FilePath | None) -> Picture:
    picture = Picture(kind.lstrip(".").lower(), data)
    if output is not None:
        picture.write(output)
    return picture
