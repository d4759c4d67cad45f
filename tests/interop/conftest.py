"""Seeded tiny instances, and their optima by a brute force that shares nothing with tauplus."""

import json
import random
from functools import cache
from pathlib import Path

import pytest

EVERYTHING = "profiles lags windows modes budgets mode_lags horizon"
# No instance below needs longer: 5 periods until all is constant, and 6 for each of 3 activities.
LONG_ENOUGH = 23


def random_mode(draw, features, resources, budgets):
    duration = draw.choice([0, 1, 2, 2, 3, 3])
    varies = "profiles" in features and duration > 1 and draw.random() < 0.5
    requests = {
        r: [draw.randint(0, 3) for _ in range(duration)] if varies else draw.randint(0, 3)
        for r in resources
    }
    consumption = {"consumption": {b: draw.randint(0, 4) for b in budgets}} if budgets else {}
    return {"duration": duration, "requests": requests} | consumption


def random_lag(draw, features, activities):
    first, second = sorted(draw.sample(range(len(activities)), 2))
    lag = {}
    if "lags" in features:
        if draw.random() < 0.1:
            first, second = second, draw.choice([first, first, second])
        lag["type"] = draw.choice(["FS", "SS", "FF", "SF"])
        lag["after"] = draw.randint(-3, 2 if first < second else -1)
        if draw.random() < 0.3:
            lag["within"] = lag["after"] + draw.randint(1, 5)
    for key, j in (("from_mode", first), ("to_mode", second)):
        if "mode_lags" in features and "modes" in activities[j] and draw.random() < 0.4:
            lag[key] = draw.randint(1, len(activities[j]["modes"]))
    return {"from": first + 1, "to": second + 1} | lag


def random_instance(seed, features):
    draw, features = random.Random(seed), features.split()
    instance = {"name": f"tiny{seed}", "resources": [], "activities": []}
    if "horizon" in features and draw.random() < 0.6:
        instance["horizon"] = draw.randint(9, 13)
    size = 4 if "horizon" in instance else 3
    for r in range(draw.choice([0, 1, 1, 1, 2, 2])):
        capacity = [draw.randint(1, 4) for _ in range(5 if "profiles" in features else 0)]
        instance["resources"].append({"name": f"R{r + 1}", "capacity": [*capacity, 3]})
    resources = [resource["name"] for resource in instance["resources"]]
    budgets = ["N1", "N2"][: draw.randint(0, 2)] if "budgets" in features else []
    if budgets:
        instance["budgets"] = [{"name": b, "limit": draw.randint(2, 4) * size} for b in budgets]
    for j in range(size):
        count = draw.randint(1, 2) if "modes" in features else 1
        modes = [random_mode(draw, features, resources, budgets) for _ in range(count)]
        activity = {"id": j + 1} | ({"modes": modes} if count > 1 else modes[0])
        if "windows" in features and draw.random() < 0.3:
            activity["release"] = draw.randint(1, 5)
        if "windows" in features and draw.random() < 0.3:
            activity["deadline"] = activity.get("release", 0) + draw.randint(4, 9)
        instance["activities"].append(activity)
    count = draw.randint(1, 3)
    instance["lags"] = [random_lag(draw, features, instance["activities"]) for _ in range(count)]
    return instance


def at(profile, period):
    return profile[min(period, len(profile) - 1)] if isinstance(profile, list) else profile


def last_fits(instance, placed):
    """Whether the last of the placed (start, mode number, mode) goes with those before it."""
    start, _, mode = placed[-1]
    for lag in instance["lags"]:
        if max(lag["from"], lag["to"]) != len(placed):
            continue
        ends = placed[lag["from"] - 1], placed[lag["to"] - 1]
        if any(lag.get(k, end[1]) != end[1] for k, end in zip(("from_mode", "to_mode"), ends)):
            continue
        times = [
            s + m["duration"] * (e == "F") for (s, _, m), e in zip(ends, lag.get("type", "FS"))
        ]
        if not lag.get("after", 0) <= times[1] - times[0] <= lag.get("within", LONG_ENOUGH):
            return False
    return all(
        sum(m["consumption"][budget["name"]] for _, _, m in placed) <= budget["limit"]
        for budget in instance.get("budgets", [])
    ) and all(
        sum(at(m["requests"][r["name"]], t - s) for s, _, m in placed if 0 <= t - s < m["duration"])
        <= at(r["capacity"], t)
        for r in instance["resources"]
        for t in range(start, start + mode["duration"])
    )


def can_finish(instance, placed, end):
    if len(placed) == len(instance["activities"]):
        return True
    activity = instance["activities"][len(placed)]
    for number, mode in enumerate(activity.get("modes", [activity]), 1):
        latest = min(end, activity.get("deadline", end)) - mode["duration"]
        for start in range(activity.get("release", 0), latest + 1):
            more = [*placed, (start, number, mode)]
            if last_fits(instance, more) and can_finish(instance, more, end):
                return True
    return False


@cache
def solved(seed, features):
    instance = random_instance(seed, features)
    limit = instance.get("horizon", LONG_ENOUGH)
    if not can_finish(instance, [], limit):
        return instance, None
    return instance, next(end for end in range(limit + 1) if can_finish(instance, [], end))


@pytest.fixture
def tiny():
    """Writes instances with the given features, and gives (file, optimum or None) for each."""

    def tiny(count, features=EVERYTHING):
        cases = []
        for seed in range(count):
            instance, optimum = solved(seed, features)
            path = Path(f"tiny{seed}.json")
            path.write_text(json.dumps(instance))
            cases.append((path, optimum))
        assert sum(optimum is not None for _, optimum in cases) > count / 2
        return cases

    return tiny


@pytest.fixture
def convert(run):
    def convert(path, extension, *flags):
        written = Path(f"{Path(path).stem}-written.{extension}")
        run("tauplus", "convert", path, "-o", written, *flags)
        return written

    return convert


@pytest.fixture
def checked_makespan(run):
    """What `tauplus validate` finds in a solver's own answer, which must be a valid schedule."""

    def checked_makespan(instance, answer):
        return json.loads(run("tauplus", "validate", instance, answer, "--json").stdout)["makespan"]

    return checked_makespan
