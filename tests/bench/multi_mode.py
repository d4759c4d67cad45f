#!/usr/bin/env python3
"""Multi-mode and multi-project solving on one thread, and single-mode speed against a baseline."""

import resource
import subprocess
from statistics import mean

from solver_runs import run_rows


def proofs(results):
    proved = [result.seconds for result in results if result.status == "optimal"]
    times = (
        f", in {mean(proved):.2f} s on average and {max(proved):.1f} s at most" if proved else ""
    )
    return f"{len(proved)} of {len(results)} proved{times}"


def j30(bench):
    ours = bench.ours(bench.instances("mm30"), seconds=10)
    left = [result.known.row["instance"] for result in ours if result.status != "optimal"]
    best = sum(r.makespan is not None and r.makespan <= r.known.upper for r in ours)
    yield f"auto, 10 s: {proofs(ours)}; {best} at the best known makespan"
    if left:
        yield "not proved: " + " ".join(left)


def j30_cpsat(bench):
    yield f"CP-SAT, 10 s: {proofs(bench.cpsat(bench.instances('mm30'), 10))}"


def mmlib(name):
    def row(bench):
        results = bench.ours(bench.instances(name), seconds=2)
        solved = [result for result in results if result.makespan is not None]

        def over_critical_path(makespan):
            return mean(100 * (makespan(r) / int(r.known.row["critical_path"]) - 1) for r in solved)

        ours = over_critical_path(lambda r: r.makespan)
        peer = over_critical_path(lambda r: int(r.known.row["cpsat_900s"]))
        best = over_critical_path(lambda r: r.known.upper)
        yield (
            f"auto, 2 s: {len(solved)} of {len(results)} solved, {ours:.2f} % over the critical "
            f"path ({ours - peer:+.2f} points against CP-SAT's {peer:.2f} % in 900 s; best known "
            f"{best:.2f} %), {sum(r.status == 'optimal' for r in solved)} proved"
        )

    return row


def multi_project(bench):
    for result in bench.ours(bench.instances("mplib1"), seconds=10):
        yield (
            f"{result.known.row['instance']}, 10 s: makespan {result.makespan}, lower bound "
            f"{result.lower_bound} (published {result.known.upper})"
        )


def processor_seconds(command):
    def used():
        usage = resource.getrusage(resource.RUSAGE_CHILDREN)
        return usage.ru_utime + usage.ru_stime

    before = used()
    done = subprocess.run(command, capture_output=True, text=True, check=False)
    if done.returncode > 1:
        raise RuntimeError(done.stderr)
    return used() - before


def single_mode(bench):
    """The same counted work by both commands, alternating, one run at a time."""
    if bench.baseline is None:
        yield "skipped, since there is no --baseline"
        return
    search = ["--schedules", "200000"]
    for name, step, flags in [
        ("j120", 30, search),
        ("tau120", 2, search),
        ("ubo100", 6, ["--schedules", "20000", "--no-explanation"]),
        ("j30", 8, ["--algorithm", "exact"]),
        ("tau30", 2, ["--algorithm", "exact"]),
    ]:
        ours = theirs = 0.0
        for known in bench.instances(name)[::step]:
            ours += processor_seconds([bench.build / "tauplus", "solve", known.file, *flags])
            theirs += processor_seconds([bench.baseline, "solve", known.file, *flags])
        yield f"{name}, {' '.join(flags)}: {ours:.2f} s, {ours / theirs:.2f} of the baseline's time"


if __name__ == "__main__":
    run_rows(
        __doc__,
        {
            "j30": j30,
            "j30-cpsat": j30_cpsat,
            "mmlib100": mmlib("mmlib100"),
            "mmlib50": mmlib("mmlib50"),
            "multi-project": multi_project,
            "single-mode": single_mode,
        },
    )
