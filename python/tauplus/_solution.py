"""What the solver or the generator knows about an instance."""

import json
from dataclasses import dataclass, field
from pathlib import Path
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

    def dumps(self) -> str:
        """The schedule file, as JSON."""
        document: dict[str, Any] = {"format": "tauplus-schedule", "version": 1}
        document["instance"] = self.instance.name
        for key in ("status", "makespan", "lower_bound", "starts", "explanation"):
            if getattr(self, key) is not None:
                document[key] = getattr(self, key)
        return json_text(document) + "\n"

    def write(self, path: FilePath) -> None:
        """Writes the schedule file, whole or not at all: a table for .csv, else JSON."""
        if not Path(path).name.removesuffix(".gz").endswith(".csv"):
            text = self.dumps()
        elif self.starts is None:
            raise _core.Error(f"{path}: there is no schedule to put in a table")
        else:
            starts = [self.starts[id] for id in self.instance.ids]
            text = _core.starts_csv(self.instance._model, starts)
        _core.write_file(path, text.encode())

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
    starts = document.get("starts")
    return Solution(
        instance,
        document["status"],
        document.get("makespan"),
        document.get("lower_bound"),
        starts and {activity_id(id): start for id, start in starts.items()},
        document.get("explanation"),
        seconds,
        schedules,
        conflicts,
    )
