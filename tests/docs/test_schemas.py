import json
import re
import sys
from functools import cache
from pathlib import Path

import pytest
import yaml
from jsonschema import Draft7Validator

import tauplus

ROOT = Path(__file__).parents[2]
CONFIGS = sorted(p for p in ROOT.glob("samples/*.yaml") if "base" in yaml.safe_load(p.read_text()))


@cache
def schema(name):
    document = json.loads((ROOT / f"docs/schemas/{name}.schema.json").read_text())
    Draft7Validator.check_schema(document)
    return Draft7Validator(document)


def load(path):
    return yaml.safe_load(Path(path).read_text())


def test_config_schema_follows_the_table_of_keys(run):
    made = run(sys.executable, ROOT / "tests/docs/config_schema.py").stdout
    stored = (ROOT / "docs/schemas/config.schema.json").read_text()
    assert made == stored, "out of date: see tests/docs/config_schema.py"


@pytest.mark.parametrize("path", CONFIGS, ids=lambda path: path.name)
def test_samples_and_what_they_generate(path):
    schema("config").validate(load(path))
    family = tauplus.generate(path)
    schema("config").validate(yaml.safe_load(family.config))
    schema("instance").validate(json.loads(family[0].instance.dumps()))
    schema("schedule").validate(json.loads(family[0].solution.dumps()))


def test_files_of_the_command(run):
    run("tauplus", "generate", "samples/quickstart.yaml", "-o", "a")
    run("tauplus", "generate", "samples/infeasible.yaml", "-o", "b")
    run("tauplus", "convert", "samples/bases/base-1.sm", "-o", "base.yaml")
    run("tauplus", "solve", "samples/example.yaml", "-o", "solved.json")
    patterns = {
        "config": ["?/config.yaml"],
        "instance": ["?/instances/*", "base.yaml", "samples/example.yaml"],
        "schedule": ["a/witnesses/*", "b/proofs/*", "solved.json"],
    }
    for name, globs in patterns.items():
        for pattern in globs:
            paths = list(Path().glob(pattern))
            assert paths
            for path in paths:
                schema(name).validate(load(path))


@pytest.mark.parametrize(("page", "name"), [("formats.md", "instance"), ("config.md", "config")])
def test_examples_of_the_manual(page, name):
    text = (ROOT / "docs" / page).read_text()
    examples = re.findall(r"```(?:json|yaml)\n(.*?)```", text, re.DOTALL)
    assert examples
    for example in map(yaml.safe_load, examples):
        schema(name).validate(example)
        if name == "instance":
            assert tauplus.loads(json.dumps(example)).ids
        else:
            assert tauplus.generate({"base": {"files": "samples/bases"}} | example)[0].instance


@pytest.mark.parametrize(
    ("text", "good"),
    [
        ("lags.within.share: 0.2", True),
        ("lags: {within.share: 0.2, within.slack.max: 9}", True),
        ("capacity: {shape: steps, length: [2, 4], scale: 1}", True),
        ("capacity: {resources: {R1: {shape: drops}}}", True),
        ("capacity.resources.R1.shape: drops", True),
        ("{horizon: auto, seed: null, lags: null}", True),
        ("factors: {capacity: [{shape: steps}, {shape: drops}]}", True),
        ("factors: {lags: {after: {share: [0, 1]}}}", True),
        ("factors.seed: [1, 2]", True),
        ("replicats: 2", False),
        ("replicates: 0", False),
        ("replicates: 1.5", False),
        ("lags: {within: {share: 2}}", False),
        ("capacity: {shape: steps, length: [1, 2, 3]}", False),
        ("capacity: {resources: {R1: {shape: bell}}}", False),
        ("factors: {name: [a, b]}", False),
        ("factors: {seed: []}", False),
        ("factors: {lags.after.share: [0.1, 7]}", False),
    ],
)
def test_config_schema_agrees_with_the_generator(text, good, run):
    config = {"base": {"files": "samples/bases/base-1.sm"}} | yaml.safe_load(text)
    assert schema("config").is_valid(config) == good
    Path("config.json").write_text(json.dumps(config))
    run("tauplus", "generate", "config.json", "-o", "family", status=0 if good else 2)


@pytest.mark.parametrize(
    "text",
    [
        "activities: []",
        "activities: [{id: 1}]",
        "activities: [{id: 1, duration: -1}]",
        "activities: [{id: 1.5, duration: 1}]",
        "activities: [{id: 1, duration: 1, cost: 3}]",
        "resources: [{name: a, capacity: []}]",
        "resources: [{name: a, capacity: [[0, 1, 2]]}]",
        "lags: [{from: 1}]",
        "horizon: 1000000001",
        "version: 3",
        "activities: [{id: 1, duration: 1, modes: [{duration: 1}]}]",
        "activities: [{id: 1, modes: []}]",
        "activities: [{id: 1, duration: 1, release: -1}]",
        "budgets: [{name: a}]",
        "lags: [{from: 1, to: 1, type: XS}]",
    ],
)
def test_instance_schema_refuses_what_the_reader_does(text):
    instance = {"activities": [{"id": 1, "duration": 1}]} | yaml.safe_load(text)
    assert not schema("instance").is_valid(instance)
    with pytest.raises(tauplus.Error):
        tauplus.loads(json.dumps(instance))


@pytest.mark.parametrize(
    ("schedule", "good"),
    [
        ({"starts": {"1": 0}, "modes": {"1": 2}}, True),
        ({"status": "unknown"}, True),
        ({"status": "optimal"}, False),
        ({"status": "infeasible", "starts": {"1": 0}}, False),
        ({"starts": {"1": 0.5}}, False),
        ({"format": "tauplus-instance", "starts": {}}, False),
    ],
)
def test_schedule_schema(schedule, good):
    assert schema("schedule").is_valid(schedule) == good
