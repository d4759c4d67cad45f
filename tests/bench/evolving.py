"""Measures evolved instances with runs that had no part in selecting them."""

import csv
import subprocess
import tempfile
import time
from pathlib import Path
from statistics import mean

from solver_runs import ROOT, Known, run_rows

SECONDS = 10
RANDOM_INSTANCES = 200
SCHEDULES = 50_000
SEEDS = (101, 103, 105)


def tauplus(bench, *words):
    command = [bench.build / "tauplus", *map(str, words)]
    return subprocess.check_output(command, text=True)


def members(folder, sample=slice(None)):
    return [Known(file) for file in sorted((folder / "instances").iterdir())[sample]]


def real_activities(bench, known):
    (row,) = csv.DictReader(tauplus(bench, "stats", known.file, "--csv").splitlines())
    return int(row["n"])


def proved(results):
    return f"{sum(result.status == 'optimal' for result in results)} of {len(results)}"


def hard25(bench):
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch, "hard25")
        tauplus(bench, "library", "hard25", "-o", folder)
        ours, cv = members(folder, bench.sample), bench.instances("cv")
        small = [real_activities(bench, known) <= 25 for known in cv]
        solvers = {
            "exact": lambda instances: bench.ours(instances, "exact", SECONDS),
            "CP-SAT": lambda instances: bench.cpsat(instances, SECONDS),
        }
        for name, solve in solvers.items():
            on_cv = solve(cv)
            same_size = [result for result, keep in zip(on_cv, small, strict=True) if keep]
            yield (
                f"in {SECONDS} s {name} proves {proved(solve(ours))}; of CV {proved(on_cv)}, "
                f"and {proved(same_size)} with at most 25 activities"
            )


def gaps(bench, instances):
    """In percent. The tabu search draws nothing at random, and so runs once."""
    tabu = bench.ours(instances, "tabu")
    auto = [bench.ours(instances, "auto", schedules=SCHEDULES, seed=seed) for seed in SEEDS]
    return [
        mean(100 * (first.makespan / other.makespan - 1) for other in others)
        for first, *others in zip(tabu, *auto, strict=True)
        if first.makespan and all(other.makespan for other in others)
    ]


def apart(bench):
    config = ROOT / "samples/evolve-apart.yaml"
    with tempfile.TemporaryDirectory() as scratch:
        evolved, drawn = Path(scratch, "evolved"), Path(scratch, "drawn")
        began = time.monotonic()
        tauplus(bench, "evolve", config, "-o", evolved, "--threads", bench.jobs)
        seconds = time.monotonic() - began
        rows = csv.DictReader((evolved / "manifest.csv").read_text().splitlines())
        different = len({row["fingerprint"] for row in rows})
        yield f"{different} different instances in {seconds:.0f} s on {bench.jobs} threads"

        settings = "--set", "evolve=null", "--set", f"replicates={RANDOM_INSTANCES}"
        tauplus(bench, "generate", config, "-o", drawn, *settings)
        random, found = gaps(bench, members(drawn, bench.sample)), gaps(bench, members(evolved))
        yield f"tabu ends {mean(random):.2f} % above auto on {len(random)} random instances"
        far = sum(gap >= 5 * mean(random) for gap in found)
        yield (
            f"on the evolved ones {mean(found):.2f} %, from {min(found):.2f} to {max(found):.2f}; "
            f"{far} of {len(found)} are at least five times as far"
        )


if __name__ == "__main__":
    run_rows(__doc__, {"apart": apart, "hard25": hard25})
