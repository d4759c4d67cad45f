#!/usr/bin/env python3
"""Improves a library family's stored bounds from the output folders of `tauplus bench`.

    improve_bounds.py tau60 results --runs '`auto` of tauplus 0.2, 60 s for each instance'

It works from the files in data/, so it also makes the first bounds of a new family. A bound never
gets worse, and on any contradiction nothing is written. Build again afterwards.
"""

import argparse
import csv
import json
import math
import shutil
import subprocess
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path

COLUMNS = "instance", "lower_bound", "upper_bound", "lower_by", "upper_by", "starts", "modes"


@dataclass
class Bounds:
    """An infinite lower bound means that there is no schedule."""

    lower: float = 0
    upper: float = math.inf
    lower_by: str = ""
    upper_by: str = ""
    starts: str = ""
    modes: str = ""

    def raise_lower(self, cell: str, by: str) -> None:
        value = math.inf if cell == "infeasible" else int(cell or 0)
        if value > self.lower:
            self.lower, self.lower_by = value, by

    def cells(self) -> tuple[float | str, ...]:
        lower = "infeasible" if self.lower == math.inf else self.lower
        upper = "" if self.upper == math.inf else self.upper
        return lower, upper, self.lower_by, self.upper_by, self.starts, self.modes


def tauplus(*words: str | Path) -> str:
    done = subprocess.run(["tauplus", *words], capture_output=True, text=True, check=False)
    if done.returncode != 0:
        sys.exit(done.stderr or done.stdout)
    return done.stdout


def rows_of(table: Path) -> list[dict[str, str]]:
    with table.open(newline="", encoding="utf-8") as file:
        return list(csv.DictReader(file))


def read_stored(table: Path) -> dict[str, Bounds]:
    stored = {}
    for row in rows_of(table) if table.exists() else []:
        known = stored[row["instance"]] = Bounds(starts=row["starts"], modes=row["modes"])
        known.raise_lower(row["lower_bound"], row["lower_by"])
        if row["upper_bound"]:
            known.upper, known.upper_by = int(row["upper_bound"]), row["upper_by"]
    return stored


def take_schedule(known: Bounds, instance: Path, schedule: Path, by: str) -> None:
    makespan = json.loads(tauplus("validate", instance, schedule, "--json"))["makespan"]
    if makespan >= known.upper:
        return
    ids = [str(activity["id"]) for activity in json.loads(instance.read_bytes())["activities"]]
    content = json.loads(schedule.read_bytes())
    known.upper, known.upper_by = makespan, by
    known.starts = " ".join(str(content["starts"][j]) for j in ids)
    known.modes = " ".join(str(content["modes"][j]) for j in ids) if "modes" in content else ""


def take_campaign(
    bounds: dict[str, Bounds], family: Path, campaign: Path | None, trusted: list[str]
) -> None:
    """With no campaign, this takes the witnesses."""
    with tempfile.TemporaryDirectory() as scratch:
        # A fresh report on the runs refuses those that were made on other instances.
        report = Path(scratch)
        if campaign is not None:
            shutil.copytree(campaign / "runs", report / "runs")
        tauplus("bench", family, "-o", report)
        if campaign is not None and not rows_of(report / "results.csv"):
            sys.exit(f"{campaign}: has no runs on this family's instances")
        for row in rows_of(report / "best_known.csv"):
            known = bounds[row["instance"]]
            proved = "infeasible" if row["status"] == "infeasible" else row["lower_bound"]
            known.raise_lower(proved, row["lower_by"])
            if row["claimed_by"] in trusted and not row["mode_rule"]:
                known.raise_lower(row["claimed_lower_bound"], row["claimed_by"])
            if row["upper_bound"] and int(row["upper_bound"]) < known.upper:
                instance = family / "instances" / f"{row['instance']}.json"
                take_schedule(known, instance, report / row["schedule"], row["upper_by"])


def main() -> None:
    parser = argparse.ArgumentParser(description="Improve a library family's stored bounds.")
    parser.add_argument("name")
    parser.add_argument("campaigns", nargs="*", type=Path)
    parser.add_argument("--runs", help="the solvers and their effort, for the family's description")
    parser.add_argument(
        "--trust", action="append", default=[], help="an outside solver whose lower bounds count"
    )
    parser.add_argument("--data", type=Path, default=Path(__file__).resolve().parents[1] / "data")
    arguments = parser.parse_intermixed_args()
    if arguments.campaigns and not arguments.runs:
        parser.error("say with --runs what effort the campaigns had")
    for campaign in arguments.campaigns:
        if not (campaign / "runs").is_dir():
            parser.error(f"{campaign} has no runs/, expected an output folder of tauplus bench")
    data = arguments.data / arguments.name

    stored, bounds = read_stored(data / "bounds.csv"), {}
    before = {name: (known.lower, known.upper) for name, known in stored.items()}
    with tempfile.TemporaryDirectory() as scratch:
        family = Path(scratch, arguments.name)
        tauplus("generate", data / "config.yaml", "-o", family)
        for row in rows_of(family / "manifest.csv"):
            known = bounds[row["name"]] = stored.get(row["name"], Bounds())
            known.raise_lower(row["lower_bound"], "manifest")
        for campaign in arguments.campaigns or [None]:
            take_campaign(bounds, family, campaign, arguments.trust)
    for name, known in bounds.items():
        if known.lower > known.upper:
            sys.exit(f"{name}: makespan {known.upper} refutes the lower bound of {known.lower_by}")

    with (data / "bounds.csv").open("w", newline="", encoding="utf-8") as file:
        rows = [(name, *known.cells()) for name, known in bounds.items()]
        csv.writer(file, lineterminator="\n").writerows([COLUMNS, *rows])
    runs = data / "runs.md"
    listed = runs.read_text(encoding="utf-8") if runs.exists() else ""
    if arguments.runs and f"- {arguments.runs}\n" not in listed:
        runs.write_text(f"{listed}- {arguments.runs}\n", encoding="utf-8")
    better = sum(before.get(name) != (known.lower, known.upper) for name, known in bounds.items())
    print(f"{arguments.name}: better bounds for {better} of {len(bounds)} instances")


if __name__ == "__main__":
    main()
