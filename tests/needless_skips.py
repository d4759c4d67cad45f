"""Fails if a JUnit report has a skipped test whose need is met, or that names no known need.

Usage: needless_skips.py REPORT...
"""

import os
import subprocess
import sys
from pathlib import Path
from xml.etree import ElementTree

SHARED = Path(os.environ.get("TAUPLUS_SHARED", Path(__file__).resolve().parents[2] / "shared"))

# What a test says when it skips, and a command that succeeds if it had no need to.
NEEDS = {
    "reference data is absent": ["test", "-d", SHARED / "data"],
    "cbc is not installed": ["sh", "-c", "command -v cbc"],
    "minizinc is not installed": ["sh", "-c", "command -v minizinc"],
    "Gecode is not installed": ["sh", "-c", "minizinc --solvers | grep -qi gecode"],
    "chromium is not installed": ["sh", "-c", "command -v chromium"],
    "ortools is not installed": [sys.executable, "-c", "import ortools"],
    "forbids ptrace": [
        sys.executable,
        "-c",
        "import ctypes; raise SystemExit(ctypes.CDLL(None).ptrace(0, 0, 0, 0))",
    ],
}


def is_excused(case):
    said = ElementTree.tostring(case, encoding="unicode")
    return any(
        words in said and subprocess.run(probe, capture_output=True, check=False).returncode != 0
        for words, probe in NEEDS.items()
    )


def main():
    needless = [
        case.get("name")
        for report in sys.argv[1:]
        for case in ElementTree.parse(report).iter("testcase")
        if case.find("skipped") is not None and not is_excused(case)
    ]
    if needless:
        sys.exit("Skipped, though nothing that they need is missing:\n  " + "\n  ".join(needless))


if __name__ == "__main__":
    main()
