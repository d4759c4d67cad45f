"""How the time and memory of `tauplus validate` grow from 100,000 to 1,000,000 activities."""

import argparse
import json
import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

LANES = 10


def write_files(folder, count):
    """Ten chains on four resources, with varying requests and both kinds of lag."""
    instance, schedule = folder / f"{count}.json", folder / f"{count}.csv"
    resources = [{"name": f"R{r}", "capacity": [[0, 40], [50, 30]]} for r in range(4)]
    with instance.open("w") as out:
        out.write('{"format": "tauplus-instance", "version": 1,\n')
        out.write(f'"resources": {json.dumps(resources)},\n"activities": [\n')
        for j in range(1, count + 1):
            requests = f'{{"R{j % 4}": {1 + j % 3}, "R{(j + 1) % 4}": [2, 3, 1]}}'
            comma = "," if j < count else '],\n"lags": ['
            out.write(f'{{"id": {j}, "duration": 3, "requests": {requests}}}{comma}\n')
        for j in range(1, count - LANES + 1):
            comma = "," if j < count - LANES else "]}"
            out.write(f'{{"from": {j}, "to": {j + LANES}, "after": 1, "within": 2}}{comma}\n')
    with schedule.open("w") as out:
        out.write("activity,start\n")
        out.writelines(f"{j + 1},{j // LANES * 4}\n" for j in range(count))
    return instance, schedule


def measure(command):
    """Wall seconds, CPU seconds and peak megabytes of one run, which must say valid."""
    began = time.perf_counter()
    process = subprocess.Popen(command, stdout=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    process.returncode = os.waitstatus_to_exitcode(status)
    if process.returncode != 0:
        sys.exit(f"validate ended with status {process.returncode}")
    return (
        time.perf_counter() - began,
        usage.ru_utime + usage.ru_stime,
        usage.ru_maxrss / 1024,
    )


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--tauplus", default="build/tauplus")
    parser.add_argument("--runs", type=int, default=3, help="the best of these counts")
    arguments = parser.parse_args()
    results = []
    with tempfile.TemporaryDirectory() as scratch:
        for count in (100_000, 1_000_000):
            command = [
                arguments.tauplus,
                "validate",
                *write_files(Path(scratch), count),
            ]
            walls, cpus, peaks = zip(*(measure(command) for _ in range(arguments.runs)))
            wall, cpu, peak = min(walls), min(cpus), max(peaks)
            print(f"{count:>9,} activities: {wall:.2f} s wall, {cpu:.2f} s CPU, {peak:.0f} MB")
            results.append((wall, cpu))
    (small_wall, small_cpu), (large_wall, large_cpu) = results
    print(f"ratio: {large_wall / small_wall:.1f} wall, {large_cpu / small_cpu:.1f} CPU")


if __name__ == "__main__":
    main()
