"""Shows what each factor of the library's grids does, as a table in Markdown.

    library_factors.py tau30 tau60 tau120

The named families are pooled. Each is written and run under SPMT1, and the figures come from that
report and from the family's bounds. A pair is bold if a permutation test gives p < 0.01.
"""

import argparse
import csv
import random
import subprocess
import tempfile
from collections import defaultdict
from pathlib import Path
from statistics import fmean

PERMUTATIONS = 1000
# Each takes an instance's rows of best_known.csv and results.csv, and gives None for no value.
MEASURES = {
    "best makespan": lambda known, run: int(known["upper_bound"]),
    "open (%)": lambda known, run: 100 * (known["status"] != "optimal"),
    "SPMT1 fails (%)": lambda known, run: 100 * (not run["makespan"]),
    "SPMT1's gap (%)": lambda known, run: float(run["gap_percent"]) if run["makespan"] else None,
}


def by_instance(table, key="instance"):
    return {row[key]: row for row in csv.DictReader(table.read_text().splitlines())}


def observe(name, scratch):
    """For each instance, its family, its levels, and its measures."""
    family, report = scratch / name, scratch / f"{name}-report"
    subprocess.run(["tauplus", "library", name, "-o", family], check=True, capture_output=True)
    single_mode = ["--modes", "feasible"] if "modes" in name else []
    bench = ["tauplus", "bench", family, "-o", report, "--solver", "spmt1", *single_mode]
    subprocess.run(bench, check=True, capture_output=True)
    known, runs = by_instance(family / "best_known.csv"), by_instance(report / "results.csv")
    for instance, row in by_instance(family / "manifest.csv", "name").items():
        columns = list(row)
        factors = columns[columns.index("seed") + 1 : columns.index("sha256")]
        measures = {key: of(known[instance], runs[instance]) for key, of in MEASURES.items()}
        yield name, {factor: row[factor] for factor in factors}, measures


def level_means(strata):
    return [fmean(v for stratum in strata for at, v in stratum if at == side) for side in (0, 1)]


def cell(observations, factor, high, measure):
    """Levels are shuffled only among instances that agree in the family and the other factors."""
    groups = defaultdict(list)
    for family, levels, measures in observations:
        others = tuple(level for key, level in levels.items() if key != factor)
        if measures[measure] is not None:
            groups[family, others].append((levels[factor] == high, measures[measure]))
    strata, draw = list(groups.values()), random.Random(1)
    low_mean, high_mean = level_means(strata)
    differences = []
    for _ in range(PERMUTATIONS):
        shuffled = [
            list(zip(draw.sample([at for at, _ in s], len(s)), [value for _, value in s]))
            for s in strata
        ]
        low, other = level_means(shuffled)
        differences.append(other - low)
    centre = fmean(differences)
    as_large = sum(
        abs(d - centre) >= abs(high_mean - low_mean - centre) - 1e-9 for d in differences
    )
    text = f"{low_mean:.0f} → {high_mean:.0f}"
    return f"**{text}**" if (as_large + 1) / (PERMUTATIONS + 1) < 0.01 else text


def main():
    parser = argparse.ArgumentParser(description="The effect of each factor of a library grid.")
    parser.add_argument("families", nargs="+")
    with tempfile.TemporaryDirectory() as scratch:
        names = parser.parse_args().families
        observations = [row for name in names for row in observe(name, Path(scratch))]
    print("| factor | levels |", " | ".join(MEASURES), "|")
    print("|---" * (2 + len(MEASURES)) + "|")
    for factor in observations[0][1]:
        low, high = sorted({levels[factor] for _, levels, _ in observations}, key=float)
        cells = [cell(observations, factor, high, measure) for measure in MEASURES]
        print(f"| `{factor}` | {low} → {high} |", " | ".join(cells), "|")


if __name__ == "__main__":
    main()
