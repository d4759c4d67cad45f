import re
import shutil
import sys
from pathlib import Path

import pytest

import tauplus

ROOT = Path(__file__).parents[2]
PROJECT = Path(__file__).parent / "project"


def test_outside_project_builds_from_a_moved_installation(run, configure, prefix, scratch):
    shutil.copytree(prefix, "moved")
    configure(PROJECT, f"-Dtauplus_ROOT={scratch}/moved")
    assert str(prefix) not in Path("out/build.ninja").read_text()
    run("cmake", "--build", "out")
    assert "6 valid" in run("out/outside", "samples/quickstart.yaml").stdout
    assert "<svg" in Path("gantt.svg").read_text()


def test_installed_headers_need_no_others(run, prefix):
    headers = list(prefix.glob("include/tauplus/**/*.hpp"))
    assert headers
    Path("all.cpp").write_text("".join(f'#include "{header}"\n' for header in headers))
    run("c++", "-std=c++20", "-fsyntax-only", f"-I{prefix}/include", "all.cpp")


@pytest.mark.parametrize("source", [ROOT, PROJECT], ids=["tauplus", "outside"])
def test_cmake_names_a_missing_package(source, configure):
    failure = configure(source, "-DCMAKE_DISABLE_FIND_PACKAGE_fmt=ON", status=1)
    assert "apt-get install libfmt-dev" in " ".join(failure.stderr.split())


def test_samples_and_schemas_are_installed(prefix):
    for base in (prefix, Path(sys.prefix)):
        assert (base / "share/tauplus/samples/bases/base-1.sm").is_file()
        assert (base / "share/tauplus/schemas/config.schema.json").is_file()


def test_import_names_the_package_of_each_missing_library(run):
    """A copy of the extension is made to ask for a version of the library that does not exist."""
    shutil.copytree(Path(tauplus.__file__).parent, "tauplus", ignore=shutil.ignore_patterns("bin"))
    (extension,) = Path("tauplus").glob("_core*.so")
    original = extension.read_bytes()
    needed = re.findall(r"NEEDED.*\[(lib.+)\]", run("readelf", "-d", extension).stdout)
    libraries = [name for name in needed if not re.match(r"lib(c|m|dl|pthread|gcc_s)\.", name)]
    assert any(name.startswith("libgvc.") for name in libraries)
    for name in libraries:
        absent = name[:-1] + ("9" if name.endswith("0") else "0")
        extension.write_bytes(original.replace(f"{name}\0".encode(), f"{absent}\0".encode()))
        message = run(sys.executable, "-c", "import tauplus", status=1).stderr
        assert f"tauplus needs {absent}. On Debian or Ubuntu: apt-get install " in message
    message = run(sys.executable, "-m", "tauplus", "--version", status=1).stderr
    assert "apt-get install " in message.splitlines()[-1]
