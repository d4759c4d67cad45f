from os import PathLike
from pathlib import Path
from typing import TypeAlias

_Path: TypeAlias = str | PathLike[str]
_Steps: TypeAlias = list[tuple[int, int]]
_ModeRow: TypeAlias = tuple[int, list[tuple[int, _Steps]], list[int]]
_ActivityRow: TypeAlias = tuple[str, str, list[_ModeRow]]
_LagRow: TypeAlias = tuple[int, int, int, int | None]
_VerdictRow: TypeAlias = tuple[str, str, list[str]]

version: str

class Error(ValueError): ...

class Call:
    def stop(self) -> None: ...
    def warnings(self) -> list[str]: ...

class Model:
    def name(self) -> str: ...
    def horizon(self) -> int | None: ...
    def meta(self) -> str: ...
    def size(self) -> int: ...
    def has_choices(self) -> bool: ...
    def resources(self) -> list[tuple[str, _Steps]]: ...
    def activities(self) -> list[_ActivityRow]: ...
    def lags(self) -> list[_LagRow]: ...
    def budgets(self) -> list[tuple[str, int]]: ...

def build_model(
    name: str,
    horizon: int | None,
    meta: str,
    resources: list[tuple[str, _Steps]],
    activities: list[_ActivityRow],
    lags: list[_LagRow],
    budgets: list[tuple[str, int]],
    /,
) -> Model: ...
def with_modes(call: Call, model: Model, rule: str, /) -> Model: ...

class Source:
    @property
    def text(self) -> str: ...

def load_source(call: Call, path: _Path, /) -> Source: ...
def decode_source(name: str, content: bytes, /) -> Source: ...
def read_model(call: Call, source: Source, /) -> Model: ...
def model_text(
    call: Call,
    model: Model,
    format: str,
    drop_horizon: bool,
    renumber: bool,
    add_dummies: bool,
    /,
) -> str: ...
def starts_csv(model: Model, starts: list[int], /) -> str: ...
def write_file(path: _Path, content: bytes, /) -> None: ...
def instance_files(folder: _Path, /) -> list[Path]: ...

class CheckOptions:
    threads: int

def check_options(
    ids: str, omitted: str, columns: str, id_field: str, start_field: str, modes: str, /
) -> CheckOptions: ...
def check(call: Call, model: Model, schedule: Source, options: CheckOptions, /) -> _VerdictRow: ...
def check_all(
    call: Call, instances: _Path, schedules: _Path, options: CheckOptions, /
) -> list[_VerdictRow]: ...

class PaperOptions:
    passes: int
    iterations: int
    tabu_length: int | None
    all_neighbours: bool

class SolveOptions:
    time_limit: float | None
    schedules: int | None
    conflicts: int | None
    threads: int
    seed: int
    memory_limit: int
    explain: bool
    paper: PaperOptions

def solve_options(algorithm: str, neighbourhoods: str, /) -> SolveOptions: ...
def solve(
    call: Call, model: Model, options: SolveOptions, warm_start: Source | None, /
) -> tuple[str, float, int, int]: ...
def stats(call: Call, model: Model, /) -> str: ...
def render(
    call: Call,
    model: Model,
    schedule: Source | None,
    reading: CheckOptions,
    view: str,
    format: str,
    hide_dummies: bool,
    hide_redundant: bool,
    around: str | None,
    radius: int,
    /,
) -> bytes: ...

class Family:
    def name(self) -> str: ...
    def config(self) -> str: ...
    def size(self) -> int: ...
    def factors(self) -> list[str]: ...

def plan_family(
    call: Call, config: Source, folder: _Path, settings: list[str], bases: list[str], /
) -> Family: ...
def member(
    call: Call, family: Family, index: int, /
) -> tuple[Model, str, str, int, list[str], bool]: ...
def write_family(
    call: Call, family: Family, folder: _Path, threads: int, shard: str, force: bool, /
) -> int: ...
def config_keys() -> list[tuple[str, str, str, float, float, str, str]]: ...
