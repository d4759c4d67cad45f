"""Displaces two activities of each optimal schedule, and counts how many a repair moves.

Usage: repairing.py FOLDER [--time-limit SECONDS]
"""

import argparse
import random
import time
from collections import Counter

import tauplus


def displaced(instance, starts, draw):
    """An invalid schedule that differs in two activities, each by 1 to 20 periods."""
    while True:
        broken = dict(starts)
        for id in draw.sample(instance.ids[1:-1], 2):
            near = range(max(0, starts[id] - 20), starts[id] + 21)
            broken[id] = draw.choice([start for start in near if start != starts[id]])
        if not tauplus.validate(instance, broken, as_read=True):
            return broken


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder")
    parser.add_argument("--time-limit", type=float, default=2)
    flags = parser.parse_args()
    draw, moved, proved, slowest = random.Random(1), Counter(), 0, 0.0
    for instance in tauplus.read_all(flags.folder):
        best = tauplus.solve(instance, time_limit=flags.time_limit).starts
        broken = displaced(instance, best, draw)
        began = time.monotonic()
        repair = tauplus.repair(instance, broken, time_limit=flags.time_limit)
        slowest = max(slowest, time.monotonic() - began)
        assert tauplus.validate(instance, repair.solution)
        moved[repair.moved] += 1
        proved += repair.proved_least
    print(f"repairs by activities moved: {dict(sorted(moved.items()))}")
    print(f"proved least: {proved} of {moved.total()}; the slowest took {slowest:.2f} s")


if __name__ == "__main__":
    main()
