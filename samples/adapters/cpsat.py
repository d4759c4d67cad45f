#!/usr/bin/env python3
r"""Solves a tauplus instance with OR-Tools CP-SAT (pip install ortools).

    tauplus bench FAMILY -o results \
      --solver 'cpsat=python3 cpsat.py {instance} {output} --seed {seed} --time-limit {time_limit}'

Each run of equal requests is an interval, and each dip in a capacity is a fixed interval that
takes up what is missing from the resource's peak. An activity with modes is one interval whose
size and demands follow a literal for each mode; only where a mode's request varies over time does
it get optional intervals of its own.
"""

import argparse
import json
import math
import sys
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from ortools.sat.python import cp_model

Json = dict[str, Any]
Block = tuple[cp_model.IntervalVar, cp_model.IntVar | int]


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


def modes_of(activity: Json) -> list[Json]:
    return list(activity.get("modes", [activity]))


def time_bound(instance: Json) -> int:
    """A period by which some optimal schedule ends, if there is any schedule.

    Once the capacities have stopped changing and everything is released, a period in which no
    activity runs and no lag is being waited out can be cut from a schedule.
    """
    activities = {str(activity["id"]): activity for activity in instance["activities"]}
    longest = {j: max(mode["duration"] for mode in modes_of(a)) for j, a in activities.items()}
    reach = dict(longest)
    for lag in instance.get("lags", []):
        first, second = str(lag["from"]), str(lag["to"])
        leaves, arrives = (end == "F" for end in lag.get("type", "FS"))
        reach[first] = max(reach[first], leaves * longest[first] + lag.get("after", 0))
        if lag.get("within") is not None:
            reach[second] = max(reach[second], arrives * longest[second] - lag["within"])
    changes = [steps(resource["capacity"])[-1][0] for resource in instance.get("resources", [])]
    releases = [activity.get("release", 0) for activity in activities.values()]
    bound = int(max(changes + releases) + sum(reach.values()))
    horizon = instance.get("horizon")
    return bound if horizon is None else min(bound, int(horizon))


@dataclass
class Task:
    """The variables of one activity. `literals` is empty if it has a single mode."""

    modes: list[Json]
    literals: list[cp_model.IntVar]
    interval: cp_model.IntervalVar
    start: cp_model.IntVar
    finish: cp_model.LinearExpr


def by_mode(
    model: cp_model.CpModel, literals: list[cp_model.IntVar], values: list[int]
) -> cp_model.IntVar | int:
    """What equals the chosen mode's entry of `values`."""
    if len(set(values)) == 1:
        return values[0]
    chosen = model.new_int_var_from_domain(cp_model.Domain.from_values(values), "")
    for literal, value in zip(literals, values, strict=True):
        model.add(chosen == value).only_enforce_if(literal)
    # Implied, but it tightens the linear relaxation and so speeds up proofs.
    model.add(chosen == cp_model.LinearExpr.weighted_sum(literals, values))
    return chosen


def add_task(model: cp_model.CpModel, activity: Json, bound: int) -> Task:
    modes = modes_of(activity)
    literals = [model.new_bool_var("") for _ in modes] if len(modes) > 1 else []
    if literals:
        model.add_exactly_one(literals)
    start = model.new_int_var(0, bound, str(activity["id"]))
    duration = by_mode(model, literals, [mode["duration"] for mode in modes])
    finish = start + duration if isinstance(duration, int) else model.new_int_var(0, bound, "")
    if "release" in activity:
        model.add(start >= activity["release"])
    if activity.get("deadline") is not None:
        model.add(finish <= activity["deadline"])
    return Task(modes, literals, model.new_interval_var(start, duration, finish, ""), start, finish)


def add_lag(model: cp_model.CpModel, lag: Json, tasks: dict[str, Task]) -> None:
    first, second = tasks[str(lag["from"])], tasks[str(lag["to"])]
    leaves, arrives = (end == "F" for end in lag.get("type", "FS"))
    gap = (second.finish if arrives else second.start) - (first.finish if leaves else first.start)
    conditions = [
        task.literals[lag[key] - 1]
        for task, key in ((first, "from_mode"), (second, "to_mode"))
        if key in lag and task.literals
    ]
    model.add(gap >= lag.get("after", 0)).only_enforce_if(conditions)
    if lag.get("within") is not None:
        model.add(gap <= lag["within"]).only_enforce_if(conditions)


def blocks_of(model: cp_model.CpModel, task: Task, resource: str) -> Iterator[Block]:
    """The intervals in which the task uses the resource, each with its demand."""
    uses = [list(runs(m.get("requests", {}).get(resource, 0), m["duration"])) for m in task.modes]
    if all(len(use) <= 1 for use in uses):
        amounts = [use[0][2] if use else 0 for use in uses]
        if any(amounts):
            yield task.interval, by_mode(model, task.literals, amounts)
        return
    for mode, use in enumerate(uses):
        present = task.literals[mode] if task.literals else True
        for offset, size, value in use:
            if value > 0:
                begin = task.start + offset
                yield model.new_optional_fixed_size_interval_var(begin, size, present, ""), value


def add_resource(model: cp_model.CpModel, resource: Json, tasks: list[Task], bound: int) -> None:
    capacity = list(runs(resource["capacity"], bound))
    peak = max((value for _, _, value in capacity), default=0)
    blocks: list[Block] = [
        (model.new_fixed_size_interval_var(begin, size, ""), peak - value)
        for begin, size, value in capacity
        if value < peak
    ]
    for task in tasks:
        blocks += blocks_of(model, task, resource["name"])
    model.add_cumulative([block[0] for block in blocks], [block[1] for block in blocks], peak)


def add_budget(model: cp_model.CpModel, budget: Json, tasks: list[Task]) -> None:
    spent: list[cp_model.LinearExprT] = []
    for task in tasks:
        amounts = [mode.get("consumption", {}).get(budget["name"], 0) for mode in task.modes]
        spent.append(
            cp_model.LinearExpr.weighted_sum(task.literals, amounts)
            if task.literals
            else amounts[0]
        )
    model.add(cp_model.LinearExpr.sum(spent) <= budget["limit"])


def build_model(instance: Json) -> tuple[cp_model.CpModel, dict[str, Task]]:
    bound = time_bound(instance)
    model = cp_model.CpModel()
    makespan = model.new_int_var(0, bound, "makespan")
    tasks = {str(a["id"]): add_task(model, a, bound) for a in instance["activities"]}
    for task in tasks.values():
        model.add(task.finish <= makespan)
    for lag in instance.get("lags", []):
        add_lag(model, lag, tasks)
    for resource in instance.get("resources", []):
        add_resource(model, resource, list(tasks.values()), bound)
    for budget in instance.get("budgets", []):
        add_budget(model, budget, list(tasks.values()))
    model.minimize(makespan)
    return model, tasks


def solve(instance: Json, time_limit: float | None = None, workers: int = 1, seed: int = 1) -> Json:
    """The content of a schedule file, with CP-SAT's own wall time as `seconds`."""
    model, tasks = build_model(instance)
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
        # Short of the optimum, the objective may lie above the latest finish.
        schedule["makespan"] = max(solver.value(task.finish) for task in tasks.values())
        schedule["starts"] = {name: solver.value(task.start) for name, task in tasks.items()}
        modes = {
            name: 1 + [solver.value(literal) for literal in task.literals].index(1)
            for name, task in tasks.items()
            if task.literals
        }
        if modes:
            schedule["modes"] = modes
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
