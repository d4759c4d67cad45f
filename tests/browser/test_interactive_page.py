"""Drives the page that `render -o FILE.html` writes. `visit` fails a test on any request."""

import json
import random
from pathlib import Path

import pytest
from playwright.sync_api import expect

SCRIPT = "</script><script>window.ran = 1</script>"
IMAGE = "<img src=x onerror='window.ran = 1'>"

# a -> b -> d and a -> c -> d. The schedule overloads the crane, and starts d too early for c.
SMALL = {
    "resources": [{"name": "crane", "capacity": 3}],
    "activities": [
        {"id": "a", "name": "dig", "duration": 4},
        {"id": "b", "name": "pour walls", "duration": 6, "requests": {"crane": 2}},
        {"id": "c", "name": "pour floor", "duration": 8, "requests": {"crane": 2}},
        {"id": "d", "name": "roof", "duration": 5},
        {"id": "e", "name": "fence", "duration": 10},
    ],
    "lags": [{"from": i, "to": j} for i, j in ("ab", "ac", "bd", "cd")],
}
STARTS = {"a": 0, "b": 4, "c": 7, "d": 13, "e": 30}


@pytest.fixture
def show(run, visit):
    def show(instance, starts, *flags):
        Path("instance.json").write_text(json.dumps({"format": "tauplus-instance", **instance}))
        if starts:
            Path("schedule.json").write_text(json.dumps({"starts": starts}))
            flags += "--schedule", "schedule.json"
        run("tauplus", "render", "instance.json", "-o", "page.html", *flags)
        return visit("page.html")

    return show


def node(page, index):
    return page.locator(f'#drawn [data-activity="{index}"]')


def bar(page, index):
    return page.locator(f'#bars [data-activity="{index}"] .shape')


def marked(page, role):
    """The activities in this role, which must be the same in both views."""
    network, chart = (
        page.locator(f'{view} [data-activity][data-role="{role}"]').evaluate_all(
            "parts => parts.map(part => +part.dataset.activity).sort((a, b) => a - b)"
        )
        for view in ("#graph", "#bars")
    )
    assert network == chart
    return network


def test_a_click_in_either_view_shows_the_neighbours_in_both(show):
    page = show(SMALL, STARTS)
    node(page, 1).click()
    assert [marked(page, role) for role in ("before", "chosen", "after")] == [[0], [1], [3]]
    bar(page, 3).click()
    assert [marked(page, role) for role in ("before", "chosen", "after")] == [[1, 2], [3], []]
    expect(page.locator("#details .before button")).to_have_text(["b", "c2 early"])
    page.locator("#details .before button").first.click()
    assert marked(page, "chosen") == [1]
    page.keyboard.press("Escape")
    assert marked(page, "chosen") == []


def test_search_finds_ids_and_names(show):
    page = show(SMALL, STARTS)
    page.fill("#search", "POUR")
    assert marked(page, "match") == [1, 2]
    page.fill("#search", "e")
    page.press("#search", "Enter")
    assert marked(page, "chosen") == [4]
    page.fill("#search", "moat")
    expect(page.locator("#matches")).to_have_text("No matches")


def test_hovering_gives_details(show):
    page = show(SMALL, STARTS)
    for part in (node(page, 2), bar(page, 2)):
        part.hover()
        expect(page.locator("#tip h3")).to_have_text("cpour floor")
        expect(page.locator("#tip dd")).to_have_text(["7 to 15", "8", "2"])
        expect(page.locator(".hovered")).to_have_count(2)
    page.locator("#levels .excess").hover()
    expect(page.locator("#tip dd")).to_have_text(["8", "4", "3"])
    page.hover("h1")
    expect(page.locator("#tip")).to_be_hidden()


def test_a_violation_shows_in_both_views(show):
    page = show(SMALL, STARTS, "--from", "28", "--to", "40")
    expect(page.locator("#window")).to_have_text("time 28 to 40")
    expect(page.locator(".violation")).to_have_count(2)
    page.locator(".violation", has_text="crane").click()
    assert marked(page, "involved") == [1, 2]
    band, first, second = (
        part.bounding_box() for part in (page.locator("#levels .band"), bar(page, 1), bar(page, 2))
    )
    assert band["x"] == pytest.approx(second["x"], abs=1.5)
    assert band["x"] + band["width"] == pytest.approx(first["x"] + first["width"], abs=1.5)
    page.locator(".violation", has_not_text="crane").click()
    assert marked(page, "involved") == [2, 3]
    expect(page.locator("#raised .link.broken")).to_have_attribute("data-lag", "3")
    expect(page.locator("#bars .link.broken[data-role]")).to_have_count(1)


def test_both_views_zoom_about_the_pointer_and_pan(show):
    page = show(SMALL, STARTS)

    def box(part):
        page.evaluate("new Promise(done => requestAnimationFrame(() => setTimeout(done)))")
        found = part.bounding_box()
        return found["x"] + found["width"] / 2, found["width"]

    for section, part in (("#network", node(page, 2)), ("#gantt", bar(page, 2))):
        middle, width = box(part)
        part.hover()
        page.mouse.wheel(0, -200)
        page.wait_for_function(
            "([s, w]) => document.querySelector(s).getBoundingClientRect().width > 1.3 * w",
            arg=[f'{section} [data-activity="2"] :is(path, rect)', width],
        )
        assert box(part)[0] == pytest.approx(middle, abs=2)
        page.mouse.down()
        page.mouse.move(middle - 40, part.bounding_box()["y"] + 5)
        page.mouse.up()
        assert box(part)[0] == pytest.approx(middle - 40, abs=3)
        assert marked(page, "chosen") == []
        page.locator(section).get_by_text("Fit").click()
        assert box(part) == pytest.approx((middle, width), abs=2)


@pytest.mark.parametrize("others", [0, 60], ids=["graphviz", "compact"])
def test_names_stay_text(show, others):
    activities = [
        {"id": SCRIPT, "name": IMAGE, "duration": 2, "requests": {IMAGE: 2}},
        {"id": "<!--{0}", "name": "&amp;", "duration": 2},
        *({"id": f"n{k}", "duration": 1} for k in range(others)),
    ]
    instance = {
        "name": "</title>" + SCRIPT,
        "resources": [{"name": IMAGE, "capacity": 1}],
        "activities": activities,
        "lags": [{"from": SCRIPT, "to": "<!--{0}"}],
    }
    page = show(instance, {activity["id"]: 0 for activity in activities})
    expect(page.locator("h1")).to_have_text("</title>" + SCRIPT)
    page.locator(".violation", has_text=IMAGE).click()
    page.fill("#search", "<script>")
    page.press("#search", "Enter")
    expect(page.locator("#details h3").first).to_have_text(SCRIPT + IMAGE)
    node(page, 1).hover(force=True)
    expect(page.locator("#tip h3")).to_have_text("<!--{0}&amp;")
    assert page.locator("img, [src], [href]").count() == 0
    assert page.locator("script").count() == 2
    assert page.evaluate("window.ran") is None


def test_a_network_alone_leaves_out_what_the_flags_hide(show):
    page = show(SMALL, None, "--around", "b")
    expect(page.locator("#gantt")).to_be_hidden()
    node(page, 3).click()
    expect(page.locator("#details .before button")).to_have_text(["b"])


def test_a_thousand_activities_can_be_found_and_read(show):
    draw = random.Random(1)
    before = {j: draw.sample(range(j // 40 * 40 - 40, j // 40 * 40), 5) for j in range(40, 1000)}
    instance = {
        "activities": [{"id": f"t{j}", "duration": draw.randint(2, 9)} for j in range(1000)],
        "lags": [{"from": f"t{i}", "to": f"t{j}"} for j in before for i in before[j]],
    }
    page = show(instance, {f"t{j}": j // 40 * 10 for j in range(1000)})
    expect(page.locator("#omissions")).to_contain_text("960 of 4800 arcs")
    expect(page.locator("#bars .task")).to_have_count(1000)
    page.fill("#search", "t777")
    page.press("#search", "Enter")
    for part in (node(page, 777), bar(page, 777)):
        expect(part).to_be_in_viewport(ratio=0.9)
        assert part.bounding_box()["height"] >= 9
    after = [j for j in before if 777 in before[j]]
    assert (marked(page, "before"), marked(page, "after")) == (sorted(before[777]), after)
    expect(page.locator("#raised .link")).to_have_count(5 + len(after))
