"""GEXF."""

import networkx as nx
import pytest

from format_samples import pairs, read, refusal
from leancut import read_graph

NODES = '<nodes><node id="a"/><node id="b"/><node id="c"/></nodes>'


def gexf(edges, graph="", before=NODES):
    return f"<gexf><graph {graph}>{before}\n<edges>{edges}</edges></graph></gexf>"


def edge(source, target, more=""):
    return f'<edge source="{source}" target="{target}" {more}/>'


@pytest.mark.parametrize("version", ["1.1draft", "1.2draft", "1.3"])
def test_what_networkx_writes(tmp_path, version):
    grid = nx.MultiGraph()
    grid.add_edge("a", "b", weight=2.5, mw=500, label="L7")
    grid.add_edge("a", "b", mw=400, label="L8")
    for x, name in enumerate("abc"):
        grid.add_node(name, label=name.upper(), viz={"position": {"x": x, "y": 5, "z": 0}})
    nx.write_gexf(grid, path := tmp_path / "g.gexf", version=version)
    graph = read_graph(path, weight=True, label="label")
    assert (graph.weights.tolist(), graph.labels) == ([2.5, 1], ["L7", "L8"])
    assert (list(graph.names), graph.captions) == (["a", "b", "c"], ("A", "B", "C"))
    assert graph.positions.tolist() == [[0, 5], [1, 5], [2, 5]]
    assert read_graph(path, weight="mw").weights.tolist() == [500, 400]


@pytest.mark.parametrize(
    ("kind", "options", "m"),
    [
        ("undirected", {}, 3),
        ("mutual", {}, 3),
        ("directed", {}, 2),
        ("directed", {"multigraph": False}, 1),
        ("directed", {"multigraph": True, "two_way": False}, 3),
    ],
)
def test_parallel_edges_are_meant(tmp_path, kind, options, m):
    for default, own in ((f'defaultedgetype="{kind}"', ""), ("", f'type="{kind}"')):
        edges = edge("a", "b", own) * 2 + edge("b", "a", own)
        assert read(tmp_path, "g.gexf", gexf(edges, default), **options).m == m


def test_attvalues_and_their_defaults(tmp_path):
    declared = '<attributes class="edge"><attribute id="0" title="Weight"><default>7</default>'
    own = '<edge source="b" target="c"><attvalues><attvalue for="0" value="3"/></attvalues></edge>'
    content = gexf(edge("a", "b") + own, before=f"{declared}</attribute></attributes>{NODES}")
    assert read(tmp_path, "g.gexf", content, weight=True).weights.tolist() == [7, 3]


def test_times_are_pointed_out(tmp_path):
    values = "".join(f'<attvalue for="weight" value="{t}" start="{t}"/>' for t in (1, 2))
    content = gexf(f'<edge source="a" target="b"><attvalues>{values}</attvalues></edge>')
    assert "times ignored" in str(read(tmp_path, "g.gexf", content).notes)
    assert "2: the edge has more than one" in refusal(tmp_path, "g.gexf", content, weight=True)


def test_nested_nodes_and_foreign_elements(tmp_path):
    group = f'<nodes><node id="all">{NODES}<edges>{edge("a", "b")}</edges></node></nodes>'
    foreign = '<x:edge source="a" target="c"/>' + edge("a", "c", 'xmlns="urn:x"')
    graph = read(tmp_path, "g.gexf", gexf(edge("b", "c") + foreign, before=group))
    assert (graph.n, pairs(graph)) == (4, [("a", "b"), ("b", "c")])
    assert "nested" in str(graph.notes)


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (gexf(edge("a", "z")), "2: the edge's target 'z' is the id of no node"),
        (gexf(edge("a", "b", 'type="both"')), "none of directed"),
        (gexf('<edge source="a"/>'), "has no 'target'"),
        (gexf('<Edge source="a" target="b"/>'), "lower case"),
        (gexf('<xi:include href="more.xml"/>'), "another file"),
        (gexf("", before=NODES + edge("a", "b")), "cannot stand inside"),
        (gexf("<a>" * 2000), "deeper"),
        (gexf("")[:-8], "cut off"),
        ("<gexf><graph/><graph/></gexf>", "second"),
        ("<gexf/>", "missing"),
        ('<!DOCTYPE gexf [<!ENTITY a "b">]><gexf/>', "DOCTYPE"),
    ],
)
def test_refusals(tmp_path, content, cause):
    assert cause in refusal(tmp_path, "g.gexf", content)
