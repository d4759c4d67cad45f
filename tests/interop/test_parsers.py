"""Other packages' parsers, and MiniZinc, get what we mean from the libraries' formats."""

import json
import re
import sys
from pathlib import Path

import pytest
import yaml
from jsonschema import Draft7Validator

HERE = Path(__file__).parent
CASES = HERE.parent / "cases/files"


@pytest.fixture
def peer_optima(run, checked_makespan):
    def peer_optima(peer, files):
        run(sys.executable, HERE / "peer_solver.py", peer, *files)
        optima = [json.loads(Path(f"{file}.json").read_text())["makespan"] for file in files]
        for file, optimum in zip(files, optima):
            assert optimum is None or checked_makespan(file, f"{file}.json") == optimum, file
        return optima

    return peer_optima


@pytest.mark.parametrize(
    ("peer", "features"),
    [
        ("psplib", {"sm": "", "mm": "modes budgets", "rcp": "", "sch": "lags windows"}),
        (
            "ortools",
            {"sm": "horizon", "mm": "modes budgets", "rcp": "", "sch": "lags modes budgets"},
        ),
    ],
)
def test_parser(peer, features, tiny, convert, peer_optima):
    files, optima = [], []
    for extension, chosen in features.items():
        for path, optimum in tiny(12, chosen):
            files.append(convert(path, extension, *["--add-dummies"] * (extension == "rcp")))
            optima.append(optimum)
    assert peer_optima(peer, files) == optima


def test_source_and_sink_that_only_look_the_part(convert, peer_optima):
    ends = "activities: [{id: 0, duration: 0}, {id: 1, duration: 2}, {id: 2, duration: 0}]\n"
    Path("delay.yaml").write_text(ends + "lags: [{from: 0, to: 1, after: 5}, {from: 1, to: 2}]")
    Path("loose.yaml").write_text(ends + "lags: [{from: 0, to: 1}, {from: 0, to: 2}]")
    files = [
        convert(CASES / "loose_end.yaml", "sch"),
        convert("delay.yaml", "sch"),
        convert("loose.yaml", "sm"),
        convert("loose.yaml", "rcp", "--add-dummies"),
    ]
    assert peer_optima("ortools", files) == [9, 7, 2, 2]


@pytest.mark.parametrize(
    ("name", "extension", "remark"),
    [("no_dummies.dzn", "rcp", "--add-dummies"), ("release.yaml", "sch", "OR-Tools")],
)
def test_warns_of_what_a_parser_would_miss(name, extension, remark, run):
    done = run("tauplus", "convert", CASES / name, "-o", f"a.{extension}", "--renumber")
    assert remark in done.stderr


@pytest.mark.parametrize("features", ["", "lags windows", "modes budgets"])
def test_minizinc_data(features, tiny, convert, run):
    for path, optimum in tiny(5, features):
        data = convert(path, "dzn")
        model = HERE / "models" / f"{re.search(r'for the model (.*)', data.read_text())[1]}.mzn"
        printed = run("minizinc", "--solver", "gecode", model, data).stdout
        assert printed.startswith("=====UNSAT" if optimum is None else f"{optimum}\n"), path


def test_pyyaml_reads_what_json_does(tiny, convert):
    meta = {"meta": {"<<": [1e-07, 1e22, -2.5e-10, "1e5", 'a"1e5'], "true": True}}
    for path, _ in tiny(10):
        path.write_text(json.dumps(json.loads(path.read_text()) | meta))
        expected = json.loads(convert(path, "json").read_text())
        assert expected["meta"] == meta["meta"]
        assert yaml.safe_load(convert(path, "yaml").read_text()) == expected


def test_schema_takes_what_is_typed_and_what_is_written(tiny, convert):
    schema = json.loads((HERE.parents[1] / "docs/schemas/instance.schema.json").read_text())
    typed = [CASES / name for name in ("budget.yaml", "release.yaml", "successors.json")]
    for path in typed + [convert(path, "json") for path, _ in tiny(20)]:
        Draft7Validator(schema).validate(yaml.safe_load(path.read_text()))
