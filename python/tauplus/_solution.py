"""What the solver or the generator knows about an instance."""

import json
from dataclasses import dataclass, field
from typing import Any, Literal

from . import _core
from ._instance import Instance
from ._notebook import display_svg
from ._values import FilePath, Id, activity_id, json_text


@dataclass(frozen=True)
class Solution:
    """A status with its schedule, which has passed the validator, or its explanation."""

    instance: Instance
    status: Literal["optimal", "feasible", "infeasible", "unknown"]
    """`optimal` and `infeasible` are proved; `unknown` means no schedule was found."""
    makespan: int | None = None
    lower_bound: int | None = None
    starts: dict[Id, int] | None = field(default=None, repr=False)
    """A start for each id, in the instance's order, if there is a schedule."""
    explanation: dict[str, Any] | None = field(default=None, repr=False)
    """Why there is no schedule, as in the schedule file; see its "sentences"."""
    seconds: float = field(default=0.0, compare=False, repr=False)
    schedules: int = field(default=0, compare=False, repr=False)
    conflicts: int = field(default=0, compare=False, repr=False)
    modes: dict[Id, int] | None = field(default=None, repr=False)
    """A mode for each id, counted from 1, if some activity has a choice."""

    def dumps(self) -> str:
        """The schedule file, as JSON."""
        document: dict[str, Any] = {"format": "tauplus-schedule", "version": 1}
        document["instance"] = self.instance.name
        for key in ("status", "makespan", "lower_bound", "starts", "modes", "explanation"):
            if getattr(self, key) is not None:
                document[key] = getattr(self, key)
        return json_text(document) + "\n"

    def write(self, path: FilePath) -> None:
        """Writes the schedule file, whole or not at all, as .csv, .xlsx, .yaml or else JSON."""
        _core.require_schedule_name(path)
        content = self.dumps().encode()
        if _core.is_table_name(path) and self.starts is None:
            raise _core.Error(f"{path}: there is no schedule to put in a table")
        # An explanation stays in JSON, which is YAML too.
        if self.starts and _core.format_extension(path) in (".csv", ".xlsx", ".yaml", ".yml"):
            ids = self.instance.ids
            starts = [self.starts[id] for id in ids]
            modes = [self.modes[id] - 1 for id in ids] if self.modes else []
            found = self.status, starts, self.lower_bound, modes
            content = _core.schedule_bytes(path, self.instance._model, *found)
        _core.write_file(path, content)

    def _repr_svg_(self) -> str | None:
        if self.starts is None:
            return None
        source = _core.decode_source("schedule", self.dumps().encode())
        return display_svg(self.instance._model, source)


def solution_from(
    instance: Instance,
    schedule_file: str,
    seconds: float = 0.0,
    schedules: int = 0,
    conflicts: int = 0,
) -> Solution:
    document = json.loads(schedule_file)

    def by_id(key: str) -> dict[Id, int] | None:
        values = document.get(key)
        return {activity_id(id): value for id, value in values.items()} if values else None

    return Solution(
        instance,
        document["status"],
        document.get("makespan"),
        document.get("lower_bound"),
        by_id("starts"),
        document.get("explanation"),
        seconds,
        schedules,
        conflicts,
        by_id("modes"),
    )
