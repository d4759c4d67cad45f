import re

import pytest
import yaml

import tauplus

COMMANDS = [
    "bench",
    "convert",
    "evolve",
    "generate",
    "library",
    "render",
    "repair",
    "solve",
    "stats",
    "validate",
]


def test_help_lists_the_commands(run):
    listing = run("tauplus", "--help").stdout.partition("Subcommands:")[2]
    assert re.findall(r"^  (\w+) ", listing, re.MULTILINE) == COMMANDS


@pytest.mark.parametrize("command", COMMANDS)
def test_examples_run(command, run):
    _, examples = re.split(r"Examples?:", run("tauplus", command, "--help").stdout)
    assert f"tauplus {command} " in examples
    run("bash", "-ec", examples)


def test_there_is_one_version(run, prefix, pytestconfig):
    citation = yaml.safe_load((pytestconfig.rootpath / "CITATION.cff").read_text())
    assert citation["version"] == tauplus.__version__
    for program in ("tauplus", prefix / "bin/tauplus"):
        assert run(program, "--version").stdout == f"tauplus {tauplus.__version__}\n"
