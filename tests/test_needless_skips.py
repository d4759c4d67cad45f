import os
import sys
from pathlib import Path

import pytest

SCRIPT = Path(__file__).parent / "needless_skips.py"


@pytest.mark.parametrize(
    ("reason", "has_data", "status"),
    [
        ("the folder of reference data is absent", False, 0),
        ("the folder of reference data is absent", True, 1),
        ("it is slow", False, 1),
    ],
)
def test_only_a_missing_need_excuses_a_skip(reason, has_data, status, run, scratch):
    if has_data:
        Path("data").mkdir()
    Path("report.xml").write_text(
        f'<testsuite><testcase name="one"><skipped message="{reason}"/></testcase></testsuite>'
    )
    environment = {**os.environ, "TAUPLUS_SHARED": str(scratch)}
    done = run(sys.executable, SCRIPT, "report.xml", status=status, env=environment)
    assert ("one" in done.stderr) == bool(status)
