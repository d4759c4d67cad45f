"""Families of instances, made on demand."""

from __future__ import annotations

import operator
import os
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any, SupportsIndex, overload

from . import _core
from ._calls import run
from ._instance import Instance, wrap
from ._solution import Solution, solution_from
from ._values import FilePath, Id, count, json_text


@dataclass(frozen=True)
class Member:
    """One instance of a family, with what is known of it."""

    instance: Instance
    solution: Solution
    """The witness and the bounds."""
    base: str
    """The base file's name; empty for a base made from scratch."""
    seed: int
    factors: dict[str, str]
    """Each factor's value, as the manifest has it."""
    dropped: bool
    """Too easy for `solve.drop_proved_within`, and so left out of a family's folder."""
    split: str = ""
    """With `splits` in the config: train, validation or test."""
    chain: tuple[Id, ...] = ()
    """The proof of a hidden optimum that is not the critical path: no two of these overlap."""


class Family(Sequence[Member]):
    """The members that a config describes; generate() gives one.

    Each is made when it is asked for, and is the same in any order, thread or process.
    """

    def __init__(
        self,
        config: Mapping[str, Any] | FilePath,
        *,
        base: FilePath | Iterable[FilePath] = (),
        settings: Mapping[str, Any] | None = None,
    ) -> None:
        if isinstance(config, Mapping):
            name, text, folder = "config", json_text(config), Path()
        else:
            name, folder = os.fspath(config), Path(config).parent
            text = run(_core.load_source, config).text
        globs = [base] if isinstance(base, str | os.PathLike) else base
        changes = [f"{k}={json_text(v)}" for k, v in (settings or {}).items()]
        # Absolute, so that a pickle opens in another working folder.
        bases = [os.path.abspath(glob) for glob in globs]
        self.__setstate__((name, text, str(folder.absolute()), changes, bases))

    def __getstate__(self) -> tuple[str, str, str, list[str], list[str]]:
        return self._recipe

    def __setstate__(self, recipe: tuple[str, str, str, list[str], list[str]]) -> None:
        name, text, folder, changes, bases = self._recipe = recipe
        config = _core.decode_source(name, text.encode())
        self._family = run(_core.plan_family, config, folder, changes, bases)

    @property
    def name(self) -> str:
        """What each instance's name starts with."""
        return self._family.name()

    @property
    def config(self) -> str:
        """The config with every default that matters, as YAML."""
        return self._family.config()

    def __len__(self) -> int:
        return self._family.size()

    @overload
    def __getitem__(self, index: SupportsIndex) -> Member: ...
    @overload
    def __getitem__(self, index: slice) -> list[Member]: ...
    def __getitem__(self, index: SupportsIndex | slice) -> Member | list[Member]:
        positions = range(len(self))
        if isinstance(index, slice):
            return [self._member(position) for position in positions[index]]
        if not -len(self) <= operator.index(index) < len(self):
            raise IndexError(f"the family has {len(self)} members")
        return self._member(positions[index])

    def __iter__(self) -> Iterator[Member]:
        return map(self._member, range(len(self)))

    def _member(self, position: int) -> Member:
        row = run(_core.member, self._family, position)
        model, schedule, base, seed, levels, dropped, split, chain = row
        instance = wrap(model)
        factors = dict(zip(self._family.factors(), levels, strict=True))
        solution = solution_from(instance, schedule)
        proof = tuple(instance.ids[j] for j in chain)
        return Member(instance, solution, base, seed, factors, dropped, split, proof)

    def write(
        self,
        folder: FilePath,
        *,
        threads: int = 0,
        shard: tuple[int, int] = (1, 1),
        force: bool = False,
    ) -> int:
        """Writes or completes the family's folder, and returns the number of instances.

        `threads=0` is one per core, `shard=(i, n)` writes part i of n, counted from 1,
        and `force` writes into a folder that holds something else.
        """
        options = count(threads, "threads"), f"{shard[0]}/{shard[1]}", bool(force)
        return run(_core.write_family, self._family, folder, *options)

    def __repr__(self) -> str:
        return f"<Family {self.name!r}: {len(self)} members>"


def generate(
    config: Mapping[str, Any] | FilePath,
    output: FilePath | None = None,
    *,
    base: FilePath | Iterable[FilePath] = (),
    settings: Mapping[str, Any] | None = None,
) -> Family:
    """The family of a config, given as a dict or a file; written to `output` if given.

    `base` has globs, files or folders in place of the config's bases. `settings` maps
    dotted keys to values, as `--set` does. Paths in a dict start from the working folder.
    """
    family = Family(config, base=base, settings=settings)
    if output is not None:
        family.write(output)
    return family


def check_family(folder: FilePath, *, threads: int = 0) -> dict[str, str]:
    """Makes a family again from its folder's config, and gives the files that differ.

    Each is "changed", "missing" or "extra", or "bounds" if only the solver's part differs.
    """
    return dict(run(_core.check_family, folder, count(threads, "threads")))


def merge_family(shards: Iterable[FilePath], output: FilePath, *, force: bool = False) -> int:
    """Joins the folders of shards into `output`, and returns the number of instances."""
    instances, missing = run(_core.merge_family, list(shards), output, bool(force))
    if missing:
        raise _core.Error("missing shards: " + ", ".join(f"{i}/{n}" for i, n in missing))
    return instances
