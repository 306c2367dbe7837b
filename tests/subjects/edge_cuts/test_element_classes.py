"""Element trees that are solved around a giant class: forced on small graphs, chosen on large."""

import random
from functools import partial

import numpy as np
import pytest

import leancut as lc
import oracle
from families import FAMILIES
from graphs import expand, graph_of
from leancut import _core


@pytest.fixture(params=[(False, 1), (False, 9), (True, 1), (True, 9)], ids=str)
def _forced(request, monkeypatch):
    """The class is found by cells or by fans, and the groups around it are tiny."""
    forced = partial(_core.element_tree_by_giant_class, *request.param)
    monkeypatch.setattr(_core, "element_tree", forced)


@pytest.mark.usefixtures("_forced")
def test_small_graphs_agree_with_the_definition():
    for seed in range(100):
        rng = random.Random(seed)
        n, k = rng.randint(6, 13), rng.randint(3, 5)
        pairs = [(u, v) for u in range(n) for v in range(u) if rng.random() < 0.7 - u / n / 2]
        edges = pairs + pairs[: seed % 3 // 2 * 4]
        weights = [rng.randint(1, 2) for _ in edges] if seed % 4 == 0 else None
        terminals = rng.sample(range(n), rng.randint(2, n))
        tree = lc.gomory_hu_tree(graph_of(n, edges, weights), k, terminals=terminals)
        cuts = [
            (
                list(cut.vertices),
                expand(cut.edges, None if cut.weights is None else cut.weights.tolist()),
            )
            for cut in map(tree.cut, range(len(tree.edges)))
        ]
        node_of = {v: tree.node_of(v) for v in terminals}
        links = list(map(tuple, tree.edges.tolist()))
        oracle.check_cut_tree(n, expand(edges, weights), k, node_of, links, cuts)


@pytest.mark.usefixtures("_forced")
@pytest.mark.parametrize("family", FAMILIES)
def test_families_with_edges_missing(family):
    rng, edges = np.random.default_rng(0), np.asarray(FAMILIES[family](300))
    for share, k, terminals in [(1, 6, 0.5), (0.9, 4, 0.2), (0.8, 3, 0.5), (0.9, 5, 0.9)]:
        edges = rng.permutation(edges.max() + 1)[edges] if k == 4 else edges
        graph = lc.Graph(edges[rng.random(len(edges)) < share])
        chosen = np.flatnonzero(rng.random(graph.n) < terminals)
        assert lc.verify(graph, lc.gomory_hu_tree(graph, k, terminals=chosen), full=True).complete


@pytest.mark.parametrize("family", ["delaunay", "hubs", "partial_4_tree"])
def test_large_graphs_give_one_tree_on_any_threads(family, monkeypatch):
    graph = lc.Graph(FAMILIES[family](40_000))
    tree = lc.gomory_hu_tree(graph, 6, terminals=range(0, graph.n, 2))
    assert lc.verify(graph, tree).complete
    monkeypatch.setenv("LEANCUT_THREADS", "1")
    alone = lc.gomory_hu_tree(graph, 6, terminals=range(0, graph.n, 2))
    assert np.array_equal(alone.edges, tree.edges)
    assert np.array_equal(alone.sizes, tree.sizes)
