#!/usr/bin/env python3
"""Times `tauplus generate` against `cp -r` of its result, and measures its peak memory."""

import argparse
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

PAPER = Path(__file__).resolve().parents[2] / "samples" / "paper.yaml"
LARGE = """
base: {network: {activities: 10000, order_strength: 0.4}}
capacity: {shape: steps}
requests: {shape: steps}
lags: {after: {share: 0.2}, within: {share: 0.15}}
"""
METHODS = (
    "network: {method: progen, complexity: 1.8}",
    "network: {method: rangen, order_strength: 0.4}",
    "network: {method: rangen, serial_parallel: 0.3}",
    "network: {method: progen_max, order_strength: 0.4}",
    "network: {targets: {os: 0.3, i2: 0.1, i6: [0.2, 0.5]}}",
    "network: {method: rangen, order_strength: 0.4}, mode_count: 3, budgets.count: 2",
)
GUARANTEES = ("none", "feasible", "optimum", "hidden_optimum", "infeasible")


def measure(*command):
    """Wall seconds, and the peak resident megabytes as GNU time reports them."""
    with tempfile.NamedTemporaryFile("r") as report:
        began = time.perf_counter()
        words = ["/usr/bin/time", "-o", report.name, "-f", "%M", *map(str, command)]
        done = subprocess.run(words, check=False, capture_output=True, text=True)
        if done.returncode != 0:
            sys.exit(done.stderr)
        return time.perf_counter() - began, int(report.read()) / 1024


def derive(arguments, folder, replicates):
    """Derives `replicates` instances from each of 400 bases."""
    return measure(
        *[arguments.tauplus, "generate", PAPER, "-o", folder],
        *["--base", arguments.data / "psplib" / "j30"],
        *["--set", "base.sample=400", "--set", f"replicates={replicates}"],
    )


def against_copying(arguments, scratch):
    ratios = []
    for run in range(arguments.runs):
        generating, memory = derive(arguments, scratch / f"family-{run}", 25)
        copying, _ = measure("cp", "-r", scratch / f"family-{run}", scratch / f"copy-{run}")
        ratios.append(generating / copying)
        print(f"10,000 instances: {generating:.2f} s in {memory:.0f} MB; cp -r: {copying:.2f} s")
    ratio = statistics.median(ratios)
    print(f"median ratio to cp -r: {ratio:.2f} (target: at most 2.5)")
    return ratio <= 2.5


def memory_by_size(arguments, scratch):
    peaks = []
    for replicates in (5, 50):
        peaks.append(derive(arguments, scratch / "sized", replicates)[1])
        shutil.rmtree(scratch / "sized")
    print(f"memory: {peaks[0]:.1f} MB for 2,000 instances, {peaks[1]:.1f} MB for 20,000")
    return peaks[1] <= 1.1 * peaks[0]


def one_large_instance(arguments, scratch):
    config = scratch / "large.yaml"
    config.write_text(LARGE)
    seconds, memory = measure(arguments.tauplus, "generate", config, "-o", scratch / "large")
    print(f"10,000 activities, exact order strength, witness: {seconds:.2f} s in {memory:.0f} MB")
    return seconds < 10 and memory < 1024


def every_method(arguments, scratch):
    """10,000 activities, with varying profiles and both kinds of lag."""
    config = scratch / "method.yaml"
    variation = LARGE[LARGE.index("capacity:") :]
    longest = 0.0
    for base in METHODS:
        config.write_text(f"base: {{{base}}}\n{variation}")
        cells = []
        for guarantee in GUARANTEES:
            seconds, memory = measure(
                *[arguments.tauplus, "generate", config, "-o", scratch / "method"],
                *["--set", "base.network.activities=10000", "--set", f"guarantee={guarantee}"],
            )
            shutil.rmtree(scratch / "method")
            cells.append(f"{guarantee} {seconds:.1f} s in {memory:.0f} MB")
            longest = max(longest, seconds)
        print(f"{base}\n  {', '.join(cells)}", flush=True)
    return longest < 30


def main():
    parts = {
        part.__name__: part
        for part in (against_copying, memory_by_size, one_large_instance, every_method)
    }
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path, help="a folder that holds psplib/j30")
    parser.add_argument("--tauplus", default="build/tauplus")
    parser.add_argument("--runs", type=int, default=3)
    parser.add_argument("--only", nargs="+", choices=parts, default=parts)
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as name:
        met = [parts[part](arguments, Path(name)) for part in arguments.only]
    sys.exit(0 if all(met) else 1)


if __name__ == "__main__":
    main()
