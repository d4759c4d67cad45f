"""Instances evolved toward a goal."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from . import _core
from ._calls import run
from ._family import Family
from ._values import FilePath, count


@dataclass(frozen=True)
class Evolution:
    """What evolve() left in its folder."""

    folder: Path
    instances: int
    """In the folder; 0 while cells are unfinished."""
    cells: int
    """Of the map."""
    unfinished: int
    """The cells that wait for other shards."""
    empty: int
    """The cells that were left without a winner."""
    score: float | None
    """The mean over the instances, under fresh seeds."""
    random_score: float | None
    """The same for random instances of the config."""


def evolve(
    config: Mapping[str, Any] | FilePath,
    output: FilePath,
    *,
    base: FilePath | Iterable[FilePath] = (),
    settings: Mapping[str, Any] | None = None,
    threads: int = 0,
    shard: tuple[int, int] = (1, 1),
    force: bool = False,
) -> Evolution:
    """Evolves the instances of a config that has an `evolve` section into a family's folder.

    The same call goes on after an interruption. `config`, `base` and `settings` are as in
    generate(), and the rest as in Family.write(). Failed runs of a solver become warnings.
    """
    family = Family(config, base=base, settings=settings)._family
    options = count(threads, "threads"), f"{shard[0]}/{shard[1]}", bool(force)
    return Evolution(Path(output), *run(_core.evolve, family, output, *options))
