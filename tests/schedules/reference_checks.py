"""Compares `tauplus validate` with outside reference data and an independent validator.

Usage: reference_checks.py TAUPLUS SHARED_FOLDER wild|published|mutated
"""

import csv
import importlib
import json
import random
import re
import subprocess
import sys
import tempfile
from pathlib import Path

TAUPLUS, SHARED = sys.argv[1], Path(sys.argv[2])
DATA = SHARED / "data"
sys.path.insert(0, str(SHARED / "tools"))
oracle = importlib.import_module("oracle")
rng = random.Random(1)


def validate(instances, schedules):
    command = [TAUPLUS, "validate", instances, schedules, "--json"]
    done = subprocess.run(command, capture_output=True, text=True, check=False)
    return done.returncode, [json.loads(line) for line in done.stdout.splitlines()]


def as_tuples(report):
    """The violations in the oracle's terms, which has one for each overloaded period."""
    for v in report["violations"]:
        if v["kind"] == "capacity":
            yield from (("capacity", v["resource"], t) for t in range(v["begin"], v["end"]))
        elif v["kind"] in ("after", "within"):
            yield v["kind"], str(v["from"]), str(v["to"])
        else:
            yield v["kind"], str(v.get("activity", v.get("resource")))


def compare(cases, reports):
    """Returns how many are valid, and the kinds of violation that came up."""
    assert len(cases) == len(reports), (len(cases), len(reports))
    kinds = set()
    for (instance, starts), report in zip(cases, reports):
        expected = oracle.violations(instance, starts)
        assert sorted(as_tuples(report)) == sorted(expected), (report, expected)
        assert report["valid"] == (not expected), report
        assert report["makespan"] == max(0, oracle.makespan(instance, starts)), report
        kinds |= {violation[0] for violation in expected}
    valid = sum(report["valid"] for report in reports)
    print(f"{len(cases)} verdicts agree, {valid} of them valid; kinds: {sorted(kinds)}")
    return valid, kinds


def wild():
    with (DATA / "wild/expected.csv").open() as table:
        rows = [row for row in csv.DictReader(table) if row["instance"]]
    assert rows
    for row in rows:
        status, reports = validate(DATA / "wild" / row["instance"], DATA / "wild" / row["file"])
        assert status == {"valid": 0, "refuse": 2}[row["outcome"]], (row, reports)
        assert status == 2 or reports[0]["makespan"] == int(row["makespan"]), (
            row,
            reports,
        )
    print(f"{len(rows)} rows hold")


def natural(path):
    return [int(part) if part.isdigit() else part for part in re.split(r"(\d+)", path.name)]


def altered_rows(folder, table):
    files = sorted(folder.iterdir(), key=natural)
    for line in table.read_text(encoding="utf-8-sig").splitlines():
        cells = line.rstrip(";").split(";")
        if len(cells) < 36:
            continue
        modes, starts = [int(c) for c in cells[4:-32]], [int(c) for c in cells[-32:]]
        if modes and rng.random() < 0.5:
            modes[rng.randrange(30)] = rng.randint(1, 3)
        else:
            starts[rng.randrange(32)] += rng.choice([-2, -1, 1, 2])
        file = files[int(cells[0]) - 1] if cells[0].isdigit() else folder / cells[0]
        instance = oracle.read_instance(file, dict(enumerate(modes, 2)))
        by_id = {str(j): start for j, start in enumerate(starts, 1)}
        row = [
            cells[0],
            "heuristic",
            oracle.makespan(instance, by_id),
            0,
            *modes,
            *starts,
        ]
        yield ";".join(map(str, row)), (instance, by_id)


def published():
    for folder, name, count in [
        ("psplib/j30", "J30_BKS.csv", 480),
        ("multimode/j30", "J30MM_ASGJBS_1.csv", 547),
        ("multimode/j30", "J30MM_CV.csv", 552),
    ]:
        table = DATA / "third-party" / name
        status, reports = validate(DATA / folder, table)
        assert (status, len(reports)) == (0, count), (name, status, len(reports))
        assert all(report["valid"] for report in reports)
        rows, cases = zip(*altered_rows(DATA / folder, table))
        with tempfile.TemporaryDirectory() as scratch:
            Path(scratch, name).write_text("\n".join(rows))
            valid, _ = compare(cases, validate(DATA / folder, Path(scratch, name))[1])
        assert 0 < valid < count


def planted_instance():
    """Varying profiles and lags of both kinds, all close around a random schedule."""
    durations = [rng.randint(0, 4) for _ in range(8)]
    starts = [rng.randint(0, rng.choice([8, 60])) for _ in durations]
    end = max(s + p for s, p in zip(starts, durations))
    activities = [{"id": j + 1, "duration": p, "requests": {}} for j, p in enumerate(durations)]
    resources, lags = [], []
    for name in ("A", "B"):
        capacity = [rng.randint(0, 3) for _ in range(end + 1)]
        for activity, start in zip(activities, starts):
            request = [rng.randint(0, 3) for _ in range(activity["duration"])]
            activity["requests"][name] = request or 2
            for u, amount in enumerate(request):
                capacity[start + u] += amount
        resources.append({"name": name, "capacity": capacity})
    for i, j in rng.sample([(i, j) for i in range(8) for j in range(8) if i != j], 5):
        gap = starts[j] - starts[i] - durations[i]
        lags.append({"from": i + 1, "to": j + 1, "after": gap - rng.randint(0, 2)})
        if rng.random() < 0.5:
            lags[-1]["within"] = gap + rng.randint(0, 2)
    instance = {
        "format": "tauplus-instance",
        "version": 1,
        "horizon": end + rng.randint(0, 1),
    }
    return instance | {
        "resources": resources,
        "activities": activities,
        "lags": lags,
    }, starts


def mutated():
    cases, rows = [], []
    with tempfile.TemporaryDirectory() as scratch:
        for number in range(1, 251):
            instance, planted = planted_instance()
            Path(scratch, f"i{number}.json").write_text(json.dumps(instance))
            for _ in range(20):
                starts = list(planted)
                for _ in range(rng.randint(1, 3)):
                    starts[rng.randrange(8)] += rng.choice([-3, -1, -1, 1, 1, 2])
                by_id = {str(j): start for j, start in enumerate(starts, 1)}
                makespan = max(0, oracle.makespan(instance, by_id))
                cases.append((instance, by_id))
                rows.append(";".join(map(str, [number, "heuristic", makespan, 0, *starts])))
        Path(scratch, "table.csv").write_text("\n".join(rows))
        valid, kinds = compare(cases, validate(scratch, Path(scratch, "table.csv"))[1])
    assert valid > 200
    assert kinds == {"after", "within", "capacity", "horizon", "negative_start"}


{"wild": wild, "published": published, "mutated": mutated}[sys.argv[3]]()
