"""Python draws what the command draws."""

from pathlib import Path

import tauplus

EXAMPLE, SCHEDULE = "samples/example.yaml", "samples/example.schedule.csv"


def test_a_chart_takes_the_commands_options(run):
    flags = "--view=gantt --from=2 --to=9 --width=12cm --height=400 --rows=packed --lags=all"
    run("tauplus", "render", EXAMPLE, "--schedule", SCHEDULE, "-o", "a.svg", *flags.split())
    options = {"from_": 2, "to": 9, "width": "12cm", "height": 400, "rows": "packed", "lags": "all"}
    picture = tauplus.render(EXAMPLE, schedule=SCHEDULE, view="gantt", **options)
    assert picture.data == Path("a.svg").read_bytes()


def test_a_notebook_shows_the_page(run, visit):
    run("tauplus", "render", EXAMPLE, "--schedule", SCHEDULE, "-o", "a.html")
    picture = tauplus.render(EXAMPLE, schedule=SCHEDULE, format="html")
    assert picture.data == Path("a.html").read_bytes()
    Path("cell.html").write_text("<meta charset=utf-8>" + picture._repr_html_(), encoding="utf-8")
    frame = visit("cell.html").frame_locator("iframe")
    assert "is valid" in frame.locator("#findings").inner_text()


def test_a_campaign_writes_its_plots():
    tauplus.bench("samples/bases", "out", ["spmt1"], time_limit=0.01, plots="pdf")
    assert Path("out/plots/profile_time.pdf").read_bytes().startswith(b"%PDF")
