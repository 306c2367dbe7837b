"""A scenario takes an edge, a vertex or a group in every form in which leancut prints one."""

from pathlib import Path

import networkx as nx
import numpy as np
import pandas as pd
import pytest

import leancut as lc
from leancut._graph.any_graph import spelled_edges
from leancut._subjects.failures.results.edge_places import places_of

NAMES = ["s", "Bad-Ems", "it's (old)", -4, (0, 1), 2.5, "7", "a: b", "Ås"]


def failed(graph, *edges):
    """The places of the edges that a scenario fails. With groups, the outcomes hold them."""
    asked = lc.FailureOracle(graph, groups={}).what_if(edges=[list(edges)]).scenarios
    return np.column_stack([asked.edges.items, asked.which]).tolist()


def captioned(tmp_path):
    (path := tmp_path / "g.gml").write_text(
        'graph [ node [ id 1 label "Oslo" ] node [ id 2 label "Oslo" ] node [ id 3 label "A-B C" ]'
        " edge [ source 1 target 2 ] edge [ source 2 target 3 ] ]"
    )
    return lc.read_graph(path)


def test_every_edge_of_a_summary(tmp_path):
    star = [(NAMES[0], name) for name in NAMES[1:]]
    labels = [*NAMES, *(f"L-{i} (x)" for i in range(7))]
    rows = pd.DataFrame({"from": list("aab"), "to": list("bbc"), "km": [1, 2, 3]})
    for graph in (
        lc.Graph(star),
        lc.Graph(star * 2, label=labels, multigraph=True),
        lc.Graph(nx.MultiGraph(star * 2)),
        lc.Graph(rows, label=True),
        captioned(tmp_path),
    ):
        every = np.arange(graph.m)
        for text, place in zip(spelled_edges(graph, every), places_of(graph, every), strict=True):
            assert failed(graph, text) == [place.tolist()], text


def test_captions(tmp_path):
    oracle = lc.FailureOracle(captioned(tmp_path), sources=1)
    assert oracle.lost(vertices=["Oslo #2"]) == oracle.lost(edges=[("Oslo #2", "A-B C")]) == {3}
    with pytest.raises(lc.InputError, match="could be several edges"):
        oracle.lost(edges=["Oslo-Oslo"])


def test_row_numbers():
    rows = pd.DataFrame({"from": [1, 1, 2], "to": [2, 2, 0], "km": [1, 2, 3]})
    for form in ("row 1", "row 1: 1 \N{EN DASH} 2", "row 1: 1 → 2", (2, 1, 1), (1, 2, "row 1")):
        assert failed(rows, form) == [[1, 2, 1]]
    asked_for = lc.Graph(rows, label=True)
    assert failed(asked_for, 1) == failed(asked_for, "1") == [[1, 2, 1]]
    with pytest.raises(lc.InputError, match="label=True for row numbers"):
        failed(rows, 1)
    with pytest.raises(lc.InputError, match="1 is not a pair"):
        lc.FailureOracle(asked_for).lost(edges=(1, 2))
    with pytest.raises(lc.InputError, match="no link True"):
        failed(asked_for, True)


def test_keys():
    graph = nx.MultiGraph([("a", "b", "x"), ("a", "b", "y"), ("b", "c", "x")])
    for form in (("b", "a", "y"), ("a", "b", "key y"), "y (a-b)", "key y: a \N{EN DASH} b"):
        assert failed(graph, form) == [[0, 1, 1]]
    for form, cause in (("y", "give its two ends too"), (("b", "c", "y"), "does not join")):
        with pytest.raises(lc.InputError, match=cause):
            failed(graph, form)


def test_opposite_arcs_have_keys_of_their_own():
    streets = nx.MultiDiGraph()
    streets.add_edges_from(["ab", "ba"], oneway=True, osmid=1)
    oracle = lc.FailureOracle(streets, sources="a", direction="from")
    assert [oracle.lost(edges=[arc]) for arc in streets.edges] == [{"b"}, set()]


def test_groups():
    groups = {"Duct 1": [("a", "b")], 2: [("b", "c")]}
    oracle = lc.FailureOracle([("a", "b"), ("b", "c")], sources="a", groups=groups)
    for name in ("Duct 1", "group 'Duct 1'"):
        assert oracle.lost(groups=[name]) == {"b", "c"}
    for name in (2, "2", "group 2"):
        assert oracle.lost(groups=[name]) == {"c"}
    assert oracle.what_if(groups=np.array([[2]])).losses.tolist() == [1]
    with pytest.raises(lc.InputError, match="no group 3: the groups are named like 'Duct 1'"):
        oracle.lost(groups=[3])


@pytest.mark.parametrize("remove", ["edges", "vertices"])
def test_a_failure_is_a_scenario(remove):
    graph = lc.read_graph(Path(__file__).parents[3] / "examples/fibre.csv", label=True)
    worst, oracle = lc.worst_failure(graph, 2, remove=remove), lc.FailureOracle(graph)
    for edges in (worst.edges, worst.labels):
        assert oracle.lost(edges=edges, vertices=worst.vertices, groups=worst.groups) == worst.lost
