"""Runs tauplus and CP-SAT over sets of instances, and holds every result against known bounds."""

import argparse
import csv
import json
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
SETS = {
    "tau30": "tau/tau30",
    "tau30-tight": "tau/tau30-tight",
    "tau120": "tau/tau120",
    "j30": "psplib/j30",
    "j60": "psplib/j60",
    "j120": "psplib/j120",
    "max-j30": "progen-max/j30",
    "ubo100": "progen-max/ubo100",
    "ubo500": "progen-max/ubo500",
    "cv": "patterson/cv",
    "rg300": "patterson/rg300-grid",
    "j120t": "hartmann/j120t",
    "mm30": "multimode/j30",
    "mmlib50": "multimode/mmlib50",
    "mmlib100": "multimode/mmlib100",
    "mplib1": "multi-project/mplib1",
}


@dataclass
class Known:
    """An instance and its row of the bounds table, if there is one."""

    file: Path
    infeasible: bool = False
    lower: int | None = None
    upper: int | None = None
    row: dict[str, str] = field(default_factory=dict)


@dataclass
class Result:
    known: Known
    status: str
    makespan: int | None
    lower_bound: int | None
    seconds: float
    schedules: int = 0
    critical_path: int | None = None

    def contradiction(self):
        known = self.known
        if self.makespan is not None and known.infeasible:
            return "a schedule, where the table says infeasible"
        if self.makespan is not None and self.makespan < (known.lower or 0):
            return f"makespan {self.makespan}, below the table's lower bound {known.lower}"
        if known.upper is not None and self.status == "infeasible":
            return f"infeasible, where the table has makespan {known.upper}"
        if known.upper is not None and (self.lower_bound or 0) > known.upper:
            return f"lower bound {self.lower_bound}, above the table's makespan {known.upper}"
        return None


def number(text):
    return int(text) if text else None


class Bench:
    def __init__(self, data, build, jobs, sample=slice(None), baseline=None):
        self.data, self.build, self.jobs, self.sample = data, build, jobs, sample
        self.baseline = baseline
        self.checked = 0
        self.contradictions = []

    def instances(self, *names):
        found = []
        for name in names:
            folder = self.data / SETS[name]
            table = folder.with_name(folder.name + ".bounds.csv")
            lines = table.read_text().splitlines() if table.exists() else []
            rows = {row["instance"].lower(): row for row in csv.DictReader(lines)}
            for file in sorted(folder.iterdir())[self.sample]:
                row = rows[Path(file.name.removesuffix(".gz")).stem.lower()] if rows else {}
                infeasible = row.get("status") == "infeasible"
                lower, upper = number(row.get("lower")), number(row.get("upper"))
                found.append(Known(file, infeasible, lower, upper, row))
        return found

    def ours(self, instances, algorithm="auto", seconds=0, schedules=0, threads=1, seed=1):
        """`algorithm` may end in neighbourhoods, as in tabu:2swap,3select. 0 is no limit."""
        name, _, neighbourhoods = algorithm.partition(":")
        words = [name, neighbourhoods or "3select,2swap", seconds, schedules, threads, seed]

        def run(known):
            command = [self.build / "bench/solve_files", *map(str, words), known.file]
            (row,) = csv.DictReader(subprocess.check_output(command, text=True).splitlines())
            bounds = number(row["makespan"]), number(row["lower_bound"])
            counts = number(row["schedules"]), number(row["critical_path"])
            return Result(known, row["status"], *bounds, float(row["seconds"]), *counts)

        return self.run_all(algorithm, run, instances, threads)

    def cpsat(self, instances, seconds, workers=1):
        """Times are CP-SAT's own, without starting Python or building the model."""
        tauplus = self.build / "tauplus"

        def run(known):
            with tempfile.TemporaryDirectory() as folder:
                instance, output = Path(folder, "instance.json"), Path(folder, "schedule.json")
                subprocess.run(
                    [tauplus, "convert", known.file, "-o", instance],
                    check=True,
                    capture_output=True,
                )
                adapter = [sys.executable, ROOT / "samples/adapters/cpsat.py", instance, output]
                limits = ["--time-limit", str(seconds), "--workers", str(workers)]
                subprocess.run(adapter + limits, check=True)
                found = json.loads(output.read_text())
                if "starts" in found:
                    subprocess.check_output([tauplus, "validate", instance, output])
            bounds = found.get("makespan"), found.get("lower_bound")
            return Result(known, found["status"], *bounds, found["meta"]["seconds"])

        return self.run_all("CP-SAT", run, instances, workers)

    def run_all(self, solver, run, instances, threads):
        with ThreadPoolExecutor(max(1, self.jobs // threads)) as pool:
            results = list(pool.map(run, instances))
        self.checked += len(results)
        for result in results:
            if found := result.contradiction():
                self.contradictions.append(f"{solver} on {result.known.file}: {found}")
        return results


def run_rows(description, rows):
    """The main function of a benchmark; `rows` maps names to functions that yield lines."""
    parser = argparse.ArgumentParser(description=description)
    parser.add_argument("data", type=Path, help="a folder with " + ", ".join(SETS.values()))
    parser.add_argument("--build", type=Path, default=ROOT / "build", help="made by tests/run.sh")
    parser.add_argument("--jobs", type=int, default=1, help="cores to keep busy")
    parser.add_argument("--only", nargs="+", choices=rows, default=rows, metavar="ROW")
    parser.add_argument("--every", type=int, default=1, metavar="N", help="take each Nth instance")
    parser.add_argument("--skip", type=int, default=0, metavar="K", help="after the first K")
    parser.add_argument("--baseline", type=Path, help="another tauplus command, to compare speed")
    arguments = parser.parse_args()
    sample = slice(arguments.skip, None, arguments.every)
    bench = Bench(arguments.data, arguments.build, arguments.jobs, sample, arguments.baseline)
    for name in arguments.only:
        for line in rows[name](bench):
            print(f"{name}: {line}", flush=True)
    print(f"{len(bench.contradictions)} of {bench.checked} results contradict a table")
    for line in bench.contradictions:
        print(line)
    sys.exit(1 if bench.contradictions else 0)
