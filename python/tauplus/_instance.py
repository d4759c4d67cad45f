"""Instances: building, reading, writing and measuring them."""

from __future__ import annotations

import json
import os
from collections.abc import Iterable, Iterator, Mapping
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any, Literal, TypeAlias

from typing_extensions import Unpack

from . import _core, _rows
from ._calls import run
from ._notebook import display_svg
from ._parts import Activity, Budget, Lag, Resource
from ._reading import TableReading, read_options
from ._values import FilePath, Id, activity_id, count, json_text, list_of, whole

if TYPE_CHECKING:
    from ._profile import Array

ModeRule: TypeAlias = Literal["feasible", "shortest", "longest", "first"]


class Instance:
    """A well-formed, immutable instance. It need not have a schedule.

    Without a `horizon` there is no deadline. `meta` is any JSON data to keep with it.
    Raises Error on a repeated or unknown id or name, or a number outside the limits.
    """

    _model: _core.Model
    _doubts: tuple[str, ...] = ()

    def __init__(
        self,
        activities: Iterable[Activity],
        resources: Iterable[Resource] = (),
        lags: Iterable[Lag] = (),
        *,
        name: str = "instance",
        horizon: int | None = None,
        budgets: Iterable[Budget] = (),
        meta: Mapping[str, Any] | None = None,
    ) -> None:
        activities, resources = list_of(Activity, activities), list_of(Resource, resources)
        lags, budgets = list_of(Lag, lags), list_of(Budget, budgets)
        self._model = _core.build_model(
            str(name),
            None if horizon is None else whole(horizon, "the horizon"),
            _meta_text(meta),
            [(r.name, list(r.capacity.steps)) for r in resources],
            _rows.activity_rows(activities, resources, budgets),
            _rows.lag_rows(lags, activities),
            [(budget.name, budget.limit) for budget in budgets],
        )

    @property
    def name(self) -> str:
        """Its own, or that of its file without the extension."""
        return self._model.name()

    @property
    def horizon(self) -> int | None:
        """The time by which every activity must finish, if there is one."""
        return self._model.horizon()

    @property
    def meta(self) -> dict[str, Any]:
        """A copy of the provenance and other extras."""
        return dict(json.loads(self._model.meta() or "{}"))

    @property
    def is_multi_mode(self) -> bool:
        """Whether some activity has more than one mode."""
        return self._model.has_choices()

    @cached_property
    def ids(self) -> tuple[Id, ...]:
        """The activities' ids, in the instance's order."""
        return tuple(activity_id(row[0]) for row in self._model.activities())

    @cached_property
    def activities(self) -> tuple[Activity, ...]:
        """In the instance's order, source and sink included."""
        return _rows.activities_of(self._model)

    @cached_property
    def resources(self) -> tuple[Resource, ...]:
        """The renewable resources."""
        return tuple(Resource(name, steps) for name, steps in self._model.resources())

    @cached_property
    def lags(self) -> tuple[Lag, ...]:
        """Plain precedence is a lag with `after` 0 and no `within`."""
        return _rows.lags_of(self._model, self.ids)

    @cached_property
    def budgets(self) -> tuple[Budget, ...]:
        """The non-renewable resources."""
        return tuple(Budget(*row) for row in self._model.budgets())

    @cached_property
    def _activity_by_id(self) -> dict[Id, Activity]:
        return dict(zip(self.ids, self.activities, strict=True))

    def activity(self, id: Id) -> Activity:
        """The activity with this id; raises KeyError if there is none."""
        return self._activity_by_id[activity_id(id)]

    def durations(self) -> Array:
        """An array with a duration for each activity."""
        import numpy as np

        return np.array([a.duration for a in self.activities], dtype=np.int64)

    def capacities(self, periods: int | None = None) -> Array:
        """An array of resources by periods, up to the horizon by default."""
        import numpy as np

        periods = self.horizon if periods is None else count(periods, "periods")
        if periods is None:
            raise _core.Error(f"{self.name} has no horizon, so give the periods")
        rows = [resource.capacity.to_numpy(periods) for resource in self.resources]
        return np.array(rows, dtype=np.int64).reshape(len(rows), periods)

    def requests(self, id: Id) -> Array:
        """An array of resources by the periods of one activity's duration."""
        import numpy as np

        activity = self.activity(id)
        table = np.zeros((len(self.resources), activity.duration), dtype=np.int64)
        for row, resource in zip(table, self.resources, strict=True):
            if resource.name in activity.requests:
                row[:] = activity.requests[resource.name].to_numpy(activity.duration)
        return table

    def replace(self, **changes: Any) -> Instance:
        """A copy in which the given arguments of Instance() differ."""
        keys = ("activities", "resources", "lags", "name", "horizon", "budgets", "meta")
        return Instance(**({key: getattr(self, key) for key in keys} | changes))

    def with_modes(self, rule: ModeRule = "feasible") -> Instance:
        """The single-mode instance that a rule chooses; only "feasible" heeds budgets."""
        return wrap(run(_core.with_modes, self._model, rule))

    def dumps(
        self,
        format: str = "json",
        *,
        drop_horizon: bool = False,
        renumber: bool = False,
        add_dummies: bool = False,
    ) -> str:
        """The text as json, yaml, sm, mm, smt, rcp, sch or dzn, or an lp, mps or mzn model.

        The options are those of `tauplus convert`. Raises Error if a feature would be lost.
        """
        options = bool(drop_horizon), bool(renumber), bool(add_dummies)
        return run(_core.model_text, self._model, format, *options)

    def write(self, path: FilePath, format: str | None = None, **options: bool) -> None:
        """Writes dumps() in the extension's format, whole or not at all. .gz compresses."""
        text = self.dumps(format or _core.format_extension(path), **options)
        _core.write_file(path, text.encode())

    def __getstate__(self) -> tuple[Any, ...]:
        model = self._model
        rows = model.resources(), model.activities(), model.lags(), model.budgets()
        return model.name(), model.horizon(), model.meta(), *rows

    def __setstate__(self, state: tuple[Any, ...]) -> None:
        name, horizon, meta, resources, activities, lags, budgets = state
        activities = _rows.completed(activities, ("", "", [], 0, None))
        lags = _rows.completed(lags, (0, 0, 0, None, "FS", 0, 0))
        self._model = _core.build_model(name, horizon, meta, resources, activities, lags, budgets)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Instance):
            return NotImplemented
        same_parts = self.__getstate__()[3:] == other.__getstate__()[3:]
        return same_parts and self._heading() == other._heading()

    def _heading(self) -> tuple[str, int | None, dict[str, Any]]:
        return self.name, self.horizon, self.meta

    def __hash__(self) -> int:
        return hash((self.name, self.horizon, self._model.size()))

    def __repr__(self) -> str:
        sizes = f"{self._model.size()} activities, {len(self.resources)} resources"
        return f"<Instance {self.name!r}: {sizes}>"

    def _repr_svg_(self) -> str | None:
        return display_svg(self._model, None)


def _meta_text(meta: Mapping[str, Any] | None) -> str:
    def refuse(constant: str) -> None:
        raise _core.Error(f"found {constant} in meta, which JSON cannot hold")

    text = json_text(dict(meta)) if meta else ""
    json.loads(text or "{}", parse_constant=refuse)
    return text


def wrap(model: _core.Model) -> Instance:
    instance = Instance.__new__(Instance)
    instance._model = model
    return instance


def as_instance(
    instance: Instance | FilePath, options: _core.ReadOptions | None = None
) -> Instance:
    if isinstance(instance, Instance):
        return instance
    if not isinstance(instance, str | os.PathLike):
        hint = "; pass its .instance" if hasattr(instance, "instance") else ""
        raise TypeError(f"found {type(instance).__name__}, expected an Instance or a path{hint}")
    return _read(instance, options or _core.ReadOptions())


def _parse(source: _core.Source, options: _core.ReadOptions) -> Instance:
    model, doubts = run(_core.read_model, source, options)
    instance = wrap(model)
    instance._doubts = tuple(doubts)
    return instance


def _read(path: FilePath, options: _core.ReadOptions, modes: ModeRule | None = None) -> Instance:
    instance = _parse(run(_core.load_source, Path(path)), options)
    return instance.with_modes(modes) if modes else instance


def read(
    path: FilePath,
    *,
    modes: ModeRule | None = None,
    capacity: Mapping[str, int] | None = None,
    **reading: Unpack[TableReading],
) -> Instance:
    """Reads an instance in any format, gzipped or not.

    `modes` applies with_modes(). For a task table, `capacity` gives the capacities by name,
    `column` the headings by role, and `sheet` names a workbook's sheet.
    """
    return _read(path, read_options({"capacity": capacity, **reading}), modes)


def read_all(
    folder: FilePath,
    *,
    modes: ModeRule | None = None,
    capacity: Mapping[str, int] | None = None,
    **reading: Unpack[TableReading],
) -> Iterator[Instance]:
    """Reads a folder's or a family's instances one at a time, in natural order."""
    options = read_options({"capacity": capacity, **reading})
    return (_read(path, options, modes) for path in run(_core.instance_files, folder, options))


def loads(
    content: str | bytes,
    *,
    name: str = "instance",
    capacity: Mapping[str, int] | None = None,
    **reading: Unpack[TableReading],
) -> Instance:
    """Reads an instance from a file's content. `name` stands for the file's name."""
    encoded = content.encode() if isinstance(content, str) else content
    options = read_options({"capacity": capacity, **reading})
    return _parse(_core.decode_source(name, encoded), options)


def stats(instance: Instance | FilePath) -> dict[str, Any]:
    """The indicators, as `tauplus stats --json` gives them; None where undefined."""
    return dict(json.loads(run(_core.stats, as_instance(instance)._model)))
