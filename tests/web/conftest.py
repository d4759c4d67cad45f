"""The built page in a browser. tests/web/run.sh builds it; other runs leave these tests out."""

import os
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from threading import Thread

import pytest

if "TAUPLUS_SITE" not in os.environ:
    collect_ignore_glob = ["test_*.py"]

PATIENCE_MS = 120_000


class Handler(SimpleHTTPRequestHandler):
    def log_message(self, *_):
        pass


@pytest.fixture(scope="session")
def address():
    """The site under a path of its own, as a host of many sites would have it."""
    site = Path(os.environ["TAUPLUS_SITE"])
    with ThreadingHTTPServer(("127.0.0.1", 0), partial(Handler, directory=site.parent)) as server:
        Thread(target=server.serve_forever, daemon=True).start()
        yield f"http://127.0.0.1:{server.server_port}/{site.name}/"
        server.shutdown()


class User:
    """Does on the page what a person would."""

    def __init__(self, page):
        self.page = page
        page.set_default_timeout(PATIENCE_MS)

    def wait(self):
        self.page.locator("#busy").wait_for(state="hidden")

    def choose(self, slot, *paths):
        kind = "[webkitdirectory]" if Path(paths[0]).is_dir() else "[multiple]"
        self.page.locator(f"#{slot} input{kind}").set_input_files(paths)
        self.page.locator(f"#{slot}.filled").wait_for()

    def drop(self, *paths):
        """Drags real files and folders onto the page's heading."""
        files = [str(Path(path).resolve()) for path in paths]
        where = {"x": 50, "y": 20, "data": {"items": [], "files": files, "dragOperationsMask": 1}}
        session = self.page.context.new_cdp_session(self.page)
        for step in "dragEnter", "dragOver", "drop":
            session.send("Input.dispatchDragEvent", {"type": step, **where})

    def check(self, instances, schedules=None):
        for remove in self.page.locator("#check-view .filled .remove").all()[::-1]:
            remove.click()
        if schedules:
            self.choose("schedules", schedules)
        self.choose("instances", instances)
        self.page.locator("#verdict .card").first.wait_for()
        self.wait()

    def set(self, name, value=True):
        self.page.locator("#options").evaluate("options => options.open = true")
        field = self.page.locator(f"#options [name={name}]")
        if value is True:
            field.check()
        else:
            field.fill(value)
            field.blur()
        self.wait()

    def press(self, label):
        self.page.get_by_role("button", name=label, exact=True).click()
        self.wait()

    def download(self, label):
        with self.page.expect_download() as started:
            self.press(label)
        target = Path("downloads") / started.value.suggested_filename
        started.value.save_as(target)
        return target

    def text(self, selector):
        return self.page.locator(selector).first.inner_text()

    def picture(self):
        """The text that the interactive picture shows."""
        frame = self.page.frame_locator("#picture iframe")
        frame.locator("svg").first.wait_for(state="attached")
        return " ".join(frame.locator("header, main, aside").all_text_contents())

    def generate(self, sample=None, config=None):
        self.page.get_by_role("link", name="Generate").click()
        if sample:
            self.page.locator("#sample").select_option(sample)
        if config:
            self.page.locator("#config").fill(config)
        self.press("Generate")


@pytest.fixture
def user(visit, address):
    return User(visit(address))
