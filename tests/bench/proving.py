#!/usr/bin/env python3
"""How many instances `--algorithm exact` and CP-SAT settle in 10 s each on one thread."""

from solver_runs import run_rows

SECONDS = 10


def proofs(status, *sets):
    def row(bench):
        wanted = status == "infeasible"
        instances = [known for known in bench.instances(*sets) if known.infeasible == wanted]
        for solver, results in (
            ("exact", bench.ours(instances, "exact", SECONDS)),
            ("CP-SAT", bench.cpsat(instances, SECONDS)),
        ):
            times = [result.seconds for result in results if result.status == status]
            yield (
                f"{solver} proves {len(times)} of {len(results)} {status}, the slowest in "
                f"{max(times, default=0):.2f} s; {sum(r.seconds for r in results):.2f} s in all"
            )

    return row


if __name__ == "__main__":
    run_rows(
        __doc__,
        {
            "tau30": proofs("optimal", "tau30", "tau30-tight"),
            "j30": proofs("optimal", "j30"),
            "infeasible": proofs("infeasible", "max-j30"),
        },
    )
