"""Runs the code of the README and the manual. CONTRIBUTING.md lists the kinds of block."""

import re
from pathlib import Path
from textwrap import dedent

import pytest

ROOT = Path(__file__).parents[2]
PAGES = sorted([*ROOT.glob("*.md"), *ROOT.glob("docs/*.md")])
BLOCK = re.compile(r"^( *)```(\S*)\n(.*?)^\1```$", re.MULTILINE | re.DOTALL)
NOT_RUN = {"console", "text", "json", "yaml", "bibtex", "mermaid"}

each_page = pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)


@each_page
def test_blocks_run_in_order(page, run, configure, prefix):
    text = page.read_text()
    variables = {"__name__": "__main__"}
    for block in BLOCK.finditer(text):
        language, code = block[2], dedent(block[3])
        line = text.count("\n", 0, block.start(3))
        if language == "sh":
            run("bash", "-euo", "pipefail", "-c", code)
        elif language == "python":
            exec(compile("\n" * line + code, page, "exec"), variables)  # noqa: S102
        elif language == "cmake":
            Path("CMakeLists.txt").write_text(code)
        elif language == "cpp":
            Path("main.cpp").write_text(code)
            if Path("CMakeLists.txt").exists():
                configure(".")
                run("cmake", "--build", "out")
            else:
                run("c++", "-std=c++20", "-fsyntax-only", f"-I{prefix}/include", "main.cpp")
        else:
            assert language in NOT_RUN, f"{page.name}:{line}: no test knows this kind of block"


def anchors(page):
    headings = re.findall(r"^#+ (.*)", BLOCK.sub("", page.read_text()), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


@each_page
def test_links_lead_somewhere(page):
    for path, anchor in re.findall(r"\]\(([^:)#]*)#?([^:)]*)\)", BLOCK.sub("", page.read_text())):
        target = page.parent / path if path else page
        assert target.exists()
        assert not anchor or anchor in anchors(target)
