import json
import pickle
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

import tauplus
from tauplus import Activity, Instance, Lag

EXAMPLE = "samples/example.yaml"
BROKEN = "samples/example.broken.csv"


@pytest.fixture
def solution():
    return tauplus.solve(EXAMPLE)


@pytest.mark.parametrize(
    "options",
    [
        {"schedules": 200, "seed": 7},
        {"algorithm": "exact"},
        {"algorithm": "tabu", "neighbourhoods": "insert", "passes": 5, "iterations": 3},
    ],
)
def test_solves_as_the_command_does(options, run):
    flags = [f"--{key}={value}" for key, value in options.items()]
    printed = run("tauplus", "solve", "samples/bases/base-2.sm", *flags).stdout
    solution = tauplus.solve("samples/bases/base-2.sm", **options)
    assert json.loads(solution.dumps()) == json.loads(printed)


@pytest.mark.parametrize("name", ["plan.json", "plan.csv", "plan.json.gz"])
def test_written_solution_is_valid(name, solution, run):
    solution.write(name)
    assert json.loads(run("tauplus", "validate", EXAMPLE, name, "--json").stdout)["valid"]


def test_warm_start_is_kept(solution):
    assert solution.status == "optimal"
    again = tauplus.solve(EXAMPLE, schedules=1, warm_start=solution)
    assert again.makespan == solution.makespan


def test_no_schedule():
    solution = tauplus.solve(Instance([Activity(1, 1), Activity(2, 1)], [], [Lag(1, 2), Lag(2, 1)]))
    assert (solution.status, solution.starts, solution.makespan) == ("infeasible", None, None)
    assert solution.explanation["kind"] == "lag_cycle"
    assert not tauplus.validate(solution.instance, solution)
    assert solution._repr_svg_() is None
    with pytest.raises(tauplus.Error, match="no schedule"):
        solution.write("plan.csv")


@pytest.mark.parametrize(
    "form",
    [
        dict,
        lambda starts: list(starts.values()),
        lambda starts: np.array(list(starts.values()), dtype=float),
        lambda starts: {np.int64(id): np.int64(start) for id, start in starts.items()},
        lambda starts: [{"job": id, "begin": start} for id, start in starts.items()],
        lambda starts: pd.Series(starts).iloc[::-1],
        lambda starts: pd.Series(starts.values()),
        lambda starts: pd.DataFrame({"start": starts}).iloc[::-1],
        lambda starts: pd.DataFrame(starts.items(), columns=["id", "start"]),
        lambda starts: pd.DataFrame(starts.items(), columns=["id", "start"]).iloc[::-1],
    ],
)
def test_forms_of_a_schedule(form, solution):
    report = tauplus.validate(EXAMPLE, form(solution.starts))
    assert report.valid
    assert report.makespan == solution.makespan
    assert not tauplus.validate(EXAMPLE, form(solution.starts | {5: 0}))


def test_report_is_the_commands(run):
    report = tauplus.validate(EXAMPLE, BROKEN)
    command = "tauplus", "validate", EXAMPLE, BROKEN
    assert report.to_dict() == json.loads(run(*command, "--json", status=1).stdout)
    assert f"{report}\n" == run(*command, status=1).stdout
    after, _, capacity = report.violations
    assert (after.kind, after.predecessor, after.successor, after.by) == ("after", 5, 7, 1)
    assert (capacity.resource, capacity.begin, capacity.activities) == ("crew", 9, (6, 7))


def test_ambiguous_schedule_needs_an_option(solution):
    short = list(solution.starts.values())[1:]
    with pytest.raises(tauplus.Error, match="omitted"):
        tauplus.validate(EXAMPLE, short)
    assert tauplus.validate(EXAMPLE, short, omitted="source")
    whole = tauplus.render(EXAMPLE, schedule=solution)
    assert tauplus.render(EXAMPLE, schedule=short, omitted="source") == whole
    swapped = [(start, id) for id, start in solution.starts.items()]
    Path("swapped.txt").write_text("".join(f"{start} {id}\n" for start, id in swapped))
    assert tauplus.validate(EXAMPLE, "swapped.txt", columns=["start", "id"])
    with pytest.raises(TypeError, match="omited"):
        tauplus.validate(EXAMPLE, short, omited="source")


def test_validates_a_folder():
    tauplus.generate("samples/quickstart.yaml", "family")
    min(Path("family/witnesses").iterdir()).write_text("{")
    reports = tauplus.validate_all("family")
    assert [report.valid for report in reports] == [False] + [True] * 5
    assert reports[0].error


@pytest.mark.parametrize("name", ["a.svg", "a.png"])
def test_draws_as_the_command_does(name, run):
    run("tauplus", "render", EXAMPLE, "-o", f"cli-{name}", "--view=gantt", "--schedule", BROKEN)
    with pytest.warns(tauplus.TauplusWarning, match="invalid"):
        picture = tauplus.render(EXAMPLE, name, view="gantt", schedule=BROKEN)
    assert picture.data == Path(name).read_bytes() == Path(f"cli-{name}").read_bytes()


def test_notebook_pictures(solution):
    assert solution.instance._repr_svg_() == tauplus.render(EXAMPLE)._repr_svg_()
    assert "<svg" in solution._repr_svg_()
    png = tauplus.render(EXAMPLE, format="png")
    assert png._repr_png_().startswith(b"\x89PNG")
    assert png._repr_svg_() is None
    assert Instance([Activity(k, 1) for k in range(500)])._repr_svg_() is None


def test_results_pickle(solution):
    for value in (solution, tauplus.validate(EXAMPLE, BROKEN), tauplus.render(EXAMPLE)):
        assert pickle.loads(pickle.dumps(value)) == value


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"algorithm": "best"}, "spmt1"),
        ({"time_limit": -1}, "time.limit"),
        ({"time_limit": float("nan")}, "time.limit"),
        ({"seed": -1}, "seed"),
        ({"schedules": 1.5}, "schedules"),
        ({"neighbourhoods": ["3swap"]}, "3select"),
    ],
)
def test_bad_options(options, message):
    with pytest.raises(tauplus.Error, match=message):
        tauplus.solve(EXAMPLE, **options)
