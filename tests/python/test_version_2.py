"""Modes, budgets, time windows and lag types."""

import pickle

import psplib
import pytest

import tauplus
from tauplus import Activity, Budget, Instance, Lag, Mode, Resource


def kiln():
    fast, slow = Mode(2, {"crew": 2}, {"cash": 9}), Mode(4, {"crew": 1}, {"cash": 2})
    return Instance(
        [
            Activity("load", 3, {"crew": 1}, consumption={"cash": 1}, release=2),
            Activity("fire", modes=[fast, slow], deadline=9),
        ],
        [Resource("crew", 2)],
        [Lag("load", "fire", 1, type="SS"), Lag("load", "fire", 5, to_mode=1)],
        budgets=[Budget("cash", 10)],
    )


@pytest.mark.parametrize("format", ["json", "yaml"])
def test_survives_files_pickles_and_replace(format):
    assert tauplus.loads(kiln().dumps(format)) == kiln()
    assert pickle.loads(pickle.dumps(kiln())) == kiln().replace()
    assert kiln().lags[1] == Lag("load", "fire", 5, to_mode=1)


@pytest.mark.parametrize("name", ["s.json", "s.yaml", "s.csv"])
def test_solves_and_writes_the_modes(name):
    solution = tauplus.solve(kiln())
    assert (solution.status, solution.makespan) == ("optimal", 7)
    assert solution.modes == {"load": 1, "fire": 2}
    solution.write(name)
    assert tauplus.validate(kiln(), name).makespan == 7


def test_window_violations():
    schedule = {"starts": {"load": 1, "fire": 6}, "modes": {"fire": 2}}
    found = [(v.kind, v.activity, v.by) for v in tauplus.validate(kiln(), schedule).violations]
    assert found == [("release", "load", 1), ("deadline", "fire", 1)]


def test_pickles_without_windows_or_types_load():
    instance = Instance.__new__(Instance)
    activities = [("1", "", [(2, [], [])]), ("2", "", [(1, [], [])])]
    instance.__setstate__(("old", None, "", [], activities, [(0, 1, 3, None)], []))
    assert instance == Instance([Activity(1, 2), Activity(2, 1)], lags=[Lag(1, 2, 3)], name="old")


def test_psplib_release_dates():
    project = psplib.parse("samples/bases/base-1.sm")
    project.projects[0].release_date = 3
    assert {activity.release for activity in tauplus.from_psplib(project).activities} == {3}


def test_a_task_table_names_the_keyword_for_its_capacities():
    table = "ID,Name,Duration,Predecessors,Crew\n1,dig,2,,2\n2,pour,3,1FS+1,1\n"
    with pytest.raises(tauplus.Error, match=r"capacity=\{"):
        tauplus.loads(table, name="plan.csv")
    assert tauplus.solve(tauplus.loads(table, name="plan.csv", capacity={"Crew": 2})).makespan == 6
