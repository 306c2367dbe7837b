"""The report's words, files and size, and the notebook drawings."""

import re

import networkx as nx
import pytest
from report_samples import cells, facts, headline, words

import leancut as lc
from leancut._cli import main
from leancut._report.map import facts as map_facts

pytestmark = pytest.mark.usefixtures("no_repair")


@pytest.mark.parametrize(
    ("graph", "k", "start"),
    [
        (nx.empty_graph(0), 3, "The network has no nodes"),
        (nx.empty_graph(1), 3, "The network has only one node"),
        (nx.empty_graph(3), 3, "The network is already apart, in 3 pieces"),
        (nx.path_graph(3), 1, "No failure was examined"),
        (nx.path_graph(2), 10**30, "One failed link can cut off 1 of the 2 nodes"),
        (nx.complete_graph(5), 4, "No failure of up to 3 links splits the network."),
        (nx.star_graph(5), 2, "One failed node can cut off 4 of the 6 nodes"),
        (nx.MultiGraph([(0, 1), (0, 1)]), 3, "2 links that fail together can cut off 1 of"),
    ],
)
def test_the_page_opens_with_the_finding(graph, k, start):
    assert headline(lc.report(graph, k)).startswith(start)


def test_a_few_nodes_without_a_source_do_not_lead():
    edges = [(0, 1), (1, 2), (2, 3), (8, 9)]
    page = lc.report(edges, 2, sources=0)
    assert headline(page) == "One failed link can cut off 3 of the 6 nodes from the source."
    assert "2 nodes have no path to a source even now." in page
    assert "even now" in headline(lc.report(edges, 2, sources=8))


def test_a_node_that_loses_only_itself_does_not_lead():
    graph = nx.Graph(["ab", "bc", "ca", "ad"])
    page = lc.report(graph, 2, sources="a", importance={"b": 900, "d": 43.7444}, unit="MW")
    assert headline(page) == "One failed link can cut off 43.74 of the 943.7 MW from the source."
    assert "One failed node can cut off 900 of the 943.7 MW" in words(page)


def test_the_unit_of_a_demand_comes_from_the_file(tmp_path):
    stakes, path = {"importance": "demand", "sources": "supply"}, tmp_path / "page.html"
    assert "of the 1,090 MW" in headline(lc.report("examples/grid.m", 2, **stakes))
    assert "MW" not in words(lc.report("examples/grid.m", 2, importance={1: 5}))
    flags = "-k 2 --importance-attribute demand --unit <kW>"
    assert main(["report", "examples/grid.m", *flags.split(), "-o", str(path)]) == 0
    assert "of the 1,090 <kW>" in headline(path.read_text(encoding="utf-8"))


def test_junctions_are_named_by_their_streets():
    streets = nx.MultiGraph()
    for u, v, name in [(1, 2, "Main"), (2, 3, "Main"), (2, 4, "Side"), (3, 5, "Main"), (5, 6, "")]:
        streets.add_edge(10**9 + u, 10**9 + v, name=name, osmid=u)
    page = lc.report(streets, 2)
    names = (
        "End of Main, Main & Side, Point on Main, End of Side, Point on Main (2), Point near Main"
    )
    assert facts(page)["nodeNames"] == names.split(", ")
    assert "Main at SideCut off: 3 nodes on Main" in words(page)
    assert "1000000" not in words(page)
    assert "key" not in facts(page)["linkNames"][-1]
    streets.add_edges_from([(10**9 + 6, 7), (7, 8), (7, 9)])
    assert "Cut off: 3 nodes near Main." in words(lc.report(streets, 2))


def test_more_failures_lead_only_if_they_lose_over_ten_times_more():
    def ring_with_a_spur(n):
        return lc.report([*nx.cycle_graph(n).edges, (0, "spur")], sources=1, protected=1)

    assert headline(ring_with_a_spur(10)).startswith("One failed link can cut off 1 of")
    page = ring_with_a_spur(11)
    assert headline(page).startswith("2 links that fail together can cut off 11 of")
    assert "One failed link can cut off 1 of" in page


def test_a_loss_of_everything_says_so():
    page = lc.report(nx.path_graph("abc"), 2, sources="a", importance={"c": 5}, unit="homes")
    assert headline(page) == "One failed link can cut off all 5 homes from the source."


def test_a_group_is_named():
    page = lc.report(nx.cycle_graph("abc"), 2, groups={"<duct>": [("a", "b"), ("b", "c")]})
    assert headline(page) == "One failed group of links can cut off 1 of the 3 nodes."
    assert "Group <duct> (2 links)" in words(page)


def test_the_levels_are_by_capacity():
    page = lc.report(lc.Graph([(0, 1), (1, 2), (2, 3)], weights=[2, 5, 9]), 8)
    assert [row[:3] for row in cells(page, "levels")] == [
        ["0 to under 2", "1", "4 100%"],
        ["2 to under 5", "2", "3 75%"],
        ["5 to under 8", "3", "2 50%"],
    ]


def test_the_page_is_written_but_never_over_its_input(tmp_path):
    source, target = tmp_path / "net.txt", tmp_path / "net.html"
    source.write_text("a b\nb c\n")
    assert lc.report(source, 2, target) == target.read_text(encoding="utf-8")
    with pytest.raises(lc.InputError, match="own file"):
        lc.report(source, 2, source)
    assert source.read_text() == "a b\nb c\n"


def test_a_hypergraph_is_refused():
    with pytest.raises(lc.InputTypeError, match="needs a graph"):
        lc.report(lc.Hypergraph([[1, 2, 3]]), 2)


def test_a_network_too_large_to_draw_leaves_the_page_small(monkeypatch):
    monkeypatch.setattr(map_facts, "MOST_DRAWN", 100)
    hubs = ['"' * 10_000 + end for end in "ab"]
    page = lc.report([(hub, v) for hub in hubs for v in range(700)], 1000, time_limit=0)
    assert len(page.encode()) < 200_000
    assert "are not drawn" in page


def results(graph, u, v):
    return [
        lc.k_edge_components(graph, 3),
        lc.gomory_hu_tree(graph, 3),
        lc.gomory_hu_tree(graph, terminals=[u, v]),
        lc.gomory_hu_tree(graph, terminals=[u, v]).min_cut(u, v),
        lc.lean_tree_decomposition(graph, 3),
        lc.disjoint_paths(graph, u, v),
        lc.VertexConnectivityIndex(graph, 3),
        lc.minimum_edge_cut(lc.Hypergraph(graph.edges)),
    ]


@pytest.mark.parametrize("middle", [1, 3000])
def test_notebook_drawings_are_small_and_show_names_as_text(middle):
    ends = "<script>\ud800", "\0" + "&" * 9999
    for result in results(nx.Graph((end, v) for end in ends for v in range(middle)), *ends):
        html = result._repr_html_()
        assert type(result).__name__ in html
        assert "<script" not in html
        assert "\0" not in html
        assert len(html.encode()) < 20_000


def test_a_notebook_shows_the_sizes_of_bags():
    html = lc.lean_tree_decomposition(nx.lollipop_graph(5, 1), 2)._repr_html_()
    assert sorted(re.findall(r">(\d+)</text></g>", html)) == ["2", "5"]


def test_a_notebook_shows_empty_results():
    for job in (lc.k_edge_components, lc.gomory_hu_tree, lc.lean_tree_decomposition):
        assert "vertices=0" in job([], 2)._repr_html_()


def test_the_page_claims_no_more_than_the_graph_allows():
    page = lc.report(nx.complete_graph(4), 10**30)
    assert "up to 6 links or 2 nodes at once." in page
    rising = lc.Graph([(v, v + 1) for v in range(30)], weights=range(1, 31))
    assert "rows are left out" in lc.report(rising, 100, time_limit=0)
