"""Runs the code of the README and the manual. CONTRIBUTING.md lists the kinds of block."""

import re
from pathlib import Path

import pytest
import yaml
from blocks import BLOCK, ROOT, shows, split

import tauplus

PAGES = sorted([*ROOT.glob("*.md"), *ROOT.glob("docs/*.md")])
# A newcomer's first commands print no warning that the page does not show.
FIRST_STEPS = {"README.md", "tutorial.md", "recipes.md"}
COMMAND = re.compile(r"^ *(\$ |tauplus \w|python3? |pip |cmake |sudo |\S+\.sh\b)", re.MULTILINE)

each_page = pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)


def load_example(code):
    """Has the product read an instance, a config or a part of a config."""
    document = yaml.safe_load(code)
    if document is None:
        return
    if "activities" in document:
        assert tauplus.loads(code).ids
    else:
        assert tauplus.generate({"base": {"files": "samples/bases"}} | document)[0].instance


def check_unrun_commands(code, run):
    assert code.startswith("# Needs "), "say what it needs, or make it an sh block"
    for command, words in re.findall(r"\btauplus ([a-z]+) (.*)", code.replace("\\\n", " ")):
        known = re.findall(r"--[\w-]+", run("tauplus", command, "--help").stdout)
        assert set(re.findall(r"--[\w-]+", re.sub(r"'.*?'|#.*", "", words))) <= set(known)


@each_page
def test_blocks_run_in_order(page, run, configure, prefix):
    variables = {"__name__": "__main__"}
    for block in split(page.read_text())[0]:
        language, code = block.language, block.code
        print(f"{page.name}:{block.line}")
        if language == "sh":
            printed = run("bash", "-euo", "pipefail", "-c", f"exec 2>&1\n{code}").stdout
            if block.output is not None:
                assert shows(block.output, printed), printed
            elif page.name in FIRST_STEPS:
                assert "warning" not in printed
        elif language == "python":
            exec(compile("\n" * block.line + code, page, "exec"), variables)  # noqa: S102
        elif language == "cmake":
            Path("CMakeLists.txt").write_text(code)
        elif language == "cpp":
            Path("main.cpp").write_text(code)
            if Path("CMakeLists.txt").exists():
                configure(".")
                run("cmake", "--build", "out")
            else:
                run("c++", "-std=c++20", "-fsyntax-only", f"-I{prefix}/include", "main.cpp")
        elif language in ("json", "yaml"):
            load_example(code)
        elif language == "console":
            check_unrun_commands(code, run)
        else:
            assert language in ("text", "bibtex", "mermaid"), "no test knows this kind of block"
            assert not COMMAND.search(code), "commands belong in an sh or a console block"


@each_page
def test_no_code_escapes_the_tests(page):
    prose = BLOCK.sub("", page.read_text())
    assert not re.search(r"```|~~~|<pre|\n\n(    |\t)", prose)


@pytest.mark.parametrize(
    ("shown", "matches"),
    [
        ("a 1\nb 2\nc 3", True),
        ("a …\n…\nc 3\n…", True),
        ("a 1\nb 2", False),
        ("a …\nc 3", False),
        ("…\nb 3\n…", False),
    ],
)
def test_shown_output_is_compared(shown, matches):
    assert shows(shown, "a   1\n\nb 2\nc 3\n") == matches


def anchors(page):
    headings = re.findall(r"^#+ (.*)", BLOCK.sub("", page.read_text()), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


@each_page
def test_links_lead_somewhere(page):
    for path, anchor in re.findall(r"\]\(([^:)#]*)#?([^:)]*)\)", BLOCK.sub("", page.read_text())):
        target = page.parent / path if path else page
        assert target.exists()
        assert not anchor or anchor in anchors(target)


def test_readme_links_to_every_page():
    readme = (ROOT / "README.md").read_text()
    assert not [page for page in ROOT.glob("docs/*.md") if f"(docs/{page.name})" not in readme]
