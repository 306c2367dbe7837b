"""Node-link JSON and Cytoscape's."""

import json
from functools import partial

import networkx as nx
import pytest

from format_samples import pairs, read, refusal
from leancut import RepeatedRowsWarning

PATH = [("a", "b"), ("b", "c")]
every_export = pytest.mark.parametrize(
    "export", [nx.node_link_data, partial(nx.node_link_data, edges="links"), nx.cytoscape_data]
)


def load(folder, document, **options):
    return read(folder, "g.json", json.dumps(document), **options)


def links(*ends):
    return [{"source": source, "target": target} for source, target in ends]


def named(key, names):
    return [{key: name} for name in names]


@every_export
def test_what_networkx_writes(tmp_path, export):
    assert pairs(load(tmp_path, export(nx.Graph([(2, 0), (0, 1)])))) == [(0, 1), (0, 2)]
    assert pairs(load(tmp_path, export(nx.grid_2d_graph(1, 2)))) == [("(0, 0)", "(0, 1)")]
    assert load(tmp_path, export(nx.empty_graph(3))).n == 3
    for weights in ([2**60 + 1, 3], [0.1, float("inf")]):
        weighted = nx.Graph((u, v, {"mw": w}) for (u, v), w in zip(PATH, weights, strict=True))
        assert load(tmp_path, export(weighted), weight="mw").weights.tolist() == weights


@every_export
def test_multigraph_and_directed(tmp_path, export):
    arcs = [("a", "b", "L7", {}), ("a", "b", "L8", {}), ("b", "a", "L9", {})]
    assert load(tmp_path, export(nx.MultiGraph(arcs))).labels == ["L7", "L8", "L9"]
    assert load(tmp_path, export(nx.MultiDiGraph(arcs))).m == 2
    assert load(tmp_path, export(nx.DiGraph(arc[:2] for arc in arcs))).m == 1


@pytest.mark.parametrize("stated", [{}, {"directed": False, "multigraph": False}])
def test_other_repeats_are_pointed_out(tmp_path, stated):
    document = {"nodes": named("id", "ab"), "links": links("ab", "ab"), **stated}
    with pytest.warns(RepeatedRowsWarning):
        assert load(tmp_path, document).m == 1
    assert load(tmp_path, document, multigraph=True).m == 2


@pytest.mark.parametrize(
    "document",
    [
        {"nodes": named("name", "bac"), "links": links((1, 0), (0, 2))},
        {"nodes": named("id", "bac"), "links": links((1, 0), (0, 2))},
        {"nodes": named("name", "abc"), "links": links(*PATH)},
        {"nodes": list("abc"), "edges": [{"from": u, "to": v} for u, v in PATH]},
        {"nodes": named("id", "abc"), "links": links(*(named("id", pair) for pair in PATH))},
        {"nodes": named("key", "abc"), "edges": links(*PATH)},
    ],
)
def test_what_ends_refer_to(tmp_path, document):
    assert pairs(load(tmp_path, document)) == PATH


def test_graphology(tmp_path):
    edges = [
        {"key": f"L{mw}", "source": u, "target": v, "undirected": True, "attributes": {"mw": mw}}
        for u, v, mw in [("a", "b", 4), ("b", "a", 5)]
    ]
    nodes = [{"key": key, "attributes": {"x": x, "y": 1}} for x, key in enumerate("ab")]
    document = {"options": {"type": "mixed", "multi": True}, "nodes": nodes, "edges": edges}
    graph = load(tmp_path, document, weight="mw")
    assert (graph.weights.tolist(), graph.labels) == ([4, 5], ["L4", "L5"])
    assert graph.positions.tolist() == [[0, 1], [1, 1]]


def test_the_forms_of_cytoscape(tmp_path):
    nodes = [
        {"data": {"id": str(x), "SUID": x, "name": name, "parent": "box"}, "position": {"x": x}}
        for x, name in enumerate("abc")
    ]
    for node in nodes:
        node["position"]["y"] = 2
    nodes.append({"data": {"id": "box"}})
    edges = [{"data": link} for link in links("01", "12")]
    for elements in ({"nodes": nodes, "edges": edges}, edges + nodes):
        for document in (elements, {"elements": elements}):
            graph = read(tmp_path, "g.cyjs", json.dumps(document))
            assert (graph.n, pairs(graph)) == (3, PATH)
            assert graph.positions.tolist() == [[0, -2], [1, -2], [2, -2]]


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ('{"format": "leancut-json", "nodes": [], "edges": []}', "result of leancut"),
        ('{"nodes": [], "adjacency": []}', "no graph"),
        ("[[1, 2], [2, 3]]", "no graph"),
        ('{"nodes": [{"id": "}"}],\n"links": [\n{"a": {},\n"source": "}"}]}', "3: the edge has no"),
        ('{"nodes": [{"id": 1}, {"id": 2}], "links": [{"source": 0, "target": 1}]}', "of no node"),
        ('{"nodes": [{"id": 1}, {"id": "1"}], "links": []}', "two nodes"),
        ('{"nodes": [], "links": [{}], "edges": [{}]}', "both"),
        ('{"nodes": [], "links": [{}], "links": []}', "more than one 'links'"),
        ('{"nodes": [], "links": [[0, 1]]}', "list of objects"),
        ('{"nodes": [], "links": [], "multigraph": "no"}', "true or false"),
        ('{"nodes": [', "cut off"),
        ("[" * 5000, "deeper"),
    ],
)
def test_refusals(tmp_path, content, cause):
    assert cause in refusal(tmp_path, "g.json", content)
