import json
import pickle
from pathlib import Path

import numpy as np
import pytest

import tauplus
from tauplus import Activity, Budget, Instance, Lag, Mode, Profile, Resource

EXAMPLE = "samples/example.yaml"


def roof():
    return Instance(
        [
            Activity(1, 3, {"crew": np.array([4, 4, 2]), "crane": 1}, name="trusses"),
            Activity("tiles", np.int32(2), {"crew": 3.0}),
        ],
        [Resource("crew", 4), Resource("crane", {0: 1, 5: 0, 7: 1})],
        [Lag("1", "tiles", after=1, within=3)],
        name="roof",
        horizon=9,
        meta={"site": "Köln", "weights": [0.5, 2]},
    )


def test_built_instance_equals_its_file():
    text = """
    name: roof
    horizon: 9
    meta: {site: Köln, weights: [0.5, 2]}
    resources: [{name: crew, capacity: 4}, {name: crane, capacity: [[0, 1], [5, 0], [7, 1]]}]
    activities:
      - {id: 1, duration: 3, name: trusses, requests: {crew: [4, 4, 2], crane: 1}}
      - {id: tiles, duration: 2, requests: {crew: 3}}
    lags: [{from: 1, to: tiles, after: 1, within: 3}]
    """
    assert tauplus.loads(text) == roof()
    assert tauplus.loads(text).dumps() == roof().dumps()
    assert roof().ids == (1, "tiles")
    assert roof().lags == (Lag(1, "tiles", 1, 3),)
    assert roof().activity("1").name == "trusses"


def test_profiles_as_arrays():
    assert roof().durations().tolist() == [3, 2]
    assert roof().capacities().tolist() == [[4] * 9, [1, 1, 1, 1, 1, 0, 0, 1, 1]]
    assert roof().capacities(2).tolist() == [[4, 4], [1, 1]]
    assert roof().requests(1).tolist() == [[4, 4, 2], [1, 1, 1]]
    assert roof().requests("tiles").tolist() == [[3, 3], [0, 0]]
    assert Profile([5, 5, 2]) == Profile(np.array([[0, 5], [2, 2]]))
    assert Profile([5, 5, 2]).at(10**9) == 2
    assert Profile(np.array(7)) == Profile(np.int8(7)) == Profile(7)


@pytest.mark.parametrize("path", [EXAMPLE, "samples/bases/base-1.sm", "samples/two-modes.mm"])
def test_parts_and_pickles_give_the_same_instance(path):
    instance = tauplus.read(path)
    assert instance.replace() == instance != instance.replace(horizon=1000)
    assert len({instance, pickle.loads(pickle.dumps(instance))}) == 1
    assert pickle.loads(pickle.dumps(instance.activities)) == instance.activities


def test_rebuilding_keeps_the_bytes():
    instance = tauplus.generate("samples/quickstart.yaml")[0].instance
    assert instance.meta
    assert instance.replace().dumps() == instance.dumps()


@pytest.mark.parametrize("name", ["a.json", "a.yaml", "a.sm", "a.rcp.gz", "a.sch", "a.mzn"])
def test_writes_what_the_command_does(name, run):
    run("tauplus", "convert", "samples/bases/base-1.sm", "-o", f"cli-{name}")
    tauplus.read(Path("samples/bases/base-1.sm")).write(name)
    assert Path(name).read_bytes() == Path(f"cli-{name}").read_bytes()


@pytest.mark.parametrize("path", [EXAMPLE, "samples/two-modes.mm"])
def test_stats_are_the_commands(path, run):
    assert tauplus.stats(path) == json.loads(run("tauplus", "stats", path, "--json").stdout)


def test_reads_a_folder_in_order():
    assert [i.name for i in tauplus.read_all("samples/bases")] == [f"base-{k}" for k in range(1, 5)]


def test_modes_and_budgets():
    fast, cheap = Mode(1, {"crew": 1}, {"money": 9}), Mode(4, {"crew": 1}, {"money": 2})
    instance = Instance(
        [Activity(1, modes=[fast, cheap])], [Resource("crew", 1)], budgets=[Budget("money", 5)]
    )
    assert instance.with_modes("feasible").activity(1).duration == 4
    report = tauplus.validate(instance, {"starts": {1: 0}, "modes": {1: 1}})
    assert [(v.kind, v.resource, v.excess) for v in report.violations] == [("budget", "money", 4)]
    solution = tauplus.solve(instance)
    assert (solution.status, solution.makespan, solution.modes) == ("optimal", 4, {1: 2})


@pytest.mark.parametrize("content", [None, "activities:\n  - {id: 1, duraton: 2}\n", "\0\1"])
def test_errors_carry_the_commands_message(content, run):
    if content is not None:
        Path("bad.yaml").write_text(content)
    with pytest.raises(tauplus.Error) as raised:
        tauplus.read("bad.yaml")
    message = run("tauplus", "convert", "bad.yaml", "-o", "-", status=2).stderr
    assert message == f"tauplus: error: {raised.value}\n"
    assert pickle.loads(pickle.dumps(raised.value)).args == raised.value.args


def test_warnings_point_at_the_caller():
    with pytest.warns(tauplus.TauplusWarning, match="horizon") as caught:
        tauplus.read("samples/bases/base-1.sm").dumps("rcp")
    assert caught[0].filename == __file__


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (lambda: Instance([]), "activit"),
        (lambda: Instance([Activity(1, 1), Activity("1", 2)]), "defined twice"),
        (lambda: Instance([Activity(1, 1, {"crew": 1})]), "unknown resource 'crew'"),
        (lambda: Instance([Activity(1, 1)], lags=[Lag(1, 2)]), "unknown activity 2"),
        (lambda: Instance([Activity(1, 10**10)]), "duration"),
        (lambda: Instance([(1, 3)]), "expected Activity"),
        (lambda: Instance([Activity(1, 1)], {"crew": 4}), "expected Resource"),
        (lambda: Instance([Activity(1, 1)], meta={"x": float("nan")}), "NaN"),
        (lambda: Activity(1, 2.5), "activity 1: found 2.5 for the duration"),
        (lambda: Activity(1, 3, {"crew": [1, 2]}), "each of the 3 periods"),
        (lambda: Activity(1, 3, [4, 0]), "expected a dict"),
        (lambda: Activity(1), "either a duration"),
        (lambda: Resource("crew", [(1, 4)]), "start at period 0"),
        (lambda: Resource("crew", -1), "0 or more"),
        (lambda: roof().replace(horizon=None).capacities(), "no horizon"),
        (lambda: roof().dumps("sm"), "within"),
        (lambda: roof().write("roof.xyz"), "xyz"),
        (lambda: roof().write("nowhere/roof.json"), "nowhere/roof.json"),
        (lambda: tauplus.read_all("nowhere"), "nowhere"),
    ],
)
def test_bad_input(make, message):
    with pytest.raises(tauplus.Error, match=message):
        make()
