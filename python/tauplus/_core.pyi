from collections.abc import Callable
from os import PathLike
from pathlib import Path
from typing import Any, Literal, TypeAlias

_Path: TypeAlias = str | PathLike[str]
_Steps: TypeAlias = list[tuple[int, int]]
_ModeRow: TypeAlias = tuple[int, list[tuple[int, _Steps]], list[int]]
_ActivityRow: TypeAlias = tuple[str, str, list[_ModeRow], int, int | None]
_LagRow: TypeAlias = tuple[int, int, int, int | None, Literal["FS", "SS", "FF", "SF"], int, int]
_VerdictRow: TypeAlias = tuple[str, str, list[str]]

version: str

class Error(ValueError): ...

class AmbiguousInput(Error):
    readings: list[tuple[str, dict[str, Any]]]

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

class ReadOptions:
    def set(self, name: str, value: str, /) -> None: ...

def read_model(call: Call, source: Source, options: ReadOptions, /) -> tuple[Model, list[str]]: ...
def model_text(
    call: Call,
    model: Model,
    format: str,
    drop_horizon: bool,
    renumber: bool,
    add_dummies: bool,
    /,
) -> str: ...
def schedule_bytes(
    file: _Path,
    model: Model,
    status: str,
    starts: list[int] | None,
    lower_bound: int | None,
    modes: list[int],
    /,
) -> bytes: ...
def require_schedule_name(file: _Path, /) -> None: ...
def is_table_name(file: _Path, /) -> bool: ...
def format_extension(file: _Path, /) -> str: ...
def require_not_input(output: _Path, inputs: list[_Path], /) -> None: ...
def write_file(path: _Path, content: bytes, /) -> None: ...
def instance_files(call: Call, folder: _Path, options: ReadOptions, /) -> list[Path]: ...

class CheckOptions:
    gap: bool
    threads: int
    @property
    def reading(self) -> ReadOptions: ...
    def set(self, name: str, value: str, /) -> None: ...

def reading_options() -> list[tuple[str, str, bool]]: ...
def check_options(modes: str, /) -> CheckOptions: ...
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

class SolveRequest:
    options: SolveOptions
    warm_start: Source

def solve_request(
    algorithm: str, neighbourhoods: str, modes: str, doubts: list[str], /
) -> SolveRequest: ...
def solve(
    call: Call,
    model: Model,
    request: SolveRequest,
    proof: _Path | None,
    proof_before: int | None,
    /,
) -> tuple[str, float, int, int]: ...
def repair(
    call: Call,
    model: Model,
    schedule: Source,
    check: CheckOptions,
    time_limit: float,
    seed: int,
    doubts: list[str],
    /,
) -> tuple[str, str, str]: ...

class RenderOptions:
    hide_dummies: bool
    hide_redundant: bool
    hide_text: bool
    around: str
    radius: int
    from_: int
    to: int
    def set_layout(self, rows: str, lags: str, width: str, height: str, /) -> None: ...

class DrawRequest:
    options: RenderOptions
    schedule: Source
    explain: SolveRequest

def draw_request(view: str, format: str, reading: CheckOptions, /) -> DrawRequest: ...
def render(call: Call, model: Model, request: DrawRequest, /) -> bytes: ...
def plot_stats(call: Call, paths: list[_Path], format: str, keys: list[str], /) -> bytes: ...
def stats(call: Call, model: Model, /) -> str: ...

class CampaignOptions:
    instances: Path
    output: Path
    solvers: list[str]
    seeds: list[int]
    time_limit: float
    grace: float
    jobs: int
    merge: bool
    bounds: Path
    retry_failed: bool
    read: ReadOptions
    def set_plots(self, format: str, /) -> None: ...
    def add_function(
        self, name: str, identity: str, solve: Callable[[Model, int, float], str], /
    ) -> None: ...

def bench(
    call: Call, options: CampaignOptions, shard: str, modes: str, /
) -> tuple[str, int, int, list[tuple[int, int]]]: ...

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
) -> tuple[Model, str, str, int, list[str], bool, str, list[int]]: ...
def write_family(
    call: Call, family: Family, folder: _Path, threads: int, shard: str, force: bool, /
) -> int: ...
def merge_family(
    call: Call, sources: list[_Path], folder: _Path, force: bool, /
) -> tuple[int, list[tuple[int, int]]]: ...
def check_family(call: Call, folder: _Path, threads: int, /) -> list[tuple[str, str]]: ...
def evolve(
    call: Call, family: Family, folder: _Path, threads: int, shard: str, force: bool, /
) -> tuple[int, int, int, int, float | None, float | None]: ...
def library_names() -> list[str]: ...
def library_entry(
    name: str, /
) -> tuple[str, str, list[tuple[str, int | None, int | None, str, str, str]]]: ...
def library_family(name: str, /) -> Family: ...
def write_library_family(
    call: Call, name: str, folder: _Path, threads: int, force: bool, /
) -> int: ...
def config_keys() -> list[tuple[str, str, str, float, float, str, str]]: ...
