"""The published families."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any, overload

from . import _core
from ._calls import run
from ._family import Family
from ._values import FilePath, count


@dataclass(frozen=True)
class BestKnown:
    """An instance's row of best_known.csv."""

    lower_bound: int | None
    """None if the instance is infeasible."""
    upper_bound: int | None
    status: str
    """optimal, infeasible, or feasible for an open instance."""
    lower_by: str
    upper_by: str


class LibraryFamily(Family):
    """A published family; library() gives one.

    A member's `solution` is the generator's witness. The best bounds are in `best_known`.
    """

    summary: str
    description: str
    """A page of Markdown: the design, what is proved, and how to cite it."""
    best_known: dict[str, BestKnown]
    """By the name of the instance."""

    def __init__(self, name: str) -> None:
        self.summary, self.description, rows = _core.library_entry(name)
        self.best_known = {row[0]: BestKnown(*row[1:]) for row in rows}
        self._family = _core.library_family(name)

    def __reduce__(self) -> tuple[Any, ...]:
        return LibraryFamily, (self.name,)

    def write(
        self,
        folder: FilePath,
        *,
        threads: int = 0,
        shard: tuple[int, int] = (1, 1),
        force: bool = False,
    ) -> int:
        """Writes the family with its bounds and best schedules; gives the number of instances."""
        if tuple(shard) != (1, 1):
            raise _core.Error("a family of the library is written whole, not in shards")
        options = count(threads, "threads"), bool(force)
        return run(_core.write_library_family, self.name, folder, *options)


@overload
def library() -> dict[str, LibraryFamily]: ...
@overload
def library(
    name: str, output: FilePath | None = None, *, threads: int = 0, force: bool = False
) -> LibraryFamily: ...
def library(
    name: str | None = None,
    output: FilePath | None = None,
    *,
    threads: int = 0,
    force: bool = False,
) -> LibraryFamily | dict[str, LibraryFamily]:
    """The published family of that name, written to `output` if given; or all of them by name.

    `force` writes into a folder that holds something else.
    """
    if name is None:
        if output is not None:
            raise _core.Error("found an output folder, but no name of a family")
        return {each: LibraryFamily(each) for each in _core.library_names()}
    family = LibraryFamily(name)
    if output is not None:
        family.write(output, threads=threads, force=force)
    return family
