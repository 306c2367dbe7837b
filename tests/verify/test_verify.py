"""verify accepts right results, and only those."""

import copy
import random

import numpy as np
import pytest

import leancut as lc
import oracle
from families import grid
from graphs import classes, clique, graph_of, small

DUMBBELL = lc.Graph([*clique(range(5)), *clique(range(5, 10)), (0, 5), (1, 6), (9, 10)])
THETA = lc.Graph([(end, middle) for end in (0, 1) for middle in (2, 3, 4)])


def damaged(result, **changes):
    result = copy.copy(result)
    result._set(**{k: np.array(v) if isinstance(v, list) else v for k, v in changes.items()})
    return result


def accepts(graph, result):
    try:
        return lc.verify(graph, result).complete
    except lc.VerificationError:
        return False


def test_results_of_a_nearby_graph_are_judged_as_the_oracle_does():
    verdicts = []
    for seed in range(300):
        n, edges, _ = small(seed, most=9)
        other = random.Random(seed).sample(edges, max(0, len(edges) - 1))
        edges, other = (edges, other) if seed % 2 else (other, edges)
        graph, k = graph_of(n, edges), 2 + seed % 4
        tree = lc.gomory_hu_tree(graph_of(n, other), k)
        cuts = [((), tree.cut(i).edges) for i in range(len(tree.sizes))]
        try:
            oracle.check_cut_tree(
                n, edges, k, dict(enumerate(tree.nodes.tolist())), tree.edges.tolist(), cuts
            )
            verdicts.append(True)
        except oracle.Wrong:
            verdicts.append(False)
        assert accepts(graph, tree) == verdicts[-1]
        parts = tree.components(k)
        assert accepts(graph, parts) == (classes(parts) == oracle.edge_components(n, edges, k))
        parts = lc.k_edge_subgraphs(graph_of(n, other), k)
        assert accepts(graph, parts) == (classes(parts) == classes(lc.k_edge_subgraphs(graph, k)))
    assert 20 < sum(verdicts) < 280


def test_a_tree_with_right_values_and_wrong_cuts_is_rejected():
    path = lc.Graph([(0, 1), (1, 2), (2, 3)])
    star = damaged(lc.gomory_hu_tree(path), _parent=np.zeros(3, dtype=np.int32))
    assert star.connectivities(clique(range(4))).tolist() == [1] * 6
    with pytest.raises(lc.VerificationError, match="lacks the edge"):
        lc.verify(path, star)


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        ({"k": 5}, "a cut of size 4 separates"),
        ({"k": 2}, "but k is 2"),
        ({"k": None}, "does not separate"),
        ({"sizes": [1, 1]}, "has the size 2, not 1"),
        ({"_parent": [1, 0]}, "earlier one"),
        ({"nodes": [0] * 11}, "do not fill"),
    ],
)
def test_damaged_trees_are_rejected(changes, cause):
    with pytest.raises(lc.VerificationError, match=cause):
        lc.verify(DUMBBELL, damaged(lc.gomory_hu_tree(DUMBBELL, 3), **changes))


def test_components_and_subgraphs_are_told_apart():
    with pytest.raises(lc.VerificationError, match="a cut of size 0 separates"):
        lc.verify(THETA, damaged(lc.k_edge_components(THETA, 3), kind="subgraphs"))
    with pytest.raises(lc.VerificationError, match="different classes"):
        lc.verify(THETA, damaged(lc.k_edge_subgraphs(THETA, 3), kind="components"))


def test_damaged_cuts_are_rejected():
    cut = lc.gomory_hu_tree(DUMBBELL).min_cut(2, 7)
    with pytest.raises(lc.VerificationError, match="a path joins"):
        lc.verify(DUMBBELL, damaged(cut, _edge_ids=cut._edge_ids[:1]))
    with pytest.raises(lc.VerificationError, match="a cut of size 1"):
        lc.verify(DUMBBELL, damaged(cut, is_global=True))
    with pytest.raises(lc.VerificationError, match="a cut of size 1"):
        lc.verify(DUMBBELL, damaged(cut, _ends=(2, 10)))
    with pytest.raises(lc.VerificationError, match="miscounts"):
        lc.verify(lc.Graph(DUMBBELL.edges, weights=[2] * DUMBBELL.m), cut)


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        ({"_copies": [2, 1, 1]}, "2 paths use the edge"),
        ({"_vertices": [0, 2, 1, 0, 3, 1, 0, 4, 2]}, "does not join"),
        ({"_vertices": [0, 2, 1, 0, 3, 1, 0, 1], "_begin": [0, 3, 6, 8]}, "no edge 0-1"),
        ({"_copies": [1, 1], "_begin": [0, 3, 6]}, "no match"),
        ({"cut": None}, "and no cut"),
    ],
)
def test_damaged_paths_are_rejected(changes, cause):
    with pytest.raises(lc.VerificationError, match=cause):
        lc.verify(THETA, damaged(lc.disjoint_paths(THETA, 0, 1), **changes))


def test_vertices_are_matched_by_name():
    edges = [("a", "b"), ("b", "c"), ("c", "a"), ("c", "d")]
    tree = lc.gomory_hu_tree(edges)
    assert lc.verify(edges[::-1], tree).complete
    with pytest.raises(lc.VerificationError, match="another graph"):
        lc.verify([*edges[:3], ("c", "e")], tree)
    with pytest.raises(lc.InputTypeError):
        lc.verify(edges, None)


def test_a_spent_budget_is_reported_as_a_sample(monkeypatch):
    monkeypatch.setattr("leancut._verify.dispatch._BUDGET", 20_000)
    graph = lc.Graph(grid(900))
    tree = lc.gomory_hu_tree(graph, 6)
    checked = lc.verify(graph, tree)
    assert not checked.complete
    assert "of 899 flows" in checked.by_sample[0]
    assert lc.verify(graph, tree, full=True).complete
