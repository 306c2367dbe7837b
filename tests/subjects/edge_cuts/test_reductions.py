"""The reductions by regions and by the giant class, forced on small graphs and chosen on large."""

from functools import partial

import numpy as np
import pytest

import leancut as lc
from families import FAMILIES
from graphs import graph_of, nested, small
from leancut import _core

WEIGHTS = {
    "none": lambda rng, m: None,
    "tied": lambda rng, m: rng.integers(1, 4, m),
    "spread": lambda rng, m: np.ceil(rng.lognormal(0, 1.5, m) * 100).astype(np.int64),
}
GIANT_CLASS = 0


def check(monkeypatch, graph, k, region_size, **options):
    """The checker proves the tree, and the plain sweep has cuts of the same sizes."""
    plain = lc.gomory_hu_tree(graph, k, **options)
    with monkeypatch.context() as forced:
        forced.setattr(_core, "cut_tree", partial(_core.cut_tree_by_plan, region_size))
        forced.setattr(_core, "element_tree", partial(_core.element_tree_by_giant_class, False, 1))
        tree = lc.gomory_hu_tree(graph, k, **options)
    assert sorted(tree.sizes) == sorted(plain.sizes)
    assert lc.verify(graph, tree, full=True).complete


@pytest.mark.parametrize("region_size", [GIANT_CLASS, 1, 2, 3, 5, 8])
@pytest.mark.parametrize("k", [4, 5, 7, None])
def test_small_graphs(monkeypatch, k, region_size):
    for seed in range(60):
        graph = graph_of(*small(100 * region_size + seed, most=20))
        check(monkeypatch, graph, k, region_size)


@pytest.mark.parametrize("region_size", [GIANT_CLASS, 6, 15, 40])
@pytest.mark.parametrize("k", [4, 6, 9, None])
def test_nested_graphs(monkeypatch, k, region_size):
    for seed in range(25):
        check(monkeypatch, graph_of(*nested(seed, 150)), k, region_size)


@pytest.mark.parametrize("weights", WEIGHTS)
@pytest.mark.parametrize("family", FAMILIES)
def test_families_with_edges_missing(monkeypatch, family, weights):
    rng, edges = np.random.default_rng(0), np.asarray(FAMILIES[family](600))
    for share, k, region_size in [
        (1, 6, 50),
        (0.8, 4, 120),
        (0.9, None, 30),
        (0.9, 5, GIANT_CLASS),
    ]:
        kept = edges[rng.random(len(edges)) < share]
        check(monkeypatch, lc.Graph(kept, weights=WEIGHTS[weights](rng, len(kept))), k, region_size)


@pytest.mark.parametrize("k", [3, 4, 5])
def test_terminals_and_hypergraphs(monkeypatch, k):
    for seed in range(80):
        rng = np.random.default_rng(seed)
        n = int(rng.integers(5, 60))
        edges = rng.integers(n, size=(3 * n, 2))
        graph = lc.Graph(
            edges, n, multigraph=True, weights=WEIGHTS["tied"](rng, 3 * n) if seed % 3 else None
        )
        check(monkeypatch, graph, k, GIANT_CLASS, terminals=np.flatnonzero(rng.random(n) < 0.6))
        check(monkeypatch, lc.Hypergraph(rng.integers(n, size=(2 * n, 3)).tolist()), k, GIANT_CLASS)


@pytest.mark.parametrize(
    ("family", "weights", "k", "step"),
    [
        ("delaunay", "none", 6, None),
        ("nested_blobs", "none", 6, None),
        ("grid", "spread", None, None),
        ("clique_chain", "spread", None, None),
        ("expander", "none", 6, None),
        ("power_law", "none", 5, None),
        ("expander", "none", 6, 2),
    ],
)
def test_graphs_that_are_large_enough_to_be_reduced(family, weights, k, step):
    edges = np.asarray(FAMILIES[family](40_000))
    graph = lc.Graph(edges, weights=WEIGHTS[weights](np.random.default_rng(0), len(edges)))
    tree = lc.gomory_hu_tree(graph, k, terminals=step and range(0, graph.n, step))
    assert lc.verify(graph, tree).complete


def test_a_root_behind_a_cut_that_only_a_flow_finds():
    """The heaviest vertices form a ring, too large for the choice of the root to see around it."""
    rng, edges = np.random.default_rng(0), np.asarray(FAMILIES["expander"](20_000))
    heavy = np.c_[np.arange(100), np.roll(np.arange(100), 1)]
    heavy = 20_000 + np.r_[heavy, heavy * 7 % 100]
    graph = lc.Graph(
        np.r_[edges, heavy, [(20_000 + i, i) for i in range(4)]],
        weights=np.r_[rng.integers(500, 1000, len(edges)), [10_000] * len(heavy), [600] * 4],
    )
    tree = lc.gomory_hu_tree(graph)
    assert tree.connectivity(20_050, 9_000) == 2_400
    assert lc.verify(graph, tree).complete
