#!/usr/bin/env python3
"""Solves a tauplus instance with OR-Tools CP-SAT (pip install ortools).

    tauplus bench FAMILY -o results \\
      --solver 'cpsat=python3 cpsat.py {instance} {output} --seed {seed} --time-limit {time_limit}'

Each run of equal requests is an interval, and each dip in a capacity is a fixed interval that
takes up what is missing from the resource's peak.
"""

import argparse
import json
import math
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from ortools.sat.python import cp_model

Json = dict[str, Any]


def steps(profile: Any) -> list[tuple[int, int]]:
    """A constant, a value per period or [from, value] pairs, as steps that differ in value."""
    merged: list[tuple[int, int]] = []
    for period, entry in enumerate(profile if isinstance(profile, list) else [profile]):
        begin, value = entry if isinstance(entry, list) else (period, entry)
        if not merged or merged[-1][1] != value:
            merged.append((begin, value))
    return merged


def runs(profile: Any, length: int) -> Iterator[tuple[int, int, int]]:
    """(begin, size, value) for each run of equal values before `length`."""
    inside = [step for step in steps(profile) if step[0] < length]
    for k, (begin, value) in enumerate(inside):
        end = inside[k + 1][0] if k + 1 < len(inside) else length
        yield begin, end - begin, value


def distances(instance: Json, durations: dict[str, int]) -> Iterator[tuple[str, str, int]]:
    """The lags as (i, j, d), each meaning start(j) >= start(i) + d."""
    for lag in instance.get("lags", []):
        first, second = str(lag["from"]), str(lag["to"])
        yield first, second, durations[first] + lag.get("after", 0)
        if lag.get("within") is not None:
            yield second, first, -durations[first] - lag["within"]


def time_bound(instance: Json, durations: dict[str, int]) -> int:
    """A period by which some optimal schedule ends, if there is any schedule.

    Once the capacities have stopped changing, a period in which no activity runs and no
    distance is being waited out can be cut from a schedule.
    """
    reach = dict(durations)
    for first, _, distance in distances(instance, durations):
        reach[first] = max(reach[first], distance)
    changes = [steps(resource["capacity"])[-1][0] for resource in instance.get("resources", [])]
    bound = max(changes, default=0) + sum(reach.values())
    horizon = instance.get("horizon")
    return bound if horizon is None else min(bound, int(horizon))


def add_resource(
    model: cp_model.CpModel,
    resource: Json,
    activities: list[Json],
    starts: dict[str, cp_model.IntVar],
    bound: int,
) -> None:
    capacity = list(runs(resource["capacity"], bound))
    peak = max((value for _, _, value in capacity), default=0)
    blocks: list[tuple[cp_model.LinearExprT, int, int]] = [
        (begin, size, peak - value) for begin, size, value in capacity if value < peak
    ]
    for activity in activities:
        request = activity.get("requests", {}).get(resource["name"], 0)
        for offset, size, value in runs(request, activity["duration"]):
            if value > 0:
                blocks.append((starts[str(activity["id"])] + offset, size, value))
    intervals = [model.new_fixed_size_interval_var(begin, size, "") for begin, size, _ in blocks]
    model.add_cumulative(intervals, [value for _, _, value in blocks], peak)


def build_model(instance: Json) -> tuple[cp_model.CpModel, dict[str, cp_model.IntVar]]:
    activities = instance["activities"]
    if any("modes" in activity for activity in activities):
        raise ValueError("this model is for single-mode instances")
    durations = {str(activity["id"]): activity["duration"] for activity in activities}
    bound = time_bound(instance, durations)

    model = cp_model.CpModel()
    makespan = model.new_int_var(0, bound, "makespan")
    starts = {name: model.new_int_var(0, bound, name) for name in durations}
    for name, duration in durations.items():
        model.add(starts[name] + duration <= makespan)
    for first, second, distance in distances(instance, durations):
        model.add(starts[second] >= starts[first] + distance)
    for resource in instance.get("resources", []):
        add_resource(model, resource, activities, starts, bound)
    model.minimize(makespan)
    return model, starts


def solve(instance: Json, time_limit: float | None = None, workers: int = 1, seed: int = 1) -> Json:
    """The content of a schedule file, with CP-SAT's own wall time as `seconds`."""
    model, starts = build_model(instance)
    solver = cp_model.CpSolver()
    solver.parameters.num_workers = workers
    solver.parameters.random_seed = seed % 2**31
    if time_limit is not None:
        solver.parameters.max_time_in_seconds = time_limit
    status = solver.status_name(solver.solve(model)).lower()
    if status == "model_invalid":
        raise ValueError(f"CP-SAT rejects the model: {model.validate()}")

    schedule: Json = {"format": "tauplus-schedule", "version": 1}
    if "name" in instance:
        schedule["instance"] = instance["name"]
    schedule |= {"status": status, "seconds": solver.wall_time}
    if status != "infeasible":
        schedule["lower_bound"] = math.ceil(max(0.0, solver.best_objective_bound - 1e-6))
    if status in ("optimal", "feasible"):
        found = {name: solver.value(start) for name, start in starts.items()}
        # Short of the optimum, the objective may lie above the latest finish.
        schedule["makespan"] = max(
            found[str(activity["id"])] + activity["duration"] for activity in instance["activities"]
        )
        schedule["starts"] = found
    return schedule


def main() -> None:
    parser = argparse.ArgumentParser(description="Solve a tauplus instance with CP-SAT.")
    parser.add_argument("instance", type=Path, help="an instance in JSON")
    parser.add_argument("output", type=Path, help="the schedule file to write")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--time-limit", type=float, help="in seconds")
    parser.add_argument("--workers", type=int, default=1)
    arguments = parser.parse_args()
    try:
        instance = json.loads(arguments.instance.read_bytes())
        schedule = solve(instance, arguments.time_limit, arguments.workers, arguments.seed)
        schedule["meta"] = {"seconds": schedule.pop("seconds")}
        arguments.output.write_text(json.dumps(schedule) + "\n", encoding="utf-8")
    except (OSError, ValueError) as error:
        sys.exit(f"{arguments.instance}: {error}")


if __name__ == "__main__":
    main()
