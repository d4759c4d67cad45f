"""Against the real psplib and pyjobshop."""

from dataclasses import replace

import psplib
import pyjobshop
import pytest

import tauplus

FILES = [
    ("samples/bases/base-1.sm", "psplib"),
    ("samples/two-modes.mm", "psplib"),
    ("base.rcp", "patterson"),
    ("lags.sch", "rcpsp_max"),
]


@pytest.fixture(autouse=True)
def converted_files():
    tauplus.read("samples/bases/base-2.sm").write("base.rcp")
    lags = {"after": {"share": 0.2}, "within": {"share": 0.2}}
    family = tauplus.generate({"base": {"files": "samples/bases/base-3.sm"}, "lags": lags})
    family[0].instance.write("lags.sch", drop_horizon=True)


@pytest.mark.parametrize(("path", "kind"), FILES)
def test_psplib_gives_what_our_reader_does(path, kind):
    ours = tauplus.read(path)
    theirs = tauplus.from_psplib(psplib.parse(path, kind), name=ours.name, horizon=ours.horizon)
    assert theirs == ours


def test_psplib_features_beyond_the_model_are_refused():
    project = psplib.parse("samples/bases/base-1.sm")
    project.projects[0].release_date = 3
    project.activities[1].optional = True
    with pytest.raises(tauplus.Error, match="optional activities and release dates"):
        tauplus.from_psplib(project)


@pytest.mark.parametrize(("path", "kind"), FILES)
def test_pyjobshop_solution(path, kind):
    result = pyjobshop.solve(pyjobshop.read(path, kind), num_workers=1)
    instance = tauplus.read(path)
    report = tauplus.validate(instance, result)
    assert report.valid, report
    assert report.makespan == result.objective
    if not instance.is_multi_mode:
        assert tauplus.solve(instance, algorithm="exact").makespan == result.objective

    tasks = result.best.tasks
    tasks[-1] = replace(tasks[-1], start=0, end=0)
    violations = tauplus.validate(instance, result.best).violations
    assert {(v.kind, v.successor) for v in violations} == {("after", instance.ids[-1])}

    with pytest.raises(tauplus.Error, match="tasks in PyJobShop's solution"):
        tauplus.validate("samples/example.yaml", result)


def test_pyjobshop_result_without_a_solution():
    cycle = tauplus.read("lags.sch")
    cycle = cycle.replace(lags=[*cycle.lags, tauplus.Lag(1, 2), tauplus.Lag(2, 1)])
    cycle.write("cycle.sch")
    result = pyjobshop.solve(pyjobshop.read("cycle.sch", "rcpsp_max"), num_workers=1)
    report = tauplus.validate(cycle, result)
    assert (report.valid, report.makespan, report.violations) == (False, None, ())
