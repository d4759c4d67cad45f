#!/usr/bin/env python3
"""Asks `base.network.targets` for the indicators of each network in a folder, such as RG30's."""

import argparse
import csv
import io
import json
import resource
import subprocess
import sys
import tempfile
from pathlib import Path

KEYS = ("os", "i2", "i3", "i4", "i6")
TOLERANCE = 0.02


def measured(tauplus, folder):
    """The rows of `tauplus stats`, which measures the files apart from the search."""
    table = subprocess.check_output([tauplus, "stats", folder, "--csv"], text=True)
    return list(csv.DictReader(io.StringIO(table)))


def miss(tauplus, row, folder):
    """Why the row's indicators were not met, or None."""
    targets = {key: float(row[key]) for key in KEYS}
    network = {"activities": int(row["n"]), "targets": targets, "distinct": False}
    config = json.dumps({"base": {"network": network}, "guarantee": "none"})
    command = [tauplus, "generate", "-", "-o", folder]
    run = subprocess.run(command, input=config, text=True, capture_output=True, check=False)
    if run.returncode != 0:
        return run.stderr.strip()
    made = measured(tauplus, folder / "instances")[0]
    off = [key for key in KEYS if abs(float(made[key]) - targets[key]) > TOLERANCE + 1e-6]
    return f"claimed, but missed {off}" if off else None


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("instances", type=Path, help="a folder, such as DATA/patterson/rg30")
    parser.add_argument("--tauplus", default="build/tauplus")
    parser.add_argument("--every", type=int, default=1, help="take every N-th network")
    arguments = parser.parse_args()
    rows = measured(arguments.tauplus, arguments.instances)[:: arguments.every]
    met = 0
    for row in rows:
        with tempfile.TemporaryDirectory() as scratch:
            why = miss(arguments.tauplus, row, Path(scratch) / "family")
        if why:
            print(f"{row['instance']}: {why}")
        met += why is None
    seconds = resource.getrusage(resource.RUSAGE_CHILDREN).ru_utime / len(rows)
    print(
        f"{met} of {len(rows)} met within {TOLERANCE} (target: 95 %); {seconds:.2f} s of CPU each"
    )
    sys.exit(0 if met >= 0.95 * len(rows) else 1)


if __name__ == "__main__":
    main()
