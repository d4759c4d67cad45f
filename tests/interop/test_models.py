"""Real solvers find the optimum of each model that we export, and we read their answers."""

import importlib.util
import json
import sys
from pathlib import Path

import pytest

# In a process of its own, because highspy and OR-Tools each bring a copy of HiGHS.
HIGHS = """
import sys, highspy
for model in sys.argv[1:]:
    highs = highspy.Highs()
    highs.setOptionValue("output_flag", False)
    assert highs.readModel(model) == highspy.HighsStatus.kOk
    highs.run()
    highs.writeSolution(model + ".sol", 0)
"""


def cbc(run, models):
    for model in models:
        run("cbc", model, "solve", "solution", f"{model}.sol")


def glpk(run, models):
    for model in models:
        run("glpsol", "--lp" if model.suffix == ".lp" else "--freemps", model, "-o", f"{model}.sol")


def highs(run, models):
    run(sys.executable, "-c", HIGHS, *models)


def gecode(run, models):
    for model in models:
        Path(f"{model}.sol").write_text(run("minizinc", "--solver", "gecode", model).stdout)


@pytest.mark.parametrize(
    ("solver", "extension", "count", "no_solution"),
    [
        (cbc, "lp", 20, "nfeasible"),
        (cbc, "mps", 10, "nfeasible"),
        (glpk, "lp", 10, "INTEGER EMPTY"),
        (glpk, "mps", 40, "INTEGER EMPTY"),
        (highs, "lp", 20, "Infeasible"),
        (highs, "mps", 10, "Infeasible"),
        (gecode, "mzn", 15, "UNSATISFIABLE"),
    ],
)
def test_model(solver, extension, count, no_solution, tiny, convert, run, checked_makespan):
    cases = tiny(count)
    models = [convert(path, extension) for path, _ in cases]
    solver(run, models)
    for (path, optimum), model in zip(cases, models):
        answer = Path(f"{model}.sol")
        if optimum is None:
            assert no_solution in answer.read_text(), path
        else:
            assert checked_makespan(path, answer) == optimum, path


def test_cpsat_adapter(tiny, convert, checked_makespan):
    spec = importlib.util.spec_from_file_location("cpsat", "samples/adapters/cpsat.py")
    adapter = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(adapter)
    for path, optimum in tiny(40):
        schedule = adapter.solve(json.loads(convert(path, "json").read_text()))
        assert schedule["status"] == ("infeasible" if optimum is None else "optimal"), path
        if optimum is not None:
            del schedule["seconds"]
            Path("answer.json").write_text(json.dumps(schedule))
            assert checked_makespan(path, "answer.json") == optimum, path


def test_minizinc_adapter(tiny, convert, run, checked_makespan):
    for path, optimum in tiny(5):
        files = convert(path, "json"), convert(path, "mzn"), "answer.json"
        run(sys.executable, "samples/adapters/minizinc_solver.py", *files)
        status = json.loads(Path("answer.json").read_text())["status"]
        assert status == ("infeasible" if optimum is None else "optimal"), path
        assert optimum is None or checked_makespan(path, "answer.json") == optimum, path
