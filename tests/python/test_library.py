"""The published families, from the installed command and package."""

import csv
import hashlib
import json
import os
import pickle
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

import tauplus

# A released family is frozen: never change a line here. Each covers instances/, witnesses/ and
# proofs/, but not the manifest or the bounds, which a later solver may improve.
CHECKSUMS = {
    "tau30": "0e1f5e46d5f3eac89ecebb49e98135f8d1eb6f605e9990bc2b3e2773bbb9276d",
    "tau60": "0e5730afee64876b286f0f9b9c5460271d88e3802833e1a7e67a1b0e645351ef",
    "tau120": "e5e46b27a9c6feb41a548f900232136330e9c51fc8a2d4c7abec8de2d96b5f75",
    "tau-modes50": "39803109fa88bad131949e2e25170780726134ddbabbd9643d44e6b6d773943a",
    "optimum120": "cb87ed901da38fe2bab849c1e8ec0dae158d6b3d145d7ebeb7126febbf28c9e7",
    "optimum1000": "9f8d957f1fdb2a0ca9fb711d0ec27b58e8635bb2fae1a4bc4ff8b44eee72c3f6",
    "edge30": "5cfb746039f7cf2f703cbfb0a27f3c9d059542f8db48387756150a29b0061aa3",
    "hard25": "1e41ba2429a9d12369829c8921360a63b3d9d777405a18f6e46442ef8e2c7aef",
}


@pytest.fixture(scope="module")
def written(tmp_path_factory):
    """Gives a family's folder, which the command writes once."""
    root = tmp_path_factory.mktemp("library")

    def written(name):
        if not (root / name).exists():
            command = ["tauplus", "library", name, "-o", name]
            done = subprocess.run(command, cwd=root, capture_output=True, text=True, check=False)
            assert (done.returncode, done.stderr) == (0, "")
        return root / name

    return written


def rows_of(table):
    return list(csv.DictReader(Path(table).read_text().splitlines()))


def checksum(folder):
    digest = hashlib.sha256()
    for part in ("instances", "witnesses", "proofs"):
        for name in sorted(file.name for file in folder.glob(f"{part}/*")):
            digest.update(f"{part}/{name}\n".encode() + (folder / part / name).read_bytes())
    return digest.hexdigest()


def test_both_fronts_list_every_family(run):
    families = tauplus.library()
    assert list(families) == list(CHECKSUMS)
    listing = [line.split()[:2] for line in run("tauplus", "library").stdout.splitlines()]
    assert all([name, str(len(family))] in listing for name, family in families.items())
    assert run("tauplus", "library", "tau60").stdout == families["tau60"].description


@pytest.mark.parametrize("name", CHECKSUMS)
def test_a_family_is_frozen(name, written):
    assert checksum(written(name)) == CHECKSUMS[name]


@pytest.mark.parametrize("name", CHECKSUMS)
def test_a_family_checks_and_its_bounds_hold(name, written, run):
    folder = written(name)
    run("tauplus", "generate", "--check", folder)
    run("sha256sum", "--check", "--strict", "extras.sha256", cwd=folder)
    verdicts = run("tauplus", "validate", folder / "instances", folder / "best", "--json").stdout
    makespans = {v["instance"]: v["makespan"] for v in map(json.loads, verdicts.splitlines())}
    rows = rows_of(folder / "best_known.csv")
    assert [row["instance"] for row in rows] == [
        r["name"] for r in rows_of(folder / "manifest.csv")
    ]
    solved = [row for row in rows if row["status"] != "infeasible"]
    assert {row["instance"]: int(row["upper_bound"]) for row in solved} == makespans
    assert all(int(row["lower_bound"]) <= int(row["upper_bound"]) for row in solved)


def test_python_writes_what_the_command_does(written, run):
    family = tauplus.library("tau30", "tau30")
    run("diff", "--recursive", "tau30", written("tau30"))
    instance = pickle.loads(pickle.dumps(family))[5].instance
    best = tauplus.validate(instance, f"tau30/best/{instance.name}.json")
    assert best.makespan == family.best_known[instance.name].upper_bound
    with pytest.raises(tauplus.Error, match="force=True"):
        tauplus.library("tau60", "tau30")
    tauplus.library("tau60", "tau30", force=True)
    run("diff", "--recursive", "tau30", written("tau60"))
    with pytest.raises(tauplus.Error, match="did you mean 'tau120'"):
        tauplus.library("tau12")


def test_bench_measures_from_the_stored_bounds(written, run):
    run("tauplus", "bench", written("tau30"), "-o", "results", "--solver", "spmt1")
    known = tauplus.library("tau30").best_known
    solved = [row for row in rows_of("results/results.csv") if row["makespan"]]
    assert solved
    for row in solved:
        gap = 100 * (int(row["makespan"]) / known[row["instance"]].upper_bound - 1)
        assert float(row["gap_percent"]) == pytest.approx(gap, abs=0.01)


def test_bench_says_when_a_run_improves_a_bound(written, run):
    shutil.copytree(written("tau30"), "tau30")
    bench = "tauplus", "bench", "tau30", "--solver", "spmt1", "-o"
    assert "improvements" not in run(*bench, "first").stdout
    name = next(row["instance"] for row in rows_of("first/results.csv") if row["makespan"])
    table = Path("tau30/best_known.csv")
    header, *rows = (row for row in table.read_text().splitlines() if name not in row)
    table.write_text("\n".join([header, f"{name},1,999,feasible,,", *rows]))
    assert name in run(*bench, "second").stdout.partition("improvements")[2]


def test_maintainers_improve_bounds_from_a_campaign(run, pytestconfig):
    script = pytestconfig.rootpath / "workflows/library/tools/improve_bounds.py"
    improve = sys.executable, script, "small", "--data", "data"
    os.makedirs("data/small")
    shutil.copy("samples/quickstart.yaml", "data/small/config.yaml")
    run(*improve)
    planted = rows_of("data/small/bounds.csv")

    for seed in "1", "2":
        run("tauplus", "generate", "samples/quickstart.yaml", "--set", f"seed={seed}", "-o", seed)
        run("tauplus", "bench", seed, "-o", f"results-{seed}", "--solver", "exact")
    run(*improve, "results-2", "--runs", "other instances", status=1)
    assert rows_of("data/small/bounds.csv") == planted

    run(*improve, "results-1", "--runs", "exact, to the end")
    run(*improve)
    improved = rows_of("data/small/bounds.csv")
    assert improved != planted
    assert all(row["lower_bound"] == row["upper_bound"] for row in improved)
    assert Path("data/small/runs.md").read_text() == "- exact, to the end\n"


@pytest.mark.parametrize("name", ["optimum120", "optimum1000"])
def test_a_hidden_optimum_is_the_critical_path(name, written):
    known = tauplus.library(name).best_known
    for row in rows_of(written(name) / "manifest.csv"):
        assert int(row["critical_path"]) == known[row["name"]].upper_bound


def test_the_edges_differ_by_one_period_and_in_their_verdicts(written):
    files = sorted(written("edge30").glob("instances/*"))
    known = tauplus.library("edge30").best_known

    def periods_allowed(file):
        """The horizon, the maximum lags, and each period in which a resource is available."""
        instance = json.loads(file.read_text())
        allowed = instance.pop("horizon") + sum(lag.pop("within", 0) for lag in instance["lags"])
        for resource in instance["resources"]:
            steps = dict(resource.pop("capacity"))
            allowed += sum(steps[max(s for s in steps if s <= t)] > 0 for t in range(1000))
        return allowed, instance["activities"], instance["lags"]

    for loose, tight in zip(files[::2], files[1::2], strict=True):
        allowed, *rest = periods_allowed(loose)
        assert periods_allowed(tight) == (allowed - 1, *rest)
        assert (known[loose.stem].status, known[tight.stem].status) == ("optimal", "infeasible")


@pytest.mark.parametrize("pair", ["horizon-4", "lag-2", "outage-1"])
def test_two_solvers_agree_on_the_edges(pair, written, run):
    """A quick pair of each kind; docs/library.md has the command for all."""
    for side, status in ("a", "optimal"), ("b", "infeasible"):
        instance = written("edge30") / f"instances/edge30-{pair}{side}-1.json"
        run(sys.executable, "samples/adapters/cpsat.py", instance, "answer.json")
        assert json.loads(Path("answer.json").read_text())["status"] == status
        assert tauplus.solve(instance, algorithm="exact", explain=False).status == status
