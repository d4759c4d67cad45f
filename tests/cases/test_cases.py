"""Small files with the shapes of real ones. expected.csv says what each command must give."""

import csv
import re
import shlex
import subprocess
from pathlib import Path

import pytest

HERE = Path(__file__).parent
ROWS = list(csv.DictReader((HERE / "expected.csv").read_text().splitlines()))


@pytest.mark.parametrize("row", ROWS, ids=[f"{row['topic']} {row['arguments']}" for row in ROWS])
def test_case(row, scratch):
    words = [word.replace("OUT", str(scratch / "out")) for word in shlex.split(row["arguments"])]
    done = subprocess.run(
        ["tauplus", *words], cwd=HERE / "files", capture_output=True, text=True, check=False
    )
    said = done.stdout + done.stderr
    assert re.fullmatch(row["exit"], str(done.returncode)), f"{row['why']}\n{said}"
    assert re.search(row["output_matches"], said), f"{row['why']}\n{said}"
