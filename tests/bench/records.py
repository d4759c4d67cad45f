#!/usr/bin/env python3
"""Checks docs/records.csv against the tables of bounds, and adds the schedules that beat them.

A schedule is a JSON file that `tauplus solve` or `tauplus bench` wrote, named after its instance.
"""

import argparse
import csv
import json
import subprocess
import sys
import tempfile
from collections import Counter
from pathlib import Path

from solver_runs import ROOT, SETS, Bench

RECORDS = ROOT / "docs/records.csv"
COLUMNS = ["instance", "makespan", "modes", "starts"]


def write(rows, file):
    with open(file, "w", newline="") as table:
        writer = csv.DictWriter(table, COLUMNS, lineterminator="\n")
        writer.writeheader()
        writer.writerows(rows)


def row_of(file):
    schedule = json.loads(file.read_text())
    lists = {key: " ".join(map(str, schedule.get(key, {}).values())) for key in COLUMNS[2:]}
    return {"instance": file.stem, "makespan": schedule["makespan"], **lists}


def is_valid(tauplus, instance, row):
    with tempfile.TemporaryDirectory() as folder:
        write([row], Path(folder, "record.csv"))
        command = [tauplus, "validate", instance, Path(folder, "record.csv")]
        return subprocess.run(command, capture_output=True, check=False).returncode == 0


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path, help="as for solving.py")
    parser.add_argument("--build", type=Path, default=ROOT / "build")
    parser.add_argument("--add", type=Path, nargs="+", default=[], metavar="SCHEDULE")
    arguments = parser.parse_args()
    bench = Bench(arguments.data, arguments.build, jobs=1)
    rows = {row["instance"]: row for row in csv.DictReader(RECORDS.read_text().splitlines())}
    offered = [*rows.values(), *map(row_of, arguments.add)]

    known = {k.row.get("instance"): (name, k) for name in SETS for k in bench.instances(name)}
    records = {}
    for row in sorted(offered, key=lambda row: -int(row["makespan"])):
        table = known[row["instance"]][1]
        if int(row["makespan"]) >= (table.upper or 0):
            continue
        if not is_valid(arguments.build / "tauplus", table.file, row):
            sys.exit(f"{row['instance']}: not a valid schedule")
        records[row["instance"]] = row
    for name, count in Counter(known[instance][0] for instance in records).items():
        print(f"{name}: {count} schedules are shorter than the table's")
    if arguments.add:
        write([records[instance] for instance in known if instance in records], RECORDS)
    elif stale := rows.keys() - records.keys():
        sys.exit(f"no better than the tables: {', '.join(sorted(stale))}")


if __name__ == "__main__":
    main()
