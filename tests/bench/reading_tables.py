#!/usr/bin/env python3
"""How long this build takes to read schedules and tables, as a share of another build's time.

Each gets its best CPU time of several alternating rounds of the whole command, on one thread.
"""

import argparse
import json
import resource
import subprocess
import tempfile
from pathlib import Path


def chain_files(folder, size):
    """A chain of tasks as a table and as JSON, and its schedule in several layouts."""
    ids = range(1, size + 1)
    activities = [{"id": j, "duration": 2} for j in ids]
    lags = [{"from": j - 1, "to": j} for j in ids[1:]]
    starts = {j: 2 * j - 2 for j in ids}
    texts = {
        "chain.json": json.dumps({"activities": activities, "lags": lags}),
        "tasks.csv": "ID,Name,Duration,Predecessors,Owner\n"
        + "".join(f"{j},Step {j},2 days,{j - 1 or ''},Ann\n" for j in ids),
        "own.json": json.dumps({"format": "tauplus-schedule", "starts": starts}),
        "records.json": json.dumps([{"job": j, "start": t} for j, t in starts.items()]),
        "table.csv": "job,start\n" + "".join(f"{j},{t}\n" for j, t in starts.items()),
        "pairs.txt": "".join(f"{j} {t}\n" for j, t in starts.items()),
        "list.txt": f"start = {list(starts.values())}\n",
        "worded.txt": "".join(f"Task {j} starts at {t}\n" for j, t in starts.items()),
        "mip.sol": "".join(f"x_{j}_{t} 1\n" for j, t in starts.items()),
    }
    for name, text in texts.items():
        (folder / name).write_text(text)
    return [name for name in texts if name not in ("chain.json", "tasks.csv")]


def cpu_seconds(words):
    before = resource.getrusage(resource.RUSAGE_CHILDREN)
    subprocess.run(words, capture_output=True, check=True)
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    return after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path, help="has psplib/j30 and third-party/J30_BKS.csv")
    parser.add_argument("baseline", help="the other build's command")
    parser.add_argument("--command", default="build/tauplus")
    parser.add_argument("--activities", type=int, default=100_000)
    parser.add_argument("--rounds", type=int, default=9)
    given = parser.parse_args()
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        work = {
            file: ["validate", folder / "chain.json", folder / file]
            for file in chain_files(folder, given.activities)
        }
        work["tasks.csv"] = ["convert", folder / "tasks.csv", "-o", "-"]
        results = given.data / "psplib/j30", given.data / "third-party/J30_BKS.csv"
        work["480 published schedules"] = ["validate", *results, "--threads", "1"]
        for label, words in work.items():
            rounds = [
                [cpu_seconds([program, *words]) for program in (given.command, given.baseline)]
                for _ in range(given.rounds)
            ]
            ours, theirs = map(min, zip(*rounds))
            print(f"{label:24} {ours:.3f} s against {theirs:.3f} s: {ours / theirs:.2f}")


if __name__ == "__main__":
    main()
