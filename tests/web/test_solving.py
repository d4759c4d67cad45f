"""Repair, solving, pictures, progress and cancelling."""

from pathlib import Path
from xml.etree import ElementTree

EXAMPLE = "samples/example.yaml"


def test_repair_gives_the_moves_of_the_command(user, run):
    said = run("tauplus", "repair", EXAMPLE, "samples/example.broken.csv").stdout
    user.press("Try an example")
    user.page.get_by_label("Time limit").fill("100")
    user.press("Repair")
    assert user.text("#outcome strong") == said.splitlines()[0]
    assert "proved least" in said
    run("tauplus", "validate", EXAMPLE, user.download("as CSV"))

    repaired = user.picture()
    user.press("As given")
    violation = user.text(".violations li")
    assert violation in user.picture() and violation not in repaired


def test_solving_proves_the_optimum_of_the_command(user, run):
    for instance in "samples/bases/base-1.sm", "samples/two-modes.mm":
        said = run("tauplus", "solve", instance).stderr
        user.check(instance)
        user.page.get_by_label("Time limit").fill("100")
        user.press("Solve")
        assert "optimal" in said
        assert user.text("#outcome strong").split("(")[0] in said
        run("tauplus", "validate", instance, user.download("as JSON"))


def test_an_infeasible_instance_is_explained(user):
    Path("tight.yaml").write_text(
        "horizon: 3\nactivities:\n- {id: dig, duration: 2, successors: [pour]}\n"
        "- {id: pour, duration: 2}\n"
    )
    user.check("tight.yaml")
    user.press("Solve")
    assert "infeasible" in user.text("#outcome strong")
    assert "the horizon is 3" in user.text("#outcome li")
    assert "cannot end before 4" in user.picture()


def test_the_pictures_can_be_downloaded(user, run):
    user.press("Try an example")
    drawn = "--schedule", "samples/example.broken.csv", "-o", "-"
    gantt = run("tauplus", "render", EXAMPLE, "--view", "gantt", *drawn).stdout
    assert user.download("Gantt chart (SVG)").read_text() == gantt

    def words(svg):
        return sorted("".join(ElementTree.fromstring(svg).itertext()).split())

    # Another version of Graphviz places the same texts elsewhere.
    network = run("tauplus", "render", EXAMPLE, *drawn).stdout
    assert words(user.download("network (SVG)").read_text()) == words(network)


def test_long_work_shows_progress_and_can_be_cancelled(user):
    user.press("Try an example")
    user.page.get_by_role("link", name="Generate").click()
    config = Path("samples/quickstart.yaml").read_text()
    user.page.locator("#config").fill(config.replace("replicates: ", "replicates: 1000"))
    user.page.locator("#make").click()
    user.page.locator("#doing", has_text="generated").wait_for()
    user.press("Cancel")
    assert "Cancelled" in user.text("#family")

    # The next worker has neither the files nor the verdicts.
    user.page.get_by_role("link", name="Check and solve").click()
    user.press("Repair")
    assert "repaired" in user.text("#outcome")


def test_the_notices_cover_what_is_compiled_in(user, address):
    notices = user.page.request.get(address + "notices.txt").text()
    for holder in "Armin Biere", "Jesse Beder", "Victor Zverovich", "Michael Daines", "Rich Felker":
        assert holder in notices
