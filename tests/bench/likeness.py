#!/usr/bin/env python3
"""Compares the samples that imitate published sets with those sets.

For each pair it prints how well a classifier tells the two apart, and how `auto` does on both
under a counted effort, so the figures repeat on any machine.
"""

import argparse
import json
import re
import statistics
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
# The published folder: the sample, and its settings. {data} is the data folder.
PAIRS = {
    "psplib/j30": ("psplib-grid",),
    "psplib/j60": ("psplib-grid", "base.network.activities=60"),
    "psplib/j120": (
        "psplib-grid",
        "base.network.activities=120",
        "factors.base.resources.strength=[0.1, 0.2, 0.3, 0.4, 0.5]",
    ),
    "patterson/rg30": ("rg30",),
    "patterson/rg300-grid": ("rg300",),
    "hartmann/j30t2": ("hartmann", "base.files={data}/psplib/j30"),
    "progen-max/ubo100": ("progen-max",),
    "multimode/j30": ("multi-mode",),
    "multimode/mmlib50": ("mmlib",),
    "multimode/mmlib100": ("mmlib", "base.network.activities=100", "replicates=1"),
}


def output_of(*command, statuses=(0,)):
    done = subprocess.run(list(map(str, command)), capture_output=True, text=True, check=False)
    if done.returncode not in statuses:
        sys.exit(f"{' '.join(done.args)} failed:\n{done.stderr}")
    return done.stdout


def generate(arguments, name, folder):
    sample, *settings = PAIRS[name]
    settings = [s.replace("{data}", str(arguments.data.resolve())) for s in settings]
    output_of(
        *[arguments.tauplus, "generate", ROOT / "samples" / f"{sample}.yaml", "-o", folder],
        *[f"--set={setting}" for setting in [*settings, f"seed={arguments.seed}"]],
        *["--threads", arguments.jobs],
    )
    return folder / "instances"


def spread_over(folder, count):
    """Evenly spaced files. Names follow the grid, so every part of it has its share."""

    def natural(file):
        return [int(w) if w.isdigit() else w for w in re.split(r"(\d+)", file.name)]

    files = sorted(folder.iterdir(), key=natural)
    count = min(count, len(files))
    return [files[k * len(files) // count] for k in range(count)]


def hardness(arguments, folder):
    def solve(file):
        effort = ["--schedules", arguments.schedules, "--conflicts", arguments.conflicts]
        command = [arguments.tauplus, "solve", file, *effort, "--no-explanation"]
        # The other statuses say that there is no schedule, or that none was found.
        result = json.loads(output_of(*command, statuses=(0, 1, 3)))
        return result | json.loads(output_of(arguments.tauplus, "stats", file, "--json"))

    with ThreadPoolExecutor(arguments.jobs) as pool:
        results = list(pool.map(solve, spread_over(folder, arguments.solve)))
    gaps = [100 * (r["makespan"] / r["critical_path"] - 1) for r in results if r.get("makespan")]
    error = statistics.stdev(gaps) / len(gaps) ** 0.5
    proved = sum(r["status"] in ("optimal", "infeasible") for r in results)
    return (
        f"gap {statistics.mean(gaps):.1f} % (standard error {error:.1f}), "
        f"{100 * proved / len(results):.0f} % proved, "
        f"{len(results) - len(gaps)} of {len(results)} without a schedule"
    )


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path, help="a folder with " + ", ".join(PAIRS))
    parser.add_argument(
        "classifier", type=Path, help="a Python script that takes two folders and prints a verdict"
    )
    parser.add_argument("--tauplus", type=Path, default=ROOT / "build" / "tauplus")
    parser.add_argument("--only", nargs="+", choices=PAIRS, default=PAIRS, metavar="SET")
    parser.add_argument("--seed", type=int, default=1, help="of the generated families")
    parser.add_argument("--solve", type=int, default=96, help="instances of each side; 0 for none")
    parser.add_argument("--schedules", type=int, default=1000)
    parser.add_argument("--conflicts", type=int, default=1000)
    parser.add_argument("--jobs", type=int, default=1, help="cores to keep busy")
    arguments = parser.parse_args()
    for name in arguments.only:
        with tempfile.TemporaryDirectory() as scratch:
            sides = {
                "published": arguments.data / name,
                "generated": generate(arguments, name, Path(scratch, "family")),
            }
            verdict = output_of(sys.executable, arguments.classifier, *sides.values())
            print(f"{name}: {verdict.rstrip()}", flush=True)
            for side, folder in sides.items() if arguments.solve else ():
                print(f"  auto on the {side}: {hardness(arguments, folder)}", flush=True)


if __name__ == "__main__":
    main()
