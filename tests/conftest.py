"""Fixtures for all Python tests, which tests/python/run.sh prepares and starts."""

import os
import subprocess
from pathlib import Path
from shutil import copytree

import pytest


@pytest.fixture(autouse=True)
def scratch(tmp_path, monkeypatch, pytestconfig):
    """Each test runs in a folder of its own that has a copy of samples/."""
    copytree(pytestconfig.rootpath / "samples", tmp_path / "samples")
    monkeypatch.chdir(tmp_path)
    return tmp_path


@pytest.fixture
def run():
    """Runs a program, requires its exit status, and gives the finished process."""

    def run(*words, status=0, **options):
        done = subprocess.run(
            words, capture_output=True, text=True, stdin=subprocess.DEVNULL, check=False, **options
        )
        assert done.returncode == status, f"{words}\n{done.stdout}{done.stderr}"
        return done

    return run


@pytest.fixture
def prefix():
    """Where `cmake --install` has put the build."""
    return Path(os.environ["TAUPLUS_PREFIX"])


@pytest.fixture
def configure(run, prefix):
    """Configures a CMake project against the installation, into the folder `out`."""

    def configure(source, *flags, status=0):
        folders = "-S", source, "-B", "out", f"-DCMAKE_PREFIX_PATH={prefix}"
        return run("cmake", "-G", "Ninja", *folders, *flags, status=status)

    return configure
