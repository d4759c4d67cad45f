import sys
from pathlib import Path

import nbformat
from blocks import ROOT
from nbclient import NotebookClient

NOTEBOOK = ROOT / "docs/tutorial.ipynb"


def test_notebook_is_made_from_the_tutorial(run):
    made = run(sys.executable, ROOT / "tests/docs/tutorial_notebook.py").stdout
    assert made == NOTEBOOK.read_text(), "out of date: see tests/docs/tutorial_notebook.py"


def test_notebook_runs_in_jupyter(scratch, monkeypatch):
    monkeypatch.setenv("IPYTHONDIR", str(scratch / "ipython"))
    notebook = nbformat.read(NOTEBOOK, as_version=4)
    nbformat.validate(notebook)
    NotebookClient(notebook).execute()
    outputs = [output for cell in notebook.cells for output in cell.get("outputs", [])]
    assert "5 valid, 1 invalid" in "".join(output.get("text", "") for output in outputs)
    pictures = [output for output in outputs if "image/svg+xml" in output.get("data", {})]
    assert len(pictures) == len(list(ROOT.glob("docs/images/tutorial/*.svg")))
    assert Path("paper/optimal.pdf").read_bytes().startswith(b"%PDF")
