"""The checkers of cacti, separator lists and SPQR trees find each kind of wrong one."""

import random

import numpy as np
import pytest

import leancut as lc
from families import harary
from graphs import clique, ears, glued, graph_of, ring, strip
from leancut._arrays import Lists

PRISM = [*ring(3), *((u + 3, v + 3) for u, v in ring(3)), (0, 3), (1, 4), (2, 5)]


def int32(values):
    return np.array(values, dtype=np.int32)


@pytest.mark.parametrize(
    ("edges", "nodes", "parent", "rings", "cause"),
    [
        (ring(4), [0, 2, 3, 4], [0, 1, 1, 1], [], "splits node 1 is missing"),
        (ring(4), [0, 2, 4, 3], [0, 1, 1, 1], [1], "do not form a ring"),
        (ring(4), [0, 2, 4, 5], [0, 1, 1, 3, 3], [], "form one ring"),
        (ring(4), [0, 1, 2, 3], [0, 1, 2], [], "is missing"),
        (ring(4), [0, 0, 1, 1], [0], [], "separates"),
        (ring(4), [0, 1, 0, 2], [0, 1], [], "differ in size"),
        (ring(4), [0, 1, 0, 1], [0], [], "a cut of size 2"),
        (ring(4), [0, 0, 0, 0], [], [], "a cut of size 2"),
        (PRISM, [1, 2, 3, 4, 5, 6], [0] * 6, [], "splits node 0 is missing"),
        (clique(range(4)), [0, 1, 2, 3], [0] * 3, [], "splits node 0 is missing"),
    ],
)
def test_wrong_cacti(edges, nodes, parent, rings, cause):
    wrong = lc.Cactus(lc.Graph(np.array(edges)), int32(nodes), int32(parent), int32(rings))
    with pytest.raises(lc.VerificationError, match=cause):
        lc.verify(edges, wrong)


def test_any_tree_edge_that_is_taken_out_of_a_cactus_is_missed():
    for seed in range(60):
        cuts = lc.all_minimum_cuts(graph := graph_of(*glued(seed, 40, 3 + seed % 2)))
        parent = cuts.tree_edges[:, 0]
        free = ~np.isin(cuts.tree_edges, cuts.rings).any(axis=1)
        if free.any():
            gone = random.Random(seed).choice(np.flatnonzero(free)) + 1
            number = np.arange(len(parent) + 1) - (np.arange(len(parent) + 1) > gone)
            number[gone] = parent[gone - 1]
            arrays = cuts.nodes, np.delete(parent, gone - 1), cuts.rings
            with pytest.raises(lc.VerificationError):
                lc.verify(graph, lc.Cactus(graph, *(int32(number[a]) for a in arrays)))


def test_a_cactus_of_another_graph():
    cuts = lc.all_minimum_cuts(ring(5))
    for other in (lc.Graph(ring(5), weights=[2] * 5), [*ring(5), (0, 2)], strip(5, 1)):
        with pytest.raises(lc.VerificationError):
            lc.verify(other, cuts)


def test_a_cactus_beyond_the_budget_is_sampled(monkeypatch):
    monkeypatch.setattr("leancut._verify.dispatch._BUDGET", 1)
    cuts = lc.all_minimum_cuts(edges := harary(50))
    assert "flows)" in lc.verify(edges, cuts).by_sample[0]
    assert lc.verify(edges, cuts, full=True).complete


@pytest.mark.parametrize(
    ("rows", "complete", "cause"),
    [
        ([[0, 2]], True, "1, 3 is missing"),
        ([[0, 2], [1, 3], [0, 1]], True, "stays in one part without 0, 1"),
        ([[0, 2], [1, 2]], False, "stays in one part without 1, 2"),
        ([[0, 2], [0, 2]], False, "listed twice"),
        ([[0, 1, 2]], False, "stays in one part"),
        (np.empty((0, 2)), True, "a separator of size 2"),
    ],
)
def test_wrong_separator_lists(rows, complete, cause):
    with pytest.raises(lc.VerificationError, match=cause):
        lc.verify(ring(4), lc.SeparatorList(lc.Graph(ring(4)).names, int32(rows), complete))


def test_a_list_beyond_the_budget_is_sampled(monkeypatch):
    monkeypatch.setattr("leancut._verify.dispatch._BUDGET", 200)
    listed = lc.all_minimum_separators(edges := ring(60)).collect()
    assert len(lc.verify(edges, listed).by_sample) == 2
    assert lc.verify(edges, listed, full=True).complete
    with pytest.raises(lc.VerificationError, match="is missing"):
        lc.verify(edges, lc.SeparatorList(listed.names, listed.indices[::2], complete=True))


def tree_of(edges, kinds, bags, parent, edge_nodes):
    graph = lc.Graph(np.array(edges), multigraph=True)
    lists = Lists(np.cumsum([0, *map(len, bags)]), int32(np.concatenate(bags)))
    codes = np.array(["SPRQV".index(kind) for kind in kinds], dtype=np.uint8)
    return lc.SPQRTree(graph, codes, int32(parent), lists.begin, lists.items, int32(edge_nodes))


TWO_K4 = clique(range(4))[1:] + clique([0, 1, 4, 5])[1:]


@pytest.mark.parametrize(
    ("edges", "kinds", "bags", "parent", "edge_nodes", "cause"),
    [
        (ring(4), "R", [range(4)], [], [0] * 4, "not 3-connected"),
        (TWO_K4, "R", [range(6)], [], [0] * 10, "not 3-connected"),
        (ring(4), "SS", [[0, 1, 2], [0, 2, 3]], [0], [0, 0, 1, 1], "like its parent"),
        (ring(3) + [(u + 3, v + 3) for u, v in ring(3)], "S", [range(6)], [], [0] * 6, "no cycle"),
        ([*clique(range(4)), (0, 1)], "R", [range(4)], [], [0] * 7, "parallel edges"),
        (ring(3), "P", [range(3)], [], [0] * 3, "not of its kind"),
        (ring(3), "SP", [range(3), [0, 1]], [0], [1, 0, 0], "not of its kind"),
        (strip(3, 1), "QQ", [[0, 1], [1, 2]], [0], [0, 1], "meets its parent in one vertex"),
        ([(0, 1)], "QV", [[0, 1], [1]], [0], [0], "joins no two blocks"),
        (strip(3, 1), "QVQ", [[0, 1], [1], [1, 2]], [0, 1], [0, 0], "end is not in its bag"),
    ],
)
def test_wrong_spqr_trees(edges, kinds, bags, parent, edge_nodes, cause):
    tree = tree_of(edges, kinds, bags, parent, edge_nodes)
    with pytest.raises(lc.VerificationError, match=cause):
        lc.verify(tree.graph, tree)


def test_an_spqr_tree_of_another_graph():
    edges = ears(random.Random(0), 40)
    with pytest.raises(lc.VerificationError, match="miscount the copies"):
        lc.verify(graph_of(40, edges + edges[:1]), lc.spqr_tree(graph_of(40, edges)))
