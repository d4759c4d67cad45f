"""Runs solvers over a family, checks their answers, and reports."""

import csv
import hashlib
import inspect
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import TypeAlias

from typing_extensions import Unpack

from . import _core
from ._calls import run
from ._instance import ModeRule, wrap
from ._reading import TableReading, read_options
from ._schedules import ScheduleLike, schedule_source
from ._values import FilePath, count

Solver: TypeAlias = str | Callable[..., ScheduleLike | None]


@dataclass(frozen=True)
class Campaign:
    """The outcome of bench(). It prints as the command's tables."""

    folder: Path
    made: int
    """The runs made now."""
    resumed: int
    """The runs that the folder had already."""
    missing: tuple[tuple[int, int], ...]
    """The shards that a merge found unfinished."""
    tables: str = field(repr=False)

    def runs(self) -> list[dict[str, str]]:
        """The rows of results.csv."""
        with open(self.folder / "results.csv", newline="", encoding="utf-8") as table:
            return list(csv.DictReader(table))

    def __str__(self) -> str:
        return self.tables.rstrip("\n")


def bench(
    instances: FilePath,
    output: FilePath,
    solvers: Iterable[Solver] | Mapping[str, Solver] = (),
    *,
    time_limit: float = 10,
    seeds: Iterable[int] = (1,),
    grace: float | None = None,
    jobs: int = 1,
    bounds: FilePath | None = None,
    plots: str = "svg",
    retry_failed: bool = False,
    shard: tuple[int, int] | None = None,
    merge: bool = False,
    modes: ModeRule | None = None,
    capacity: Mapping[str, int] | None = None,
    **reading: Unpack[TableReading],
) -> Campaign:
    """Runs each solver with each seed on each instance, as `tauplus bench` does.

    A solver is a built-in name such as "auto", "NAME=COMMAND", or a function; a dict gives
    names to commands and functions. A function gets an Instance, and `seed` and `time_limit`
    if it has such parameters. It returns anything that validate() takes, or None for no
    schedule. It cannot be ended from outside, so it has to keep to the limit itself.
    """
    options = _core.CampaignOptions()
    options.instances, options.output = Path(instances), Path(output)
    options.solvers = _add_solvers(options, solvers)
    options.seeds = [count(seed, "a seed") for seed in seeds]
    options.time_limit, options.jobs = float(time_limit), count(jobs, "jobs")
    options.merge, options.retry_failed = bool(merge), bool(retry_failed)
    options.read = read_options({"capacity": capacity, **reading})
    options.set_plots(plots)
    if grace is not None:
        options.grace = float(grace)
    if bounds is not None:
        options.bounds = Path(bounds)
    part = f"{shard[0]}/{shard[1]}" if shard else ""
    tables, made, resumed, missing = run(_core.bench, options, part, modes or "")
    return Campaign(Path(output), made, resumed, tuple(missing), tables)


def _add_solvers(
    options: _core.CampaignOptions, solvers: Iterable[Solver] | Mapping[str, Solver]
) -> list[str]:
    """Adds the functions, and returns the others as the command takes them."""
    if isinstance(solvers, str) or callable(solvers):
        solvers = [solvers]
    named = solvers.items() if isinstance(solvers, Mapping) else ((None, s) for s in solvers)
    texts = []
    for name, solver in named:
        if isinstance(solver, str):
            texts.append(solver if name in (None, solver) else f"{name}={solver}")
        else:
            name = name or getattr(solver, "__name__", type(solver).__name__)
            options.add_function(str(name), _identity(solver), _as_runner(solver))
    return texts


def _identity(function: Callable[..., object]) -> str:
    """Changes with the function's own code, so that stored runs are not taken for its new ones."""
    try:
        code = inspect.getsource(function)
    except (OSError, TypeError):
        code = getattr(function, "__qualname__", type(function).__qualname__)
    return "python:" + hashlib.sha256(code.encode()).hexdigest()[:16]


def _as_runner(
    function: Callable[..., ScheduleLike | None],
) -> Callable[[_core.Model, int, float], str]:
    parameters = inspect.signature(function).parameters

    def runner(model: _core.Model, seed: int, time_limit: float) -> str:
        instance = wrap(model)
        offered = {"seed": seed, "time_limit": time_limit}
        schedule = function(instance, **{k: v for k, v in offered.items() if k in parameters})
        if schedule is None:
            return '{"status": "unknown"}'
        return schedule_source(instance, schedule).text

    return runner
