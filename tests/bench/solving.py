#!/usr/bin/env python3
"""The quality and speed of the heuristics, beside CP-SAT and the best known bounds."""

import subprocess
from statistics import mean, median

from solver_runs import run_rows


def solved(results):
    return [result for result in results if result.makespan is not None]


def mean_makespan(results):
    found = solved(results)
    average = f", mean makespan {mean(r.makespan for r in found):.2f}" if found else ""
    return f"{len(found)} of {len(results)} solved{average}"


def optima(results):
    missed = [r.known.file.stem for r in results if r.makespan != r.known.upper]
    proved = sum(r.status == "optimal" for r in results)
    names = f"; missed {' '.join(missed)}" if missed else ""
    return f"{len(results) - len(missed)} of {len(results)} optima, {proved} proved{names}"


def over_critical_path(results):
    ours = mean(100 * (r.makespan / r.critical_path - 1) for r in results)
    table = mean(100 * (r.known.upper / r.critical_path - 1) for r in results)
    return f"{ours:.2f} % over the critical path (best known {table:.2f} %)"


def paper(bench):
    for algorithm in "spmt1", "tabu:2swap,3select", "tabu:3select,2swap":
        found = solved(bench.ours(bench.instances("tau30"), algorithm))
        gap = mean(100 * (r.makespan / r.known.upper - 1) for r in found)
        yield f"{algorithm} solves {len(found)}, mean gap {gap:.2f} %"


def small(*sets):
    def row(bench):
        for seconds in 1, 0.1:
            yield f"{seconds} s: {optima(bench.ours(bench.instances(*sets), seconds=seconds))}"

    return row


def psplib(name, **limit):
    def row(bench):
        yield over_critical_path(bench.ours(bench.instances(name), **limit))

    return row


def tau120(bench):
    instances = bench.instances("tau120")
    ours, peer = bench.ours(instances, seconds=1), bench.cpsat(instances, 10, workers=2)
    yield f"auto, 1 s: {mean_makespan(ours)}"
    yield f"CP-SAT, 10 s on 2 workers: {mean_makespan(peer)}"
    same = [mine for mine, theirs in zip(ours, peer, strict=True) if theirs.makespan is not None]
    yield f"auto where CP-SAT has a schedule: {mean_makespan(same)}"


def progen_max(bench):
    for name in "max-j30", "ubo100":
        feasible = [known for known in bench.instances(name) if not known.infeasible]
        table = mean(known.upper for known in feasible)
        yield f"{name}, 2 s: {mean_makespan(bench.ours(feasible, seconds=2))} (table {table:.2f})"


def ubo500(bench):
    instances = bench.instances("ubo500")
    for ours, peer in zip(
        bench.ours(instances, seconds=30), bench.cpsat(instances, 30), strict=True
    ):
        outcomes = [f"{r.status} {r.makespan or ''}".strip() for r in (ours, peer)]
        yield f"{ours.known.file.stem}, 30 s: auto {outcomes[0]}, CP-SAT {outcomes[1]}"


def kernel(bench):
    files = [known.file for known in bench.instances("tau120")]
    yield subprocess.check_output(
        [bench.build / "bench/placement_speed", *files], text=True
    ).strip()


def threads(bench):
    """One run at a time, alternating, on the instances that no bound cuts short."""
    ratios = []
    for known in bench.instances("tau120"):
        (one,), (two,) = (bench.ours([known], schedules=100_000 * n, threads=n) for n in (1, 2))
        if "optimal" not in (one.status, two.status):
            ratios.append(two.schedules / two.seconds / (one.schedules / one.seconds))
    yield f"two threads build {median(ratios):.2f} times the schedules per second (median)"


if __name__ == "__main__":
    run_rows(
        __doc__,
        {
            "paper": paper,
            "tau30": small("tau30", "tau30-tight"),
            "tau120": tau120,
            "j30": small("j30"),
            "j60": psplib("j60", seconds=1),
            "j120": psplib("j120", seconds=1),
            "j120-schedules": psplib("j120", schedules=50_000),
            "progen-max": progen_max,
            "ubo500": ubo500,
            "kernel": kernel,
            "threads": threads,
        },
    )
