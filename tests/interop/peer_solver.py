"""Usage: peer_solver.py psplib|ortools FILE...

Solves each file as another package's parser understands it, and writes FILE.json. Like most
solvers of these formats, it fixes the source at 0 and minimises the start of the sink. It is a
program of its own because OR-Tools' parser aborts on what it cannot read.
"""

import json
import sys
from pathlib import Path

import psplib
from ortools.sat.python import cp_model
from ortools.scheduling.python import rcpsp

# Both readers give resources as (capacity, renewable), each activity's modes as (duration,
# demands), and arcs as (from, to, delays by the two modes, or None for plain precedence).


def read_with_psplib(path):
    kind = {".rcp": "patterson", ".sch": "rcpsp_max"}.get(path.suffix, "psplib")
    project = psplib.parse(path, kind)
    arcs = [
        (i, j, [[activity.delays[k]]] if activity.delays else None)
        for i, activity in enumerate(project.activities)
        for k, j in enumerate(activity.successors)
    ]
    modes = [[(m.duration, m.demands) for m in activity.modes] for activity in project.activities]
    return [(r.capacity, r.renewable) for r in project.resources], modes, arcs, None


def read_with_ortools(path):
    parser = rcpsp.RcpspParser()
    assert parser.parse_file(str(path)), path
    problem = parser.problem()
    modes, arcs = [], []
    for i, task in enumerate(problem.tasks):
        modes.append([])
        for recipe in task.recipes:
            demands = dict(zip(recipe.resources, recipe.demands))
            row = [demands.get(r, 0) for r in range(len(problem.resources))]
            modes[-1].append((recipe.duration, row))
        delays = [[list(row.min_delays) for row in d.recipe_delays] for d in task.successor_delays]
        arcs += [(i, j, delays[k] if delays else None) for k, j in enumerate(task.successors)]
    resources = [(r.max_capacity, r.renewable) for r in problem.resources]
    return resources, modes, arcs, problem.horizon if problem.horizon >= 0 else None


def solve(resources, modes, arcs, horizon):
    model = cp_model.CpModel()
    starts = [model.new_int_var(0, 100 if horizon is None else horizon, "") for _ in modes]
    chosen = [[model.new_bool_var("") for _ in options] for options in modes]
    uses = []
    for start, literals, options in zip(starts, chosen, modes):
        model.add_exactly_one(literals)
        for literal, (duration, demands) in zip(literals, options):
            interval = model.new_optional_fixed_size_interval_var(start, duration, literal, "")
            uses.append((interval, literal, demands))
    for i, j, delays in arcs:
        for m, first in enumerate(chosen[i]):
            for n, second in enumerate(chosen[j]):
                delay = delays[m][n] if delays else modes[i][m][0]
                model.add(starts[j] >= starts[i] + delay).only_enforce_if(first, second)
    for r, (capacity, renewable) in enumerate(resources):
        if renewable:
            model.add_cumulative([use[0] for use in uses], [use[2][r] for use in uses], capacity)
        else:
            model.add(sum(literal * demands[r] for _, literal, demands in uses) <= capacity)
    model.add(starts[0] == 0)
    model.minimize(starts[-1])
    solver = cp_model.CpSolver()
    solver.parameters.num_workers = 1
    if solver.solve(model) != cp_model.OPTIMAL:
        return {"makespan": None}
    return {
        "makespan": solver.value(starts[-1]),
        "starts": [solver.value(start) for start in starts],
        "modes": [1 + [solver.value(c) for c in literals].index(1) for literals in chosen],
    }


if __name__ == "__main__":
    read = {"psplib": read_with_psplib, "ortools": read_with_ortools}[sys.argv[1]]
    for name in sys.argv[2:]:
        Path(f"{name}.json").write_text(json.dumps(solve(*read(Path(name)))))
