#!/usr/bin/env python3
"""Tries to find the optima of samples/hidden-optimum.yaml, by simple rules and by solvers."""

import argparse
import csv
import itertools
import json
import random
import statistics
import subprocess
import sys
import tempfile
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
FILLING_RESTARTS = 20


class Project:
    """A plain RCPSP instance whose ids count up along its arcs, with its witness."""

    def __init__(self, folder, row):
        self.file = folder / "instances" / f"{row['name']}.json"
        self.optimum = int(row["upper_bound"])
        instance = json.loads(self.file.read_text())
        starts = json.loads((folder / "witnesses" / self.file.name).read_text())["starts"]
        activities, resources = instance["activities"], instance["resources"]
        position = {activity["id"]: j for j, activity in enumerate(activities)}
        self.all = range(len(activities))
        self.witness = [starts[str(activity["id"])] for activity in activities]
        self.durations = [activity["duration"] for activity in activities]
        self.capacities = [resource["capacity"] for resource in resources]
        self.requests = [
            [activity.get("requests", {}).get(resource["name"], 0) for resource in resources]
            for activity in activities
        ]
        self.predecessors = [[] for _ in self.all]
        for lag in instance["lags"]:
            self.predecessors[position[lag["to"]]].append(position[lag["from"]])
        self.latest = [self.optimum - duration for duration in self.durations]
        for j in reversed(self.all):
            for i in self.predecessors[j]:
                self.latest[i] = min(self.latest[i], self.latest[j] - self.durations[i])

    def order_by(self, key):
        """Always the eligible activity with the least key."""
        order = {}
        for _ in self.all:
            left = (j for j in self.all if j not in order)
            eligible = (j for j in left if all(i in order for i in self.predecessors[j]))
            order[min(eligible, key=key)] = None
        return list(order)

    def serial_makespan(self, key):
        free = [self.capacities] * sum(self.durations)
        finish = {}
        for j in self.order_by(key):
            start = end = max((finish[i] for i in self.predecessors[j]), default=0)
            while end < start + self.durations[j]:
                end += 1
                start = start if min(self.without(free[end - 1], j)) >= 0 else end
            free[start:end] = [self.without(room, j) for room in free[start:end]]
            finish[j] = end
        return max(finish.values())

    def filling_makespan(self, draws):
        """In each period, starts what is due and then whatever leaves the least capacity unused."""
        finish = {0: 0}  # the source
        for now in itertools.count():
            if len(finish) == len(self.all):
                return max(finish.values())
            free = self.capacities
            for j in (j for j, end in finish.items() if end > now):
                free = self.without(free, j)
            ready = [
                j
                for j in self.all
                if j not in finish
                and all(finish.get(i, now + 1) <= now for i in self.predecessors[j])
            ]
            for j in self.fullest(ready, free, now, draws):
                finish[j] = now + self.durations[j]

    def fullest(self, ready, free, now, draws):
        options = []
        for _ in range(20):
            room, chosen = free, []
            for j in sorted(ready, key=lambda j: (self.latest[j] - now) * draws.random()):
                if min(self.without(room, j)) >= 0:
                    room = self.without(room, j)
                    chosen.append(j)
            options.append((-sum(self.latest[j] <= now for j in chosen), sum(room), chosen))
        return min(options)[2]

    def without(self, room, j):
        return [left - request for left, request in zip(room, self.requests[j], strict=True)]

    def agreement(self, order):
        """The share of the pairs that the witness starts in this order."""
        pairs = itertools.combinations([self.witness[j] for j in order], 2)
        return statistics.mean(a < b for a, b in pairs if a != b)

    def random_order(self, draws):
        return self.order_by(lambda _: draws.random())


RULES = {
    "lowest id": lambda p: p.serial_makespan(lambda j: j),
    "latest start": lambda p: p.serial_makespan(lambda j: p.latest[j]),
    "latest finish": lambda p: p.serial_makespan(lambda j: p.latest[j] + p.durations[j]),
    "most work": lambda p: p.serial_makespan(lambda j: -p.durations[j] * sum(p.requests[j])),
    "fullest period": lambda p: min(
        p.filling_makespan(random.Random(seed)) for seed in range(FILLING_RESTARTS)
    ),
}


def output_of(*command):
    done = subprocess.run(list(map(str, command)), capture_output=True, text=True, check=False)
    if done.returncode != 0:
        sys.exit(f"{' '.join(done.args)} failed:\n{done.stdout}{done.stderr}")
    return done.stdout


def report(name, projects, makespan_of):
    """Returns how many optima were found."""
    excess = sorted(makespan_of(project) - project.optimum for project in projects)
    if excess[0] < 0:
        sys.exit(f"{name} beat an optimum")
    found = excess.count(0)
    print(f"{name}: {found} of {len(excess)}; {excess[0]} to {excess[-1]} periods over", flush=True)
    return found


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--tauplus", type=Path, default=ROOT / "build" / "tauplus")
    parser.add_argument("--seed", type=int, default=1, help="of the family")
    parser.add_argument("--schedules", type=int, default=500_000, help="for auto; 0 leaves it out")
    parser.add_argument("--seconds", type=float, default=1, help="for auto; 0 leaves it out")
    parser.add_argument("--cpsat", type=float, default=0, help="seconds for CP-SAT, on one worker")
    parser.add_argument("--script", type=Path, help="a Python script to run on the family's folder")
    arguments = parser.parse_args()

    def auto(*limit):
        command = [arguments.tauplus, "solve", "--threads=1", *limit]
        return lambda project: json.loads(output_of(*command, project.file))["makespan"]

    def cpsat(project):
        answer = project.file.parents[2] / "answer.json"
        limits = ["--time-limit", arguments.cpsat, "--workers", 1]
        output_of(sys.executable, ROOT / "samples/adapters/cpsat.py", project.file, answer, *limits)
        output_of(arguments.tauplus, "validate", project.file, answer)
        return json.loads(answer.read_text())["makespan"]

    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch, "family")
        config = [ROOT / "samples/hidden-optimum.yaml", f"--set=seed={arguments.seed}"]
        output_of(arguments.tauplus, "generate", *config, "-o", folder, "--threads=1")
        rows = csv.DictReader((folder / "manifest.csv").read_text().splitlines())
        projects = [Project(folder, row) for row in rows]

        draws = random.Random(1)
        by_id = statistics.mean(p.agreement(p.all) for p in projects)
        by_chance = statistics.mean(p.agreement(p.random_order(draws)) for p in projects * 5)
        print(f"pairs in the witness's order: {by_id:.1%} by id, {by_chance:.1%} by the arcs alone")
        met = not sum(report(name, projects, rule) for name, rule in RULES.items())
        if arguments.script:
            print(output_of(sys.executable, arguments.script, folder), end="")
        if arguments.schedules:
            name = f"auto in {arguments.schedules} schedules"
            report(name, projects, auto("--schedules", arguments.schedules))
        if arguments.seconds:
            name = f"auto in {arguments.seconds} s (target: at most half)"
            met &= 2 * report(name, projects, auto("--time-limit", arguments.seconds)) <= len(
                projects
            )
        if arguments.cpsat:
            report(f"CP-SAT in {arguments.cpsat} s", projects, cpsat)
    sys.exit(0 if met else 1)


if __name__ == "__main__":
    main()
