#!/usr/bin/env python3
"""Makes pairs of instances on either side of the edge of feasibility, as edge30's were made.

    make_edges.py FOLDER [--seed N]

A pair is a random instance with one number tightened as far as it can be, and one period further.
The result depends on the solver's release, which is why the library stores it.
"""

import argparse
import copy
import json
import random
import re
import subprocess
import tempfile
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import Any

Json = dict[str, Any]

PAIRS_OF_A_KIND = 6
# A refutation with fewer conflicts is too easy, and one with more makes the family slow to confirm.
FEWEST_CONFLICTS, MOST_CONFLICTS = 300, 6_000
# The horizon as a multiple of the optimum, where another number is the one that is tightened.
ROOM = 1.05
CONFIG = """
name: draw
base:
  network: {activities: 30, order_strength: 0.3}
  resources: {count: 4, factor: 0.75, strength: 0.2}
capacity: {shape: steps, length: {min: 5, max: 20}, scale: {min: 0.7, max: 1.2}}
requests: {shape: steps, length: {min: 1, max: 3}, scale: {min: 0.6, max: 1}}
lags:
  after: {share: 0.2, length: {min: 1, max: 5}}
  within: {share: 0.1, slack: {min: 0, max: 5}}
replicates: 400
"""


def tauplus(*words: str | Path, given: Json | None = None) -> subprocess.CompletedProcess[str]:
    done = subprocess.run(
        ["tauplus", *words], input=json.dumps(given), capture_output=True, text=True, check=False
    )
    if done.returncode not in (0, 1):
        raise RuntimeError(done.stderr)
    return done


def solve(instance: Json) -> Json:
    """The schedule file, and the SAT solver's `conflicts`."""
    limits = "--conflicts", str(MOST_CONFLICTS), "--schedules", "500", "--no-explanation"
    done = tauplus("solve", "-", "--algorithm", "exact", *limits, given=instance)
    effort = re.search(r"([\d,]+) conflicts?\)", done.stderr)
    conflicts = int(effort[1].replace(",", "")) if effort else 0
    return {**json.loads(done.stdout), "conflicts": conflicts}


def is_refuted_without_search(instance: Json) -> bool:
    return json.loads(tauplus("stats", "-", "--json", given=instance).stdout)["lower_bound"] is None


@dataclass
class Dial:
    """A number in an instance. There is a schedule at `loose`, and each step down is tighter."""

    at: Callable[[int], Json]
    loose: int
    tightest: int


def with_horizon(instance: Json, horizon: int, profiles_until: int) -> Json:
    changed = copy.deepcopy(instance)
    changed["horizon"] = horizon
    for resource in changed["resources"]:
        resource["capacity"] = [step for step in resource["capacity"] if step[0] < profiles_until]
    return changed


def with_room(instance: Json, optimum: Json) -> Json:
    horizon = round(ROOM * optimum["makespan"])
    return with_horizon(instance, horizon, horizon)


def horizon_dial(instance: Json, optimum: Json, _: random.Random) -> Dial:
    makespan = optimum["makespan"]
    return Dial(lambda end: with_horizon(instance, end, makespan), makespan, makespan - 1)


def lag_dial(instance: Json, optimum: Json, draw: random.Random) -> Dial:
    """A new maximum lag, from an early activity to a late one that it precedes indirectly."""
    roomy, starts = with_room(instance, optimum), optimum["starts"]
    durations = {a["id"]: a["duration"] for a in instance["activities"]}
    arcs = {(lag["from"], lag["to"]) for lag in instance["lags"]}
    related = set(arcs)
    while longer := {(i, k) for i, j in related for via, k in arcs if via == j} - related:
        related |= longer

    def gap(pair: tuple[int, int]) -> int:
        return int(starts[str(pair[1])] - starts[str(pair[0])] - durations[pair[0]])

    real = sorted(pair for pair in related - arcs if durations[pair[0]] and durations[pair[1]])
    first, last = draw.choice(sorted(real, key=gap)[-5:])

    def at(within: int) -> Json:
        return roomy | {"lags": [*roomy["lags"], {"from": first, "to": last, "within": within}]}

    return Dial(at, gap((first, last)), 0)


def outage_dial(instance: Json, optimum: Json, draw: random.Random) -> Dial:
    """One resource has no capacity from the dial's period until the middle of the horizon."""
    roomy = with_room(instance, optimum)
    resource, end = draw.randrange(len(roomy["resources"])), roomy["horizon"] // 2

    def at(begin: int) -> Json:
        changed = copy.deepcopy(roomy)
        steps = dict(changed["resources"][resource]["capacity"])
        steps[end] = steps[max(period for period in steps if period <= end)]
        steps = {begin: 0} | {t: value for t, value in steps.items() if not begin <= t < end}
        changed["resources"][resource]["capacity"] = [list(step) for step in sorted(steps.items())]
        return changed

    return Dial(at, end, 1)


def find_edge(dial: Dial) -> tuple[Json, Json] | None:
    """The last instance with a schedule and the first without, if refuting that takes search."""
    loose, tight, refutation = dial.loose, dial.tightest - 1, None
    while loose - tight > 1:
        middle = (loose + tight) // 2
        result = solve(dial.at(middle))
        if result["status"] == "unknown":
            return None
        if result["status"] == "infeasible":
            tight, refutation = middle, result
        else:
            loose = middle
    if refutation is None or refutation["conflicts"] < FEWEST_CONFLICTS:
        return None
    return None if is_refuted_without_search(dial.at(tight)) else (dial.at(loose), dial.at(tight))


def write_pair(pair: tuple[Json, Json], folder: Path, stem: str) -> None:
    for side, member in zip("ab", pair, strict=True):
        name = stem + side
        tauplus("convert", "-", "-o", folder / f"{name}.json", given=member | {"name": name})


def main() -> None:
    parser = argparse.ArgumentParser(description="Make pairs at the edge of feasibility.")
    parser.add_argument("folder", type=Path)
    parser.add_argument("--seed", type=int, default=1)
    arguments = parser.parse_args()
    arguments.folder.mkdir(parents=True, exist_ok=True)
    draw = random.Random(arguments.seed)
    with tempfile.TemporaryDirectory() as scratch:
        config, family = Path(scratch, "draw.yaml"), Path(scratch, "draw")
        config.write_text(f"{CONFIG}seed: {arguments.seed}\n")
        tauplus("generate", config, "-o", family)
        draws = [json.loads(file.read_text()) for file in sorted(family.glob("instances/*"))]

    # A draw gives at most one pair, of the kind that is hardest to come by.
    attempts = [("outage", outage_dial)] * 2 + [("lag", lag_dial), ("horizon", horizon_dial)]
    found = {kind: 0 for kind, _ in attempts}
    while min(found.values()) < PAIRS_OF_A_KIND:
        instance = draws.pop()
        del instance["meta"]
        optimum = solve(instance)
        # What is easy to solve rarely has an edge that is hard to prove.
        if optimum["status"] != "optimal" or optimum["conflicts"] < FEWEST_CONFLICTS:
            continue
        for kind, make_dial in attempts:
            if found[kind] < PAIRS_OF_A_KIND and (
                pair := find_edge(make_dial(instance, optimum, draw))
            ):
                found[kind] += 1
                write_pair(pair, arguments.folder, f"{kind}-{found[kind]}")
                print(f"{kind} {found[kind]}; {len(draws)} draws are left", flush=True)
                break


if __name__ == "__main__":
    main()
