#!/usr/bin/env python3
r"""Solves a tauplus instance with any MiniZinc solver (apt-get install minizinc).

    tauplus bench FAMILY -o results --solver \
      'gecode=python3 minizinc_solver.py {instance} {instance:mzn} {output} --solver gecode \
         --seed {seed} --time-limit {time_limit}'

tauplus writes the model. This script runs it and turns the answer into a schedule file.
"""

import argparse
import json
import re
import subprocess
import sys
from pathlib import Path
from typing import Any


def schedule_from(printed: str, ids: list[str]) -> dict[str, Any]:
    """The last solution that MiniZinc printed, with what its closing line says of the search."""
    lines = printed.splitlines()
    schedule: dict[str, Any] = {"format": "tauplus-schedule", "version": 1}
    solutions = printed.split("\n----------")[:-1]
    if not solutions:
        proved = "=====UNSATISFIABLE=====" in lines
        return schedule | {"status": "infeasible" if proved else "unknown"}
    schedule["status"] = "optimal" if "==========" in lines else "feasible"
    arrays = re.findall(r"^(start|mode) = (\[.*?\]);", solutions[-1], re.MULTILINE | re.DOTALL)
    for name, values in arrays:
        schedule[f"{name}s"] = dict(zip(ids, json.loads(values), strict=True))
    return schedule


def main() -> None:
    parser = argparse.ArgumentParser(description="Solve a tauplus instance with MiniZinc.")
    parser.add_argument("instance", type=Path, help="the instance in JSON, for its ids")
    parser.add_argument("model", type=Path, help="the same instance as a .mzn model")
    parser.add_argument("output", type=Path, help="the schedule file to write")
    parser.add_argument("--solver", default="gecode", help="see minizinc --solvers")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--time-limit", type=float, default=10, help="in seconds")
    arguments = parser.parse_args()

    command = ["minizinc", "--solver", arguments.solver, "--intermediate"]
    command += ["--random-seed", str(arguments.seed % 2**31)]
    command += ["--time-limit", str(max(1, round(1000 * arguments.time_limit)))]
    try:
        activities = json.loads(arguments.instance.read_bytes())["activities"]
        run = subprocess.run(
            [*command, arguments.model.absolute()], stdout=subprocess.PIPE, text=True, check=True
        )
        schedule = schedule_from(run.stdout, [str(activity["id"]) for activity in activities])
        arguments.output.write_text(json.dumps(schedule) + "\n", encoding="utf-8")
    except (OSError, ValueError, subprocess.CalledProcessError) as error:
        sys.exit(f"{arguments.instance}: {error}")


if __name__ == "__main__":
    main()
