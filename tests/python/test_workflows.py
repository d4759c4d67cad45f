"""Python calls the same operations as the command."""

import json
from pathlib import Path

import pytest

import tauplus

EXAMPLE = "samples/example.yaml"
BROKEN = "samples/example.broken.csv"


def test_repair_is_the_commands(run):
    repair = tauplus.repair(EXAMPLE, BROKEN)
    assert repair.proved_least
    assert tauplus.validate(EXAMPLE, repair.solution)
    command = json.loads(run("tauplus", "repair", EXAMPLE, BROKEN, "--json").stdout)
    assert (repair.moved, repair.shift) == (command["moved"], command["shift"])
    assert [move.activity for move in repair.moves] == [m["activity"] for m in command["moves"]]


def test_an_ambiguous_schedule_offers_keywords():
    instance = tauplus.read("samples/bases/base-1.sm")
    starts = list(tauplus.solve(instance, schedules=10).starts.values())[1:]
    with pytest.raises(tauplus.AmbiguousInput, match='omitted="source"') as raised:
        tauplus.validate(instance, starts)
    assert "--" not in str(raised.value)
    assert any(tauplus.validate(instance, starts, **keys) for _, keys in raised.value.readings)


def test_gap_order_and_proof():
    instance = tauplus.read("samples/bases/base-1.sm")
    report = tauplus.validate(instance, list(instance.ids), order=True, gap=True)
    assert 0 < report.lower_bound <= report.makespan
    tauplus.solve(EXAMPLE, proof="bound")
    assert "p cnf" in Path("bound.cnf").read_text()
    assert Path("bound.drat").exists()


def test_explanation_is_drawn(run):
    tauplus.read(EXAMPLE).replace(horizon=5).write("rushed.json")
    run("tauplus", "render", "rushed.json", "--explain", "-o", "why.svg")
    assert tauplus.render("rushed.json", explain=True).data == Path("why.svg").read_bytes()


def test_plot_is_the_commands(run):
    run("tauplus", "stats", "samples/bases", "-o", "bases.svg")
    assert tauplus.plot_stats("samples/bases").data == Path("bases.svg").read_bytes()


def test_shards_merge_and_check():
    family = tauplus.generate("samples/quickstart.yaml")
    family.write("one", shard=(1, 2))
    with pytest.raises(tauplus.Error, match="missing shards: 2/2"):
        tauplus.merge_family(["one"], "whole")
    family.write("two", shard=(2, 2))
    assert tauplus.merge_family(["one", "two"], "whole") == len(family)
    assert tauplus.check_family("whole") == {}
    first = min(Path("whole/instances").iterdir())
    first.write_text("{}")
    assert tauplus.check_family("whole") == {f"instances/{first.name}": "changed"}


def test_bench_judges_functions():
    def honest(instance, seed):
        return tauplus.solve(instance, schedules=20, seed=seed)

    def liar(instance):
        return dict.fromkeys(instance.ids, 0)

    def broken(instance):
        raise RuntimeError("no luck")

    solvers = ["spmt1", honest, liar, broken]
    campaign = tauplus.bench("samples/bases", "out", solvers, seeds=[1, 2], jobs=2)
    assert campaign.made == 32
    outcomes = {(run["solver"], run["outcome"]) for run in campaign.runs()}
    assert {("honest", "feasible"), ("liar", "invalid"), ("broken", "crash")} <= outcomes
    assert "no luck" in Path("out/results.csv").read_text()
    assert tauplus.bench("samples/bases", "out", [honest], seeds=[1, 2]).resumed == 8
