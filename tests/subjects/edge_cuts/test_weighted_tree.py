"""Cut trees of weighted graphs, which are found by preflows, against brute force and igraph."""

from functools import partial
from itertools import combinations

import numpy as np
import pytest

import leancut as lc
from families import FAMILIES
from graphs import classes, graph_of, nested, reference_components, reference_tree, small
from leancut import _core

WEIGHTS = {
    "uniform": lambda rng, m: rng.integers(1, 1001, m),
    "lognormal": lambda rng, m: np.ceil(rng.lognormal(0, 2, m) * 1e6).astype(np.int64),
    "tied": lambda rng, m: rng.integers(2, 4, m),
    "two_scales": lambda rng, m: rng.choice([1, 2, 10**6, 10**6 + 1], m),
    "many_scales": lambda rng, m: 2 ** rng.integers(36, size=m),
}


def near_the_limit(rng, weights):
    """About the same proportions, with a total just below 2^61 and all low bits in use."""
    factor = (2**61 - 1) // int(weights.sum())
    return weights * factor - rng.integers(min(factor, 1000), size=len(weights))


def strip(length, width, closed):
    """(rails, rungs)"""
    at = np.arange(length * width).reshape(length, width)
    rails = np.stack([at, np.roll(at, -1, axis=0)], axis=2)[: length - (not closed)]
    return rails.reshape(-1, 2), np.c_[at[:, :-1].ravel(), at[:, 1:].ravel()]


def wheel(length):
    """(rim, spokes)"""
    rim, _ = strip(length, 1, closed=True)
    return rim, np.c_[np.arange(length), np.full(length, length)]


def check_against_igraph(n, edges, weights, quantiles=()):
    """The full tree, and those for a k at each quantile of its sizes."""
    graph, reference = graph_of(n, edges, weights), reference_tree(n, edges, weights)
    flows = np.array([flow for *_, flow in reference])
    for k in (None, *(int(np.quantile(flows, q)) + 1 for q in quantiles)):
        tree = lc.gomory_hu_tree(graph, k)
        capped = flows if k is None else np.minimum(flows, k)
        assert tree.connectivities([edge[:2] for edge in reference]).tolist() == capped.tolist()
        assert sorted(tree.sizes) == sorted(flows if k is None else flows[flows < k])
        assert [sum(tree.cut(i).weights) for i in range(len(tree.sizes))] == tree.sizes.tolist()
        if k is not None:
            assert classes(lc.k_edge_components(graph, k)) == reference_components(n, reference, k)


@pytest.fixture(params=[None, 0, 5], ids=["as_planned", "pieces_copied", "tiny_regions"])
def any_plan(request, monkeypatch):
    """A forced plan also has the sweep give away pieces of any size."""
    if request.param is not None:
        monkeypatch.setattr(_core, "cut_tree", partial(_core.cut_tree_by_plan, request.param))


@pytest.mark.usefixtures("any_plan")
@pytest.mark.parametrize("huge", [False, True])
@pytest.mark.parametrize("kind", WEIGHTS)
def test_small_graphs_agree_with_all_their_cuts(kind, huge):
    for seed in range(60):
        rng = np.random.default_rng(seed)
        n, edges, _ = small(seed, most=11)
        if not edges:
            continue
        weights = WEIGHTS[kind](rng, len(edges))
        weights = near_the_limit(rng, weights) if huge else weights
        inside = np.arange(2**n)[:, None] >> np.arange(n) & 1
        tails, heads = np.array(edges).T
        sizes = (inside[:, tails] != inside[:, heads]) @ weights
        pairs = list(combinations(range(n), 2))
        expected = [sizes[inside[:, u] != inside[:, v]].min() for u, v in pairs]

        tree = lc.gomory_hu_tree(graph_of(n, edges, weights.tolist()))
        assert tree.connectivities(pairs).tolist() == expected
        assert [sum(tree.cut(i).weights) for i in range(n - 1)] == tree.sizes.tolist()


@pytest.mark.usefixtures("any_plan")
@pytest.mark.parametrize("seed", range(8))
@pytest.mark.parametrize("kind", WEIGHTS)
def test_nested_clusters(kind, seed):
    n, edges, _ = nested(seed)
    weights = WEIGHTS[kind](np.random.default_rng(seed), len(edges))
    check_against_igraph(n, edges, weights.tolist(), quantiles=(0.2, 0.9))


@pytest.mark.parametrize("kind", ["uniform", "lognormal"])
@pytest.mark.parametrize("family", FAMILIES)
def test_families(family, kind):
    edges = FAMILIES[family](400)
    weights = WEIGHTS[kind](np.random.default_rng(0), len(edges))
    check_against_igraph(int(edges.max()) + 1, edges.tolist(), weights.tolist())


@pytest.mark.parametrize(("least", "most"), [(40, 80), (10**6, 10**6), (10**6, 10**6 + 300)])
@pytest.mark.parametrize(
    "shape",
    [
        strip(150, 2, closed=False),
        strip(150, 2, closed=True),
        strip(60, 5, closed=True),
        wheel(300),
    ],
    ids=["ladder", "closed_ladder", "closed_strip", "wheel"],
)
def test_heavy_rails_with_light_rungs(shape, least, most):
    """Excess must spill over many rungs, and the wheel's hub takes a toll."""
    rails, rungs = shape
    rng, edges = np.random.default_rng(0), np.r_[rails, rungs]
    weights = np.r_[rng.integers(least, most + 1, len(rails)), rng.integers(1, 3, len(rungs))]
    check_against_igraph(int(edges.max()) + 1, edges.tolist(), weights.tolist(), quantiles=(0.5,))


@pytest.mark.parametrize("seed", range(4))
def test_hubs_whose_flows_are_trapped_in_small_pockets(seed):
    rng, edges = np.random.default_rng(seed), FAMILIES["partial_4_tree"](1500)
    weights = np.ceil(rng.lognormal(0, 1, len(edges)) * 2**30).astype(np.int64)
    graph = lc.Graph(edges, weights=weights)
    assert lc.verify(graph, lc.gomory_hu_tree(graph), full=True).complete


@pytest.mark.parametrize("seed", range(4))
def test_weights_near_the_limit_pass_the_independent_checker(seed):
    n, edges, _ = nested(seed, size=16)
    rng = np.random.default_rng(seed)
    weights = near_the_limit(rng, WEIGHTS["lognormal"](rng, len(edges)))
    graph = graph_of(n, edges, weights.tolist())
    assert lc.verify(graph, lc.gomory_hu_tree(graph), full=True).complete


def test_preflows_take_over_where_a_bound_leaves_the_paths_many():
    rails, rungs = strip(2000, 2, closed=False)
    weights = np.r_[np.full(len(rails), 300), np.ones(len(rungs), dtype=int)]
    graph = lc.Graph(np.r_[rails, rungs], weights=weights)
    bounded, full = lc.gomory_hu_tree(graph, 550), lc.gomory_hu_tree(graph)
    assert sorted(bounded.sizes) == sorted(full.sizes[full.sizes < 550])
    assert np.array_equal(bounded.components(550).labels, full.components(550).labels)
