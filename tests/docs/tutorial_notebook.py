"""Prints the tutorial as a Jupyter notebook. After a change to docs/tutorial.md:

python3 tests/docs/tutorial_notebook.py > docs/tutorial.ipynb
"""

import json
import re

from blocks import ROOT, split

# The page stores the pictures that its commands draw. The notebook shows the reader's own.
PICTURE = re.compile(r"^!\[.*\]\(images/tutorial/(.*)\)$", re.MULTILINE)
WHOLE_FILE = re.compile(r"cat > (\S+) <<'END'\n(.*)\nEND\n", re.DOTALL)
HOW_TO_START = re.compile(r"^You need `tauplus`.*?\n\n", re.MULTILINE | re.DOTALL)
IN_A_NOTEBOOK = """\
Start Jupyter with `tauplus` on your `PATH`; [install.md](install.md) has the ways to get it.
The cells write their files beside this notebook, so work on a copy in an empty folder.

"""


def cell(kind, source):
    unrun = {"execution_count": None, "outputs": []} if kind == "code" else {}
    lines = source.strip().splitlines(keepends=True)
    return {"cell_type": kind, "metadata": {}, "source": lines} | unrun


def prose_cells(text):
    for k, part in enumerate(PICTURE.split(text)):
        if k % 2:
            yield cell("code", f'from IPython.display import SVG\n\nSVG(filename="{part}")')
        elif part.strip():
            yield cell("markdown", part)


def cells(page):
    blocks, rest = split(HOW_TO_START.sub(IN_A_NOTEBOOK, page))
    for block in blocks:
        yield from prose_cells(block.lead_in)
        if block.language != "sh":
            yield cell("markdown", f"```{block.language}\n{block.code}```")
        elif file := WHOLE_FILE.fullmatch(block.code):
            yield cell("code", f"%%writefile {file[1]}\n{file[2]}")
        else:
            yield cell("code", f"%%bash -e\n{block.code}")
    yield from prose_cells(rest)


if __name__ == "__main__":
    kernel = {"name": "python3", "display_name": "Python 3", "language": "python"}
    notebook = {
        "nbformat": 4,
        "nbformat_minor": 4,
        "metadata": {"kernelspec": kernel},
        "cells": list(cells((ROOT / "docs/tutorial.md").read_text())),
    }
    print(json.dumps(notebook, indent=1, ensure_ascii=False))
