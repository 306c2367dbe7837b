"""The report in headless Chromium."""

import random
import shutil

import networkx as nx
import pytest
from report_samples import facts, sample, study_and_model

import leancut as lc
from leancut._report.figures import figure
from leancut._report.map import facts as map_facts

PLACE = """element => {
    const { left, top } = explorer.view.element.getBoundingClientRect();
    const [x, y] = explorer.view.toScreen(geometry.middle(element));
    return [left + x, top + y];
}"""
PIXEL = """element => {
    const { canvas, width } = explorer.view;
    const middle = geometry.middle(element);
    const end = geometry.middle(network.m + network.ends[2 * element]);
    const at = explorer.view.toScreen([0, 1].map(axis => (middle[axis] + end[axis]) / 2));
    const [x, y] = at.map(own => own * canvas.width / width);
    const copy = new OffscreenCanvas(1, 1).getContext("2d");
    copy.drawImage(canvas, -Math.floor(x), -Math.floor(y));
    return [...copy.getImageData(0, 0, 1, 1).data];
}"""
TRY_EACH = """([facts, failures]) => failures.map(failed => {
    const network = new Network(facts), { lost } = network.after(failed);
    return [lost, new Names(network, facts).loss(lost).join("")];
})"""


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
    page, path, events = (
        browser.new_page(viewport={"width": 900, "height": 600}),
        tmp_path / "report.html",
        [],
    )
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


def place(page, name):
    """In the window, of a node or of the first link between two."""
    page.locator("#map").scroll_into_view_if_needed()
    name = " \N{EN DASH} ".join(name)
    find = "name => range(network.size).find(i => names.parts(i).join('') === name)"
    return page.evaluate(PLACE, page.evaluate(find, name))


def click(page, name):
    page.mouse.click(*place(page, name))
    return page.text_content("#outcome")


def state(page):
    """What has failed, and what is cut off."""
    failed = [
        name.replace(" \N{EN DASH} ", "")
        for name in page.locator("#down button").all_text_contents()
    ]
    return failed, "".join(
        sorted(page.evaluate("explorer.whatIf.lost.map(v => facts.nodeNames[v])"))
    )


def test_choosing_a_row_shows_its_failure(show):
    edges = "ab ac ad ae bc bd be cd ce de  af bg  fg fh fi gh gi hi  ej jk"
    page = show(list(map(tuple, edges.split())), 3)
    assert state(page) == ([], "")
    page.get_by_role("button", name="Show it").click()
    assert state(page) == (["ej"], "jk")
    page.locator(".worst td:nth-child(2) button").last.click()
    assert state(page) == (["af", "bg"], "fghi")
    assert page.inner_text("#outcome") == "2 failed links cut off 4 of the 11 nodes."
    page.locator("[data-panel=link] button").first.press("Enter")
    assert state(page) == (["ej"], "jk")
    page.keyboard.press("ArrowDown")
    assert state(page) == (["jk"], "k")
    page.get_by_role("button", name="Failed nodes").press("Enter")
    page.locator("[data-panel=node] button").first.click()
    assert state(page) == (["e"], "jk")


def test_the_map_is_painted_by_loss_and_then_by_the_failure(show, no_repair):
    page = show(nx.lollipop_graph("abc", "de"), 2)
    page.get_by_role("button", name="Failed links").click()
    red, green, blue, _ = page.evaluate(PIXEL, 3)
    assert red > 2 * max(green, blue)
    assert click(page, "cd") == "1 failed link cuts off 2 of the 5 nodes."
    assert page.evaluate(PIXEL, 4) == [0xE8, 0x89, 0x0C, 255]


def test_clicks_fail_and_restore_links_and_nodes(show, no_repair):
    model = {"sources": "a", "protected": "a", "count_failed": False, "unit": "MW"}
    page = show(nx.cycle_graph("abcdef"), 2, importance={"b": 4, "c": 0.1, "d": 0.2}, **model)
    assert click(page, "bc") == "1 failed link cuts off nothing."
    assert click(page, "e") == (
        "1 failed link and 1 failed node cut off 0.3 of the 4.3 MW, in 2 of the 6 nodes."
    )
    assert page.inner_text("#victims") == "Cut off: d, c."
    click(page, "a")
    assert page.inner_text("#hint").endswith("protected")
    assert click(page, "bc") == "1 failed node cuts off nothing."
    page.get_by_role("button", name="Restore all").click()
    assert state(page) == ([], "")


def test_parallel_links_fail_alone_or_with_shift_together(show, no_repair):
    page = show(lc.Graph([("a", "b"), ("b", "c")], copies=[3, 2]), 2)
    assert click(page, "bc") == "1 failed link cuts off nothing."
    assert click(page, "bc") == ""
    page.keyboard.down("Shift")
    assert click(page, "ab") == "3 failed links cut off 1 of the 3 nodes."


def test_pieces_are_weighed_beyond_the_digits_of_a_float(show, no_repair):
    page = show(nx.path_graph("abc"), 2, importance={"a": 2**55, "c": 2**55 + 1})
    assert f"an importance of {2**55:,} out of {2**56 + 1:,}" in click(page, "b")


def test_the_keyboard_does_what_the_pointer_does(show, no_repair):
    page = show(nx.path_graph("abcde"), 2, groups={"duct": [("a", "b"), ("d", "e")]})
    page.locator("#map").focus()
    for key in ("ArrowRight", "Enter"):  # the first step is to the middle
        page.keyboard.press(key)
    assert state(page) == (["c"], "de")
    for key in ("Space", "ArrowRight", "Enter"):
        page.keyboard.press(key)
    assert state(page) in [(["cd"], "de"), (["bc"], "ab")]
    page.locator("#down button").press("Enter")
    assert state(page) == ([], "")
    page.get_by_role("searchbox").fill("DUCT")
    page.keyboard.press("Enter")
    assert state(page) == (["Group duct"], "ae")
    page.locator("#map").press("Escape")
    assert state(page) == ([], "")


def test_the_page_loses_what_the_definition_does(show, no_repair):
    page = show([(0, 1)], 1)
    for seed in range(30):
        (graph, model, reference), rng = sample(seed, 10), random.Random(seed)
        elements = reference.failing_edges + [graph.m + v for v in range(graph.n)]
        failures = [rng.sample(elements, rng.randint(1, min(4, graph.n))) for _ in range(12)]
        answers = page.evaluate(TRY_EACH, [facts(lc.report(graph, 1, **model)), failures])
        for failed, (shown, sentence) in zip(failures, answers, strict=True):
            nodes = [i - graph.m for i in failed if i >= graph.m]
            lost = reference.lost([i for i in failed if i < graph.m], nodes)
            assert set(shown) == lost
            assert not lost or f"{len(lost)} of the {graph.n} nodes" in sentence
            if lost and reference.importance:
                assert f"importance of {figure(reference.worth(lost))} out" in sentence


def test_the_page_follows_arrows_and_groups(show, no_repair):
    page = show([(0, 1)], 1)
    for seed in range(40):
        (study, model), rng = study_and_model(seed, 8), random.Random(seed)
        size = len(study.edges) + study.n + len(study.groups or ())
        elements = [i for i in range(size) if i not in study.protected_edges]
        failures = [rng.sample(elements, rng.randint(1, 3)) for _ in range(12)]
        answers = page.evaluate(TRY_EACH, [facts(lc.report(study.graph, 1, **model)), failures])
        for failed, (shown, _) in zip(failures, answers, strict=True):
            assert set(shown) == study.outcome(set(failed))[0]


def test_the_map_zooms_and_a_drag_fails_nothing(show, no_repair):
    page = show(nx.cycle_graph("abcd"), 2)
    (x, y), (other, _) = place(page, "a"), place(page, "c")
    page.mouse.move(x, y)
    page.mouse.down()
    page.mouse.move(x + 30, y)
    page.mouse.up()
    assert place(page, "a")[0] == pytest.approx(x + 30, abs=1)
    assert state(page) == ([], "")
    page.get_by_role("button", name="Zoom in").click()
    assert place(page, "a")[0] - place(page, "c")[0] == pytest.approx(1.6 * (x - other))
    page.get_by_role("button", name="Show all").click()
    assert place(page, "a")[0] == pytest.approx(x)


def test_every_text_of_the_users_stays_text(show):
    plain = ["</script><img src=x>", "<!--", "\"'&amp;", "$script", "</title></svg>"]
    edges = [(plain[0], name) for name in (*plain[1:], "\ud800\0\u202e")]
    graph, tag = lc.Graph(edges, label=plain), "<img src=x>"
    model = {"importance": [1] * 6, "groups": {tag: edges[:1]}, "group_probability": 0.1}
    page = show(graph, 2, title=f"</title>{tag}", unit=tag, edge_probability=0.1, **model)
    assert page.evaluate("facts.nodeNames") == [*plain, r"\ud800\x00\u202e"]
    assert page.title() == f"</title>{tag}: weak spots"
    page.locator("ol button").first.click()
    assert page.inner_text("#down") == plain[0]
    assert ", ".join(plain[2:]) in page.inner_text("#victims")
    assert page.locator("img").count() == 0


def test_the_page_fits_a_narrow_window_and_prints_both_lists(show):
    page = show("examples/backbone.graphml", 3, edge_probability=0.01)
    page.set_viewport_size({"width": 360, "height": 640})
    assert page.evaluate("document.documentElement.scrollWidth") <= 360
    page.emulate_media(media="print")
    assert page.locator("[data-panel]:visible").count() == 2
    assert not page.get_by_role("searchbox").is_visible()
    assert page.locator("summary").first.is_visible()  # or a list would seem complete


def test_a_page_without_a_map_or_without_links_loads(show, monkeypatch):
    for n in (0, 1):
        assert "nothing can split" in show(nx.empty_graph(n), 2).inner_text("h1")
    monkeypatch.setattr(map_facts, "MOST_DRAWN", 2)
    page = show(nx.path_graph(4), 2)
    page.get_by_role("button", name="Failed nodes").click()
    assert page.locator("[data-panel=node]").is_visible()
