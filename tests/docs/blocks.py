"""Splits a page of the manual into its blocks of code. CONTRIBUTING.md lists their kinds."""

import re
from dataclasses import dataclass
from pathlib import Path
from textwrap import dedent

ROOT = Path(__file__).parents[2]
BLOCK = re.compile(r"^( *)```(\S*)\n(.*?)^\1```$", re.MULTILINE | re.DOTALL)


@dataclass
class Block:
    # The prose between the previous block and this one.
    lead_in: str
    language: str
    code: str
    # That of the opening fence, counted from 1.
    line: int
    # What the page says that an `sh` block prints.
    output: str | None = None


def split(text):
    """The blocks of a page, and the prose after the last one."""
    blocks, end = [], 0
    for match in BLOCK.finditer(text):
        line = text.count("\n", 0, match.start(3))
        block = Block(text[end : match.start()], match[2], dedent(match[3]), line)
        follows_sh = blocks and blocks[-1].language == "sh" and not block.lead_in.strip()
        if follows_sh and block.language == "text":
            blocks[-1].output = block.code
        else:
            blocks.append(block)
        end = match.end()
    return blocks, text[end:]


def shows(shown, printed):
    """Whether `shown` is what was printed, apart from spacing.

    An ellipsis stands for any part of a line, and on a line of its own for any number of lines.
    """

    def lines(text):
        return [" ".join(line.split()) for line in text.splitlines() if line.strip()]

    def pattern(line):
        return r"(?:.*\n)*" if line == "…" else ".*".join(map(re.escape, line.split("…"))) + "\n"

    whole = "".join(map(pattern, lines(shown)))
    return bool(re.fullmatch(whole, "".join(line + "\n" for line in lines(printed))))
