import csv
from pathlib import Path

import pytest

import tauplus

CONFIG = {
    "name": "e",
    "base": {"network": {"activities": 10, "order_strength": 0.2}, "resources": {"strength": 0.2}},
    "evolve": {
        "goal": "apart",
        "solvers": ["spmt1", "auto"],
        "schedules": 100,
        "steps": 10,
        "fresh_seeds": 2,
        "map": {"x": {"bins": 2}, "y": {"bins": 1}},
    },
}


def test_shards_complete_a_folder_that_checks():
    first = tauplus.evolve(CONFIG, "e", shard=(1, 2))
    assert (first.cells, first.unfinished, first.instances, first.score) == (2, 1, 0, None)
    last = tauplus.evolve(CONFIG, "e", shard=(2, 2))
    assert (last.unfinished, last.instances) == (0, 2)
    assert last.score > last.random_score
    rows = list(csv.DictReader((last.folder / "manifest.csv").read_text().splitlines()))
    assert sum(float(row["fresh.score"]) for row in rows) / 2 == pytest.approx(last.score, abs=1e-3)
    assert tauplus.check_family("e") == {}


def test_errors_name_the_key_and_write_nothing():
    with pytest.raises(tauplus.Error, match=r"evolve\.solvers: solver 'best'"):
        tauplus.evolve(CONFIG, "e", settings={"evolve.solvers": ["best", "auto"]})
    assert not Path("e").exists()
