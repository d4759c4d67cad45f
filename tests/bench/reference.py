#!/usr/bin/env python3
"""Bounds, proofs and makespans against the best that are known, where those are hardest to meet."""

import json
import subprocess
import tempfile
from pathlib import Path
from statistics import mean

from solver_runs import Known, run_rows
from solving import kernel, small

STRETCH = 1000


def over_best_known(results):
    compared = [r for r in results if r.known.upper is not None]
    gaps = [100 * (r.makespan / r.known.upper - 1) for r in compared if r.makespan is not None]
    figures = f"{mean(gaps):+.2f} %, worst {max(gaps):+.2f} %" if gaps else "none"
    return f"makespans {figures} ({len(gaps)} of {len(compared)} solved)"


def cv(bench):
    results = bench.ours(bench.instances("cv"), "exact", seconds=10)
    times = [r.seconds for r in results if r.status == "optimal"]
    yield (
        f"exact, 10 s: {len(times)} of {len(results)} proved, the slowest in "
        f"{max(times, default=0):.2f} s; {sum(r.seconds for r in results):.1f} s in all"
    )


def rg300(bench):
    results = bench.ours(bench.instances("rg300"), seconds=2)
    gaps = [100 * (r.lower_bound / r.known.lower - 1) for r in results]
    yield (
        f"2 s: lower bounds {mean(gaps):+.2f} %, worst {min(gaps):+.2f} %; "
        f"{sum(gap > 0 for gap in gaps)} of {len(gaps)} above the table's"
    )
    yield f"2 s: {over_best_known(results)}"


def hartmann(bench):
    yield f"2 s: {over_best_known(bench.ours(bench.instances('j120t'), seconds=2))}"


def stretched(bench, known, folder):
    """Durations a little under STRETCH times as long, with no common divisor to take out."""
    file = folder / f"{known.file.stem}.json"
    convert = [bench.build / "tauplus", "convert", known.file, "-o", file]
    subprocess.run(convert, check=True, capture_output=True)
    instance = json.loads(file.read_text())
    instance.pop("horizon", None)
    for index, activity in enumerate(instance["activities"]):
        activity["duration"] = max(0, STRETCH * activity["duration"] - index % 3)
    file.write_text(json.dumps(instance))
    return Known(file, upper=STRETCH * known.upper)


def long_durations(bench):
    short = bench.instances("j120")[::5]
    yield f"a fifth of j120, 1 s: {over_best_known(bench.ours(short, seconds=1))}"
    with tempfile.TemporaryDirectory() as folder:
        long = [stretched(bench, known, Path(folder)) for known in short]
        yield f"{STRETCH} times as long, 1 s: {over_best_known(bench.ours(long, seconds=1))}"


if __name__ == "__main__":
    run_rows(
        __doc__,
        {
            "cv": cv,
            "rg300": rg300,
            "j120t": hartmann,
            "long": long_durations,
            "tau30": small("tau30", "tau30-tight"),
            "kernel": kernel,
        },
    )
