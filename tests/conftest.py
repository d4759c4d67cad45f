"""Fixtures for all Python tests, which tests/python/run.sh prepares and starts."""

import os
import subprocess
from pathlib import Path
from shutil import copytree, which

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


@pytest.fixture(scope="session")
def browser():
    """The Chromium on PATH, without a window."""
    from playwright.sync_api import sync_playwright

    program = which("chromium") or which("chromium-browser") or which("google-chrome")
    if program is None:
        pytest.skip("chromium is not installed")
    with sync_playwright() as playwright:
        started = playwright.chromium.launch(
            executable_path=program, args=["--disable-gpu", "--disable-quic"]
        )
        yield started
        started.close()


@pytest.fixture
def visit(browser):
    """Opens a file's path, or a URL on loopback, and gives Playwright's page.

    The test fails if a script throws, or if the page asks for anything but that file or that
    server's files. Such a request is never sent.
    """
    context = browser.new_context(viewport={"width": 1440, "height": 900})
    allowed, complaints = ["blob:", "data:"], []

    def filter_request(route):
        if route.request.url.startswith(tuple(allowed)):
            route.continue_()
        else:
            complaints.append(f"a request to {route.request.url}")
            route.abort()

    def note_console(message):
        if "Content Security Policy" in message.text:
            complaints.append(message.text)

    def visit(address):
        served = str(address).startswith("http://")
        url = address if served else Path(address).resolve().as_uri()
        allowed.append("/".join(url.split("/")[:3]) + "/" if served else url)
        page = context.new_page()
        page.goto(url)
        return page

    context.route("**/*", filter_request)
    context.on("weberror", lambda error: complaints.append(str(error.error)))
    context.on("console", note_console)
    yield visit
    context.close()
    assert not complaints
