"""The patches of docs/extending.md still apply to the sources, and still compile."""

import re
from pathlib import Path
from shutil import copy

import pytest
from blocks import ROOT


@pytest.mark.parametrize("name", ["engine", "flow-shop", "request-shape"])
def test_patch_applies_and_compiles(name, run):
    patch = ROOT / f"docs/extending/{name}.patch"
    for old in map(Path, re.findall(r"^--- a/(.*)", patch.read_text(), re.MULTILINE)):
        old.parent.mkdir(parents=True, exist_ok=True)
        copy(ROOT / old, old)
    run("git", "apply", patch)
    sources = re.findall(r"^\+\+\+ b/(.*\.cpp)", patch.read_text(), re.MULTILINE)
    Path("unit.cpp").write_text("".join(f'#include "{source}"\n' for source in sources))
    run("c++", "-std=c++20", "-fsyntax-only", "-I.", f"-I{ROOT}", "unit.cpp")
