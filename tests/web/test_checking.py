"""The page gives the command's verdicts, and shows them."""

import csv
import gzip
import json
import re
import shlex
import shutil
import subprocess
from pathlib import Path

CASES = Path(__file__).parent.parent / "cases"
EXAMPLE = "samples/example.yaml"


def without_remedies(reports):
    """The command words a remedy as a flag, and the page as one of its options."""
    parsed = [json.loads(line) for line in reports.splitlines()]
    for report in parsed:
        sentences = [report.pop("error", ""), *report.pop("hints", [])]
        report["sentences"] = [re.split("--|the option “", one)[0] for one in sentences]
    return parsed


def verdicts_agree(user, folder, instances, schedules, *flags):
    """Requires the command's reports, or its error. Gives the reports."""
    words = ["tauplus", "validate", "--json", instances, schedules, *flags]
    done = subprocess.run(words, cwd=folder, capture_output=True, text=True, check=False)
    user.check(Path(folder, instances), Path(folder, schedules))
    for flag, value in zip(flags, [*flags[1:], "--"]):
        if flag.startswith("--"):
            user.set(flag.removeprefix("--"), *([] if value.startswith("--") else [value]))
    if done.stdout:
        many = user.page.locator("#summary").count() > 0
        reports = user.download("as JSON" if many else "Report as JSON").read_text()
        assert without_remedies(reports) == without_remedies(done.stdout), words
    else:
        # The fronts word their remedies differently, and those come last.
        cause = done.stderr.split("error: ")[1].split("\n")[0].split("--")[0]
        assert cause in user.text("#verdict [role=alert]"), words
    return [json.loads(line) for line in done.stdout.splitlines()]


def test_the_cases_give_the_verdicts_of_the_command(user):
    rows = csv.DictReader((CASES / "expected.csv").read_text().splitlines())
    commands = [shlex.split(row["arguments"]) for row in rows]
    # The page moves a schedule that has its instance's name, and so reports another path.
    checks = [words[1:] for words in commands if words[0] == "validate" and words[1] != words[2]]
    assert len(checks) > 20
    for words in checks:
        verdicts_agree(user, CASES / "files", *words)
        if len(words) > 2:
            user.press("Reset")


def test_numbers_beyond_32_bits_are_not_cut_short(user, run):
    run("tauplus", "solve", "samples/two-modes.mm", "-o", "found.csv")
    rows = list(csv.DictReader(Path("found.csv").read_text().splitlines()))
    for column in "mode", "start", next(iter(rows[0])):
        changed = [rows[0], {**rows[1], column: int(rows[1][column]) + 2**32}, *rows[2:]]
        with open(f"{column}.csv", "w") as file:
            csv.writer(file).writerows([rows[0], *(row.values() for row in changed)])
        reports = verdicts_agree(user, ".", "samples/two-modes.mm", f"{column}.csv")
        assert not any(report["valid"] for report in reports)


def test_compressed_and_wide_text_is_read(user):
    Path("example.yaml.gz").write_bytes(gzip.compress(Path(EXAMPLE).read_bytes()))
    Path("wide.csv").write_text(Path("samples/example.schedule.csv").read_text(), "utf-16")
    assert verdicts_agree(user, ".", "example.yaml.gz", "wide.csv", "--gap")[0]["valid"]


def test_a_workbook_is_read(user, run):
    run("tauplus", "solve", EXAMPLE, "-o", "found.xlsx")
    assert verdicts_agree(user, ".", EXAMPLE, "found.xlsx")[0]["valid"]


def test_a_column_that_was_not_read_is_one_click_away(user):
    Path("tasks.csv").write_text("ID,Duration,Waits for\ndig,3,\npour,2,dig\n")
    Path("starts.csv").write_text("id,start\ndig,0\npour,0\n")
    user.check("tasks.csv", "starts.csv")
    user.press("It holds predecessors")
    assert "invalid" in user.text("#headline")
    assert user.text("#options-set") == "column: predecessors=Waits for"


def test_dropped_files_find_their_slots(user, run):
    user.drop("samples/example.broken.csv", EXAMPLE)
    said = run("tauplus", "validate", EXAMPLE, "samples/example.broken.csv", status=1).stdout
    assert user.text("#verdict h2") == said.splitlines()[0]
    shown = user.page.locator(".violations li").all_inner_texts()
    assert shown == [line[4:] for line in said.splitlines() if line.startswith("  - ")]
    assert shown[0] in user.picture()

    user.drop("samples/example.schedule.csv")
    user.page.locator("#headline.valid").wait_for()


def test_a_dropped_folder_and_a_table(user, run):
    folder, table = CASES / "files/set_clean", CASES / "files/numbered.csv"
    user.drop(table, folder)
    assert user.text("#summary").strip() == "3 schedules: 3 valid, 0 invalid"
    user.wait()
    expected = run("tauplus", "validate", "--csv", folder.name, table.name, cwd=folder.parent)
    assert user.download("Verdicts as CSV").read_text() == expected.stdout

    last = user.page.locator(".entry").last
    last.click()
    assert last.locator("span").first.inner_text() in user.picture()


def test_a_zip_and_a_folder_of_the_same_name(user, run):
    run("tauplus", "solve", "samples/bases", "--schedules", "10", "-o", "bases")
    user.check(shutil.make_archive("bases", "zip", "samples/bases"), "bases")
    assert user.text("#summary").strip() == "4 schedules: 4 valid, 0 invalid"


def test_an_ambiguous_file_offers_its_readings(user):
    user.check(CASES / "files/shed.sm", CASES / "files/two_solutions.json")
    readings = user.page.locator(".readings button")
    assert readings.count() == 2
    readings.filter(has_text="base_solution").click()
    assert "valid" in user.text("#headline")
    assert user.text("#options-set") == "select: run.base_solution"

    user.check(EXAMPLE, "samples/example.schedule.csv")
    assert user.text("#options-set") == ""


def test_a_remedy_names_a_field_of_the_page(user):
    user.check(CASES / "files/plan.csv")
    assert "“capacity: " in user.text("[role=alert]")
    user.set("capacity", "Crew=3")
    user.press("Solve")
    assert "optimal, makespan 7" in user.text("#outcome")


def test_bad_input_is_named(user):
    Path("broken.sm").write_text(Path("samples/bases/base-1.sm").read_text()[:1500])
    assert not verdicts_agree(user, ".", "broken.sm", "samples/example.schedule.csv")
    Path("broken.zip").write_text("no archive")
    user.drop("broken.zip")
    user.page.get_by_text("broken.zip: cannot unpack").wait_for()


def test_markup_stays_text(user):
    name = "<script>throw 1</script><img src=x onerror=throw(2)>"
    activities = [{"id": name, "duration": 2, "successors": ["b"]}, {"id": "b", "duration": 1}]
    Path("set").mkdir()
    Path("set/<i>.json").write_text(json.dumps({"name": name, "activities": activities}))
    Path("<i>.csv").write_text(f"id,start\n{name},0\nb,1\n")
    user.check("set", "<i>.csv")
    for place in "#verdict h2", ".violations", ".entry":
        assert "<script>" in user.text(place)
    assert "<script>throw 1" in user.picture()
    user.press("Repair")
    assert "<script>" in user.text("#outcome")
    assert user.page.locator("main :is(script, img, i)").count() == 0
