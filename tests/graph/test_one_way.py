"""Edges that lead only from their first end to their second."""

import pickle

import networkx as nx
import numpy as np
import pytest

import leancut as lc


def streets(graph):
    """Like ["a>b", "b-c"]. The ends of a two-way edge are sorted."""
    marks = [False] * graph.m if graph.one_way is None else graph.one_way
    pairs = [list(map(str, pair)) for pair in graph.names.pairs(graph.edges)]
    return sorted(
        ">".join(pair) if mark else "-".join(sorted(pair))
        for pair, mark in zip(pairs, marks, strict=True)
    )


def test_a_mask():
    edges = np.array([(2, 1), (1, 1), (1, 0), (0, 2)])
    graph = lc.Graph(edges, one_way=[True, True, False, True])
    assert graph.edges.tolist() == [[2, 1], [1, 0], [0, 2]]
    assert graph.one_way.tolist() == [True, False, True]
    assert graph.notes == ("dropped 1 loop", "marked 2 edges as one-way")
    assert not graph.one_way.flags.writeable
    assert lc.Graph(edges, one_way=np.zeros(4, dtype=bool)).one_way is None
    assert lc.Graph(edges).one_way is None


@pytest.mark.parametrize(
    ("options", "expected"),
    [
        ({}, ["a>b", "b-c", "b>a", "b>c", "d>c"]),
        ({"multigraph": True}, ["a>b", "b-c", "b>a", "b>c", "d>c", "d>c"]),
        ({"multigraph": False}, ["a-b", "b-c", "d>c"]),
        ({"two_way": True}, ["a>b", "b-c", "b>a", "b>c", "d>c", "d>c"]),
    ],
)
def test_merged_repeats_lead_wherever_one_of_them_did(options, expected):
    pairs = list(map(tuple, ["ab", "ba", "bc", "bc", "dc", "cd"]))
    assert streets(lc.Graph(pairs, one_way=[1, 1, 1, 0, 1, -1], **options)) == expected


def test_osmnx_marks_its_own():
    town = nx.MultiDiGraph()
    town.add_edges_from(["ab", "bc", "ca", "ac"], oneway=True, osmid=1)
    town.add_edges_from(["cd", "dc"], oneway=False, osmid=2)
    assert streets(lc.Graph(town)) == ["a>b", "a>c", "b>c", "c-d", "c>a"]
    assert streets(lc.Graph(town, one_way=False)) == ["a-b", "a-c", "a-c", "b-c", "c-d"]


def test_saved_and_pickled(tmp_path):
    graph = lc.Graph([("b", "a"), ("b", "c")], one_way=[True, False])
    graph.save(tmp_path / "g.leancut")
    copies = lc.load(tmp_path / "g.leancut"), lc.read_graph(tmp_path / "g.leancut")
    for copy in (*copies, pickle.loads(pickle.dumps(graph))):
        assert streets(copy) == ["b-c", "b>a"]
