"""The reading options and workbooks, in Python and in the command."""

import datetime
import re
from pathlib import Path

import openpyxl
import pytest
from openpyxl.styles import Alignment

import tauplus
from tauplus import _core, _reading

TASKS = [
    ["ID", "Name", "Duration", "Predecessors", "Crew"],
    [1, "Dig", 3, None, 2],
    [2, "Pour", 2, 1, 1],
]


def save(name, **sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    book.save(name)
    return book


def test_every_front_has_every_option(run):
    names = {name for name, _, _ in _core.reading_options()}
    assert _reading.Reading.__optional_keys__ == names
    manual = (Path(__file__).parents[2] / "docs/verify.md").read_text()
    flags = {"--" + name.replace("_", "-") for name in names}
    for text in [
        manual,
        *(run("tauplus", c, "-h").stdout for c in ("validate", "repair", "render")),
    ]:
        assert flags <= set(re.findall(r"--[a-z0-9-]+", text))


def test_a_remedy_is_a_keyword():
    Path("tasks.csv").write_text("ID,Duration,Waits for\ndig,3,\npour,2,dig\n")
    with pytest.raises(
        tauplus.AmbiguousInput, match='column={"predecessors": "Waits for"}'
    ) as doubt:
        tauplus.read("tasks.csv")
    _, keywords = doubt.value.readings[0]
    assert tauplus.solve(tauplus.read("tasks.csv", **keywords)).makespan == 5
    Path("log.txt").write_text("put dig @0, put pour @1\n")
    repaired = tauplus.repair("tasks.csv", "log.txt", pattern="put {id} @{start}", **keywords)
    assert repaired.moved == 1


def test_a_sheet_is_named_only_among_several_tables(run):
    save("one.xlsx", Cover=[["Garden works"], ["by", "the council"]], Plan=TASKS)
    assert tauplus.read("one.xlsx", capacity={"Crew": 2}).ids == (1, 2)
    with pytest.raises(tauplus.AmbiguousInput, match="no sheet 'Plna'"):
        tauplus.read("one.xlsx", sheet="Plna")
    save("two.xlsx", Plan=TASKS, Starts=[["id", "start"], [1, 0], [2, 3]])
    assert "--sheet Starts" in run("tauplus", "solve", "two.xlsx", status=2).stderr
    sheets = "--sheet", "Plan", "--sheet", "Starts", "--capacity", "Crew=2"
    assert "valid, makespan 5" in run("tauplus", "validate", "two.xlsx", "two.xlsx", *sheets).stdout
    assert tauplus.validate("one.xlsx", "two.xlsx", sheet="Starts", capacity={"Crew": 2})


def test_links_on_another_sheet_are_not_lost():
    tasks = [["Task", "Duration"], ["A", 3], ["B", 2]]
    save("plan.xlsx", Tasks=tasks, Links=[["Predecessor", "Successor"], ["A", "B"]])
    with pytest.raises(tauplus.AmbiguousInput, match="row 2 of the sheet 'Links'") as doubt:
        tauplus.read("plan.xlsx")
    assert tauplus.read("plan.xlsx", **doubt.value.readings[-1][1]).lags == ()


def test_a_cell_means_what_the_sheet_shows():
    head = ["ID", "Name", "Duration", "Predecessors"]
    book = save("plan.xlsx", Plan=[head, [1, "All", 7], [2, "a", 4], [3, "b", 3], [4, "c", 1, 1]])
    for cell in ("B3", "B4"):
        book.active[cell].alignment = Alignment(indent=1)
    book.save("plan.xlsx")
    assert tauplus.read("plan.xlsx").ids == (2, 3, 4)
    for cell, shown in [(datetime.date(2027, 3, 5), "2027-03-05"), ("=C2*2", "=C2")]:
        save("plan.xlsx", Plan=[[*head, "Deadline"], [1, "a", 3, None, cell]])
        with pytest.raises(tauplus.Error, match=f"plan.xlsx:2: found '{shown}"):
            tauplus.read("plan.xlsx")


def test_a_schedule_is_written_as_a_workbook():
    instance = tauplus.loads('activities: [{id: "=A1", duration: 2}, {id: 7, duration: 1}]\n')
    solution = tauplus.solve(instance)
    solution.write("found.xlsx")
    sheet = openpyxl.load_workbook("found.xlsx").active
    assert list(sheet.values)[:2] == [("activity", "start"), ("=A1", 0)]
    assert sheet["A2"].data_type == "s"
    assert tauplus.validate(instance, "found.xlsx").makespan == 2
    assert tauplus.validate(instance, solution).unchecked == ("the schedule is optimal",)
    with pytest.raises(tauplus.Error, match="pdf"):
        solution.write("found.pdf")
    assert not Path("found.pdf").exists()


def test_folders_take_workbooks_and_named_columns(run):
    Path("set").mkdir()
    save("set/a.xlsx", Plan=[["Was", "Tage", "Nach"], ["x", 3], ["y", 2, "x"]])
    Path("set/b.csv").write_text("Was;Tage;Nach\nx;1;\ny;2;x\n")
    columns = {"id": "Was", "duration": "Tage", "predecessors": "Nach"}
    assert [one.name for one in tauplus.read_all("set", column=columns)] == ["a", "b"]
    flags = [f"--column={role}={heading}" for role, heading in columns.items()]
    run("tauplus", "solve", "set", "-o", "found", *flags)
    assert "2 valid" in run("tauplus", "validate", "set", "found", *flags).stdout


@pytest.mark.parametrize(
    ("words", "status"),
    [
        ("solve set/a.json", 0),
        ("solve none.json", 1),
        ("stats set", 0),
        ("stats set --csv", 0),
        ("validate set/a.json bad.json", 1),
        ("validate set/a.json bad.json --csv", 1),
        ("repair set/a.json bad.json", 0),
        ("convert set/a.json -o - --format sm --renumber", 0),
        ("convert set/a.json -o - --format mzn", 0),
        ("render set/a.json -o - --format dot --schedule bad.json", 0),
        ("bench set -o out --solver spmt1", 0),
        ("solve twice.json", 2),
    ],
)
def test_control_characters_reach_no_terminal(words, status, run):
    x = r"\u001b]0;\u0007\u009b"
    task = f'"duration": 2, "name": "n{x}", "requests": {{"r{x}": 1}}'

    def instance(capacity, second):
        return (
            f'{{"name": "i{x}", "resources": [{{"name": "r{x}", "capacity": {capacity}}}],'
            f' "activities": [{{"id": "a{x}", {task}}}, {{"id": "{second}{x}", {task}}}]}}'
        )

    Path("set").mkdir()
    Path("set/a.json").write_text(instance(1, "b"))
    Path("none.json").write_text(instance(0, "b"))
    Path("twice.json").write_text(instance(1, "a"))
    Path("bad.json").write_text(f'{{"instance": "o{x}", "starts": {{"a{x}": 0, "b{x}": 0}}}}')
    done = run("tauplus", *words.split(), status=status)
    assert not re.search("[\x00-\x08\x0b-\x1f\x7f-\x9f]", done.stdout + done.stderr)
