"""A file past a limit is refused by that limit's name, long before memory runs out."""

from pathlib import Path

import pytest

MILLION = 1_000_000
ONE_ACTIVITY = '"activities": [{"id": 1, "duration": 1}]'

TOO_LARGE = {
    "arcs.rcp": (
        lambda: "4 0\n" + f"1 {8 * MILLION}{' 4' * 8 * MILLION}\n" * 3 + "0 0\n",
        "lags, 24000000, expected 0 to 20000000 (the limit)",
    ),
    "ranges.dzn": (
        lambda: (
            f"n_res = 0; rc = []; n_tasks = 5000; d = [{'1,' * 5000}]; rr = [];\n"
            f"suc = [{'1..5000,' * 5000}];\n"
        ),
        "expected 0 to 20000000 (the limit)",
    ),
    "meta.json": (
        lambda: f'{{{ONE_ACTIVITY}, "meta": {{"x": [{"0," * 12 * MILLION}0]}}}}',
        "limit of 12000000 values",
    ),
    "meta.yaml": (
        lambda: f"activities: [{{id: 1, duration: 1}}]\nmeta: {{x: [{'0,' * 12 * MILLION}0]}}\n",
        "limit of 12000000 values",
    ),
    "cells.csv": (
        lambda: "id,duration\na,1" + "," * 13 * MILLION,
        "expected 0 to 12000000 (the limit)",
    ),
}


@pytest.mark.parametrize("name", TOO_LARGE)
def test_refused_by_name_in_two_gigabytes(name, run):
    make, message = TOO_LARGE[name]
    Path(name).write_text(make())
    outcome = run("sh", "-c", 'ulimit -v 2000000; exec tauplus stats "$0"', name, status=2)
    assert message in outcome.stderr
