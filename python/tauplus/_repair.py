"""Makes a schedule valid with the least change."""

import json
from dataclasses import dataclass, field

from typing_extensions import Unpack

from . import _core
from ._calls import run
from ._instance import Instance, ModeRule, as_instance
from ._reading import Reading, check_options
from ._schedules import ScheduleLike, schedule_source
from ._solution import Solution, solution_from
from ._values import FilePath, Id, activity_id, count


@dataclass(frozen=True)
class Move:
    """What a repair did to one activity. The modes are set only where they had to change."""

    activity: Id
    old_start: int | None
    """None if the schedule lacked the activity."""
    new_start: int
    old_mode: int | None = None
    new_mode: int | None = None


@dataclass(frozen=True)
class Repair:
    """The outcome of repair(). It is true when it has a schedule, and prints as the command's."""

    solution: Solution
    moves: tuple[Move, ...]
    moved: int
    """How many of the stated starts changed."""
    shift: int
    """By how many periods, in all."""
    proved_fewest: bool
    proved_least: bool
    _text: str = field(repr=False)

    def __bool__(self) -> bool:
        return self.solution.starts is not None

    def __str__(self) -> str:
        return self._text.rstrip("\n")


def repair(
    instance: Instance | FilePath,
    schedule: ScheduleLike,
    *,
    time_limit: float = 10,
    seed: int = 1,
    modes: ModeRule | None = None,
    **reading: Unpack[Reading],
) -> Repair:
    """The valid schedule that moves the fewest activities, and then by the least in all.

    `schedule` and the keywords for reading it are as in validate(). After `time_limit`
    seconds it gives the best so far.
    """
    options = check_options(reading, modes)
    instance = as_instance(instance, options.reading)
    given = instance._model, schedule_source(instance, schedule), options
    limits = float(time_limit), count(seed, "the seed")
    schedule_file, line, text = run(_core.repair, *given, *limits, list(instance._doubts))
    found = json.loads(line)
    moves = tuple(
        Move(activity_id(m["activity"]), m["from"], m["to"], m.get("from_mode"), m.get("to_mode"))
        for m in found["moves"]
    )
    return Repair(
        solution_from(instance, schedule_file),
        moves,
        found["moved"],
        found["shift"],
        found["proved_fewest"],
        found["proved_least"],
        text,
    )
