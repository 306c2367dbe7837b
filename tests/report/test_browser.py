"""The report in headless Chromium."""

import random
import shutil
from collections import Counter

import networkx as nx
import pytest
from report_samples import sample

import leancut as lc
from failure_study import some_study
from leancut._base.wording import amount

NAMES_AT = """shapes => shapes.map(shape => shape.dataset.ends.split(" ").map(
    i => shape.parentNode.querySelectorAll("circle")[i].textContent).sort().join(""))"""


@pytest.fixture(scope="module")
def browser():
    api = pytest.importorskip("playwright.sync_api", reason="playwright is not installed")
    if not (chromium := shutil.which("chromium") or shutil.which("chromium-browser")):
        pytest.skip("Chromium is not installed")
    with api.sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=chromium)


@pytest.fixture
def show(browser, tmp_path):
    """Opens a report, and fails the test after any message, error or request."""
    page, path, events = browser.new_page(), tmp_path / "report.html", []
    page.on("console", lambda message: events.append(message.text))
    page.on("pageerror", lambda error: events.append(error))
    page.on("request", lambda request: request.url == path.as_uri() or events.append(request.url))

    def show(graph, k, **options):
        lc.report(graph, k, path, **options)
        page.goto(path.as_uri())
        return page

    yield show
    page.close()
    assert events == []


def highlighted(page):
    links = sorted(page.eval_on_selector_all("line.failed", NAMES_AT))
    nodes = [page.locator(f"circle.{state}").all_text_contents() for state in ("failed", "lost")]
    return links, *("".join(sorted(names)) for names in nodes)


def middle(page, *names):
    """Of a node, or between two, in the window."""
    page.locator(".canvas svg").scroll_into_view_if_needed()
    boxes = [page.locator(f'circle:has(title:text-is("{name}"))').bounding_box() for name in names]
    x = sum(box["x"] + box["width"] / 2 for box in boxes)
    y = sum(box["y"] + box["height"] / 2 for box in boxes)
    return x / len(boxes), y / len(boxes)


def click(page, *names):
    page.mouse.click(*middle(page, *names))
    return page.inner_text("#outcome")


def test_choosing_a_failure_highlights_it(show):
    edges = "ab ac ad ae bc bd be cd ce de  af bg  fg fh fi gh gi hi  ej jk"
    page = show(list(map(tuple, edges.split())), 3)
    assert highlighted(page) == (["ej"], "", "jk")
    page.locator(".worst .link button").last.click()
    assert highlighted(page) == (["af", "bg"], "", "fghi")
    assert page.inner_text("#outcome") == "2 failed links cut off 4 of the 11 nodes."
    page.keyboard.press("ArrowUp")
    assert highlighted(page) == (["ej"], "", "jk")
    page.get_by_role("button", name="Node failures").press("Enter")
    page.locator(".panel:visible button").first.click()
    assert highlighted(page) == ([], "e", "jk")


def test_clicks_fail_and_restore_links_and_nodes(show):
    load = {"b": 4, "c": 0.1, "d": 0.2}
    model = {"sources": "a", "protected": "a", "importance": load, "count_failed": False}
    page = show(nx.cycle_graph("abcdef"), 2, **model)
    assert click(page, "b", "c") == "1 failed link cuts off nothing."
    assert click(page, "e") == (
        "1 failed link and 1 failed node cut off 2 of the 6 nodes from the source: "
        "an importance of 0.3 out of 4.3."
    )
    assert highlighted(page) == (["bc"], "e", "cd")
    assert page.inner_text("#victims") == "Cut off: d, c."
    click(page, "a")
    assert page.inner_text("#hint") == "a is protected, and cannot fail"
    assert click(page, "b", "c") == "1 failed node cuts off nothing."
    page.get_by_role("button", name="Restore all").click()
    assert highlighted(page) == ([], "", "")


def test_parallel_links_fail_one_by_one(show):
    page = show(lc.Graph([("a", "b"), ("b", "c")], copies=[3, 2]), 2)
    page.get_by_role("button", name="Restore all").click()
    assert click(page, "b", "c") == "1 failed link cuts off nothing."
    assert page.inner_text("#down") == "b \N{EN DASH} c (1 of 2 links)"
    assert click(page, "b", "c") == "2 failed links cut off 1 of the 3 nodes."
    assert click(page, "b", "c").startswith("Nothing has failed")
    page.keyboard.down("Shift")
    assert click(page, "a", "b") == "3 failed links cut off 1 of the 3 nodes."


def test_a_link_is_one_link_whatever_its_capacity_and_a_protected_one_holds(show):
    graph = lc.Graph([("a", "b"), ("b", "c")], weights=[2.5, float("inf")])
    page = show(graph, 2, protected_edges=[("a", "b")])
    page.get_by_role("button", name="Restore all").click()
    assert click(page, "a", "b").startswith("Nothing has failed")
    assert click(page, "b", "c") == "1 failed link cuts off 1 of the 3 nodes."


def test_pieces_are_weighed_beyond_the_digits_of_a_float(show):
    page = show(nx.path_graph("abc"), 2, importance={"a": 2**55, "c": 2**55 + 1})
    page.get_by_role("button", name="Restore all").click()
    assert f"an importance of {2**55:,} out of {2**56 + 1:,}" in click(page, "b")
    assert highlighted(page) == ([], "b", "a")


def test_the_keyboard_does_what_the_pointer_does(show):
    page = show(nx.path_graph("abcde"), 2)
    page.locator(".canvas svg").focus()
    for key in ("Escape", "ArrowRight", "Enter"):  # the first step is to the middle
        page.keyboard.press(key)
    assert highlighted(page) == ([], "c", "de")
    for key in ("Space", "ArrowRight", "Enter"):
        page.keyboard.press(key)
    assert highlighted(page) in [(["cd"], "", "de"), (["bc"], "", "ab")]
    page.locator("#down button").press("Enter")
    assert highlighted(page) == ([], "", "")
    page.get_by_role("searchbox").fill("B a")
    page.keyboard.press("Enter")
    assert highlighted(page) == (["ab"], "", "a")


CHOOSE_EACH = """() => [...document.querySelectorAll(".worst button, .panel button")].map(entry => {
    entry.click();
    const stated = Number(entry.querySelector(".loss b").textContent);
    return [stated, document.querySelectorAll("circle.lost").length];
})"""

FAIL_BY_NAME = """names => names.map(name => {
    const find = document.getElementById("find");
    find.value = name;
    find.dispatchEvent(new Event("input"));
    [...document.querySelectorAll("#found button")]
        .find(chip => chip.textContent.replace(/ [(].*/, "") === name)?.click();
    return [[...document.querySelectorAll("circle.lost")].map(disc => Number(disc.textContent)),
            document.getElementById("outcome").textContent];
})"""


@pytest.mark.parametrize("seed", range(20))
def test_the_page_loses_what_the_definition_does(show, seed):
    (graph, model, reference), rng = sample(seed, 10), random.Random(seed)
    pairs = [tuple(sorted(ends)) for ends in reference.edges]
    limit = Counter((v,) for v in range(graph.n) if v not in reference.protected)
    limit.update(pairs[e] for e in reference.failing_edges)
    names, expected, down = [], [], Counter()
    for _ in range(60):
        item = rng.choice(list(+down) if len(+down) > 3 else list(limit))
        down[item] = (down[item] + 1) % (limit[item] + 1)
        links = [e for e in reference.failing_edges if down[pairs[e]] == limit[pairs[e]]]
        nodes = [v for v in range(graph.n) if down[v,]]
        names.append(" \N{EN DASH} ".join(map(str, item)))
        expected.append((reference.lost(links, nodes), set(nodes)))
    answers = show(graph, 1, **model).evaluate(FAIL_BY_NAME, names)
    for (shown, words), (lost, failed) in zip(answers, expected, strict=True):
        assert shown == sorted(lost - failed)
        assert not lost or f"off {len(lost)} of the {graph.n} nodes" in words
        if lost and reference.importance:
            assert f"importance of {amount(reference.worth(lost))} out" in words


def test_the_drawing_zooms_and_moves(show):
    page = show(nx.path_graph(4), 2)
    world = page.locator(".world")
    page.get_by_role("button", name="Zoom in").click()
    zoomed = world.bounding_box()
    page.get_by_role("button", name="Show all").click()
    assert zoomed["width"] > 1.4 * world.bounding_box()["width"]
    page.locator(".canvas svg").hover(position={"x": 50, "y": 50})
    before, frame = world.bounding_box(), page.locator(".canvas svg").bounding_box()
    page.mouse.down()
    page.mouse.move(frame["x"] + 90, frame["y"] + 50)
    assert world.bounding_box()["x"] == pytest.approx(before["x"] + 40, abs=2)


def test_a_drag_fails_nothing(show):
    page = show(nx.cycle_graph("abcd"), 2)
    x, y = middle(page, "a")
    page.mouse.move(x, y)
    page.mouse.down()
    page.mouse.move(x + 30, y)
    page.mouse.up()
    assert highlighted(page) == ([], "", "")


def test_names_and_the_title_stay_text(show):
    plain = ["</script><img src=x>", "<!--", "\"'&amp;", "$script", "</title></svg>"]
    page = show(nx.star_graph([*plain, "\ud800\0\u202e"]), 2, title="</title><img src=x>")
    assert page.locator(".world circle").all_text_contents() == [*plain, r"\ud800\x00\u202e"]
    assert page.title() == "</title><img src=x>: weak spots"
    assert page.inner_text("#down") == plain[0]
    assert ", ".join(plain[2:]) in page.inner_text("#victims")
    assert page.locator("img").count() == 0


def test_labels_of_links_stay_text(show):
    label = "</script><!--<img src=x>&amp;"
    page = show(lc.Graph([("a", "b")], label=[label]), 2)
    assert page.inner_text("#down") == f"{label}: a \N{EN DASH} b"
    assert page.locator("img").count() == 0


def test_a_large_graph_is_drawn_as_parts_and_fits_a_narrow_window(show):
    graph = nx.wheel_graph(7000)
    nx.add_cycle(graph, ["a", "b", "c"])
    graph.add_edge("a", 5)
    page = show(graph, 2)
    assert highlighted(page) == (["3 nodes7,000 nodes"], "", "3 nodes")
    page.set_viewport_size({"width": 360, "height": 640})
    page.locator(".worst .node button").click()
    assert page.locator("svg:visible circle.failed").all_text_contents() == ["node 5"]
    assert page.evaluate("document.documentElement.scrollWidth") <= 360


@pytest.mark.parametrize("n", [0, 1])
def test_a_graph_without_edges_loads(show, n):
    assert "nothing can split" in show(nx.empty_graph(n), 2).inner_text("h1")


@pytest.mark.parametrize("seed", range(12))
def test_the_page_follows_arrows_and_groups(show, seed):
    study = some_study(8, rng := random.Random(seed), arrows=True, groups=True)
    study.protected_edges, study.importance, study.count_failed = (), None, False
    model = {name: value for name, value in study.keywords.items() if name != "remove"}
    page = show(study.graph, 3, **model)
    for stated, shown in page.evaluate(CHOOSE_EACH):
        assert stated == shown
    page.get_by_role("button", name="Restore all").click()
    arrows = study.one_way if study.direction != "either" else ()
    names = [
        f"{u} \N{RIGHTWARDS ARROW} {v}" if e in arrows else f"{min(u, v)} \N{EN DASH} {max(u, v)}"
        for e, (u, v) in enumerate(study.edges)
    ]
    names += map(str, range(study.n))
    protected = {len(study.edges) + v for v in study.protected}
    failed = rng.sample(sorted(set(range(len(names))) - protected), 4)
    for at, (lost, _) in enumerate(page.evaluate(FAIL_BY_NAME, [names[i] for i in failed]), 1):
        assert set(lost) == study.outcome(failed[:at])[0]


def test_opposite_one_way_links_fail_one_by_one(show):
    graph = lc.Graph([("a", "b"), ("b", "a")], one_way=[True, True])
    page = show(graph, 2, sources="b", direction="from")
    page.get_by_role("button", name="Restore all").click()
    assert click(page, "a", "b") == "1 failed link cuts off nothing."
    assert page.inner_text("#down") == "a \N{RIGHTWARDS ARROW} b"
    assert click(page, "a", "b").startswith("2 failed links cut off 1 of the 2 nodes")
    assert click(page, "a", "b").startswith("Nothing has failed")
