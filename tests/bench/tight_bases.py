#!/usr/bin/env python3
"""Derives an instance from each file in some folders, such as RCPSP/max sets, one file at a time.

It counts the outcomes and gives the longest CPU time of each, since a base that cannot get its
guarantee should say so quickly.
"""

import argparse
import collections
import re
import resource
import subprocess
import tempfile
from pathlib import Path

CONFIGS = (
    "guarantee: feasible",
    "capacity: {shape: steps}",
    "guarantee: hidden_optimum",
    "guarantee: infeasible",
)


def cpu_seconds():
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def outcome(tauplus, config, base):
    """The error without its numbers and names, or whether there were warnings."""
    with tempfile.TemporaryDirectory() as scratch:
        command = [tauplus, "generate", "-", "--base", base, "-o", Path(scratch, "family")]
        run = subprocess.run(command, input=config, text=True, capture_output=True, check=False)
    if run.returncode == 0:
        return "made, with a warning" if run.stderr else "made"
    return re.sub(r"\d+", "N", re.split(r";| \(instance", run.stderr.splitlines()[-1])[0])


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folders", type=Path, nargs="+")
    parser.add_argument("--tauplus", default="build/tauplus")
    parser.add_argument("--every", type=int, default=1, help="take every N-th file")
    arguments = parser.parse_args()
    for folder in arguments.folders:
        for config in CONFIGS:
            runs = collections.defaultdict(list)
            for base in sorted(folder.iterdir())[:: arguments.every]:
                began = cpu_seconds()
                result = outcome(arguments.tauplus, config, base)
                runs[result].append((cpu_seconds() - began, base.name))
            print(f"{folder.name}, {config}")
            for result, times in runs.items():
                seconds, name = max(times)
                print(f"  {len(times)}: {result}; up to {seconds:.1f} s ({name})", flush=True)


if __name__ == "__main__":
    main()
