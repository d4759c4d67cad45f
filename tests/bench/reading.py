#!/usr/bin/env python3
"""How much faster tauplus reads a folder of PSPLIB files than the Python package psplib.

Both open, parse and build each instance on one thread. Each gets its best CPU time of several
alternating rounds, without start-up. The driver is the CMake target bench_reading.
"""

import argparse
import subprocess
import sys
import time
from pathlib import Path

import psplib


def time_peer(files):
    activities = lags = 0
    seconds = 0.0
    for file in files:
        begin = time.process_time()
        instance = psplib.parse(file, instance_format="psplib")
        seconds += time.process_time() - begin
        activities += instance.num_activities
        lags += sum(len(activity.successors) for activity in instance.activities)
    return seconds, activities, lags


def time_tauplus(driver, folder):
    seconds, activities, lags = subprocess.check_output([driver, folder], text=True).split()
    return float(seconds), int(activities), int(lags)


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path, help="a folder of .sm files, such as PSPLIB's j120")
    parser.add_argument(
        "--tauplus",
        type=Path,
        default="build/tauplus",
        help="bench_reading is found beside it",
    )
    parser.add_argument("--rounds", type=int, default=7)
    arguments = parser.parse_args()
    files = sorted(arguments.folder.glob("*.sm"))
    if not files:
        sys.exit(f"{arguments.folder} holds no .sm files")
    driver = arguments.tauplus.resolve().with_name("bench_reading")
    rounds = [
        (time_tauplus(driver, arguments.folder), time_peer(files)) for _ in range(arguments.rounds)
    ]
    ours, peer = (min(results) for results in zip(*rounds, strict=True))
    if ours[1:] != peer[1:]:
        sys.exit(f"the readers disagree on activities and lags: {ours[1:]} and {peer[1:]}")
    for name, (seconds, *_) in (("tauplus", ours), ("psplib", peer)):
        print(f"{name:8} {1e6 * seconds / len(files):7.1f} us a file, {len(files)} files")
    print(f"tauplus reads {peer[0] / ours[0]:.1f} times as fast")


if __name__ == "__main__":
    main()
