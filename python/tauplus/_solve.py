"""Finds schedules, bounds and proofs."""

from collections.abc import Sequence
from typing import Literal

from . import _core
from ._calls import run
from ._instance import Instance, ModeRule, as_instance
from ._schedules import ScheduleLike, schedule_source
from ._solution import Solution, solution_from
from ._values import FilePath, comma_separated, count


def solve(
    instance: Instance | FilePath,
    *,
    algorithm: Literal["auto", "exact", "spmt1", "tabu"] = "auto",
    time_limit: float | None = None,
    schedules: int | None = None,
    conflicts: int | None = None,
    threads: int = 1,
    seed: int = 1,
    memory_limit: int | None = None,
    warm_start: ScheduleLike | None = None,
    explain: bool = True,
    modes: ModeRule | None = None,
    proof: FilePath | None = None,
    proof_before: int | None = None,
    neighbourhoods: str | Sequence[str] = "3select,2swap",
    passes: int | None = None,
    iterations: int | None = None,
    tabu_length: int | None = None,
    all_neighbours: bool = False,
) -> Solution:
    """Finds a short schedule, proves it optimal, or says why there is none.

    The options are those of `tauplus solve`. `time_limit` is in seconds, and is 10 for
    "auto" if there is no other limit. With `schedules` or `conflicts` in its place, a
    seed gives the same result on each run. `threads=0` is one per core, and
    `memory_limit` is in megabytes. The solver chooses the modes unless `modes` names a
    rule. `proof` is the prefix of a .cnf and a .drat file that prove the bound.
    The last five apply to "spmt1" and "tabu".
    """
    instance = as_instance(instance)
    names = algorithm, comma_separated(neighbourhoods), modes or ""
    request = _core.solve_request(*names, list(instance._doubts))
    options = request.options
    if time_limit is not None:
        options.time_limit = float(time_limit)
    options.explain = bool(explain)
    options.paper.all_neighbours = bool(all_neighbours)
    _set_counts(options, schedules=schedules, conflicts=conflicts, threads=threads)
    _set_counts(options, seed=seed, memory_limit=memory_limit)
    _set_counts(options.paper, passes=passes, iterations=iterations, tabu_length=tabu_length)
    if warm_start is not None:
        request.warm_start = schedule_source(instance, warm_start)
    before = None if proof_before is None else count(proof_before, "proof_before")
    return solution_from(instance, *run(_core.solve, instance._model, request, proof, before))


def _set_counts(options: object, **counts: int | None) -> None:
    for name, value in counts.items():
        if value is not None:
            setattr(options, name, count(value, name))
