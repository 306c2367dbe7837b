"""New edges, against exhaustive search and against their own proofs."""

import random
from itertools import combinations, combinations_with_replacement, product

import numpy as np
import pandas as pd
import pytest

import leancut as lc
from graphs import ears, graph_of, nested, ring, small


def crossing(n, pairs):
    """A row for each cut, and a column for each pair."""
    sides = np.array(list(product((0, 1), repeat=n)))[1 : 2 ** (n - 1)]
    return np.not_equal(*sides[:, np.array(pairs, dtype=int).reshape(-1, 2)].T).T.astype(int)


def scattered(n, seed):
    """A network with few rings, and where its vertices lie."""
    points = np.random.default_rng(seed).random((n, 2))
    nearest = [int(np.linalg.norm(points[:v] - points[v], axis=1).argmin()) for v in range(1, n)]
    return graph_of(n, list(enumerate(nearest, 1))), dict(enumerate(points))


@pytest.mark.parametrize("seed", range(60))
def test_no_fewer_edges_would_do(seed):
    n, edges, weights = small(seed, most=5)
    k = 1 + seed % 3
    plan = lc.augment(graph_of(n, edges, weights), k)
    lacking = k - crossing(n, edges).sum(axis=1)
    assert (crossing(n, plan.edges).sum(axis=1) >= lacking).all()
    assert plan.cost == plan.lower_bound == len(plan.edges)
    columns = crossing(n, list(combinations(range(n), 2))).T
    for fewer in combinations_with_replacement(columns, plan.cost - 1) if plan.cost else ():
        assert (sum(fewer) < lacking).any()


@pytest.mark.parametrize("seed", range(80))
def test_the_sets_prove_each_plan(seed):
    rng = random.Random(seed)
    for graph in (graph_of(*small(seed)), graph_of(*nested(seed)), graph_of(90, ears(rng, 80))):
        for k in (1, 2, 3, rng.randint(4, 12)):
            plan = lc.augment(graph, k)
            assert plan.exact
            assert lc.verify(graph, plan).complete


@pytest.mark.parametrize("seed", range(120))
def test_the_cheapest_candidates(seed):
    rng = random.Random(seed)
    n, k = rng.randint(2, 7), rng.randint(1, 4)
    edges, offers = ([tuple(rng.sample(range(n), 2)) for _ in range(m)] for m in (n, 13))
    costs = [rng.choice((rng.randint(0, 9), rng.random() * 1e-7)[: 1 + seed % 2]) for _ in offers]
    choices = np.array(list(product((0, 1), repeat=len(offers))))
    enough = (choices @ crossing(n, offers).T + crossing(n, edges).sum(axis=1) >= k).all(axis=1)
    if not enough.any():
        with pytest.raises(lc.InputError, match=r"the cut around \{.*\} has"):
            lc.augment(graph_of(n, edges), k, candidates=offers, costs=costs)
        return
    plan = lc.augment(graph_of(n, edges), k, candidates=offers, costs=costs)
    assert plan.cost == plan.lower_bound == pytest.approx((choices[enough] @ costs).min(), 1e-8)
    assert plan.edges == [offers[i] for i in sorted(set(plan.chosen))]
    assert (crossing(n, edges + plan.edges).sum(axis=1) >= k).all()


@pytest.mark.parametrize("k", [2, 3])
def test_a_time_limit_gives_a_valid_plan_and_a_true_bound(k):
    graph, positions = scattered(80, k)
    offers, costs = lc.near_pairs(graph, 6, positions=positions)
    best = lc.augment(graph, k, candidates=offers, costs=costs)
    assert best.exact
    for seconds in (1e-9, 0.02, 0.1):
        plan = lc.augment(graph, k, candidates=offers, costs=costs, time_limit=seconds)
        assert plan.lower_bound * (1 - 1e-9) <= best.cost <= plan.cost * (1 + 1e-9)
        assert f"is {k}-edge-connected" in str(lc.verify(graph, plan))


def test_costs_that_are_keyed_in_another_order_are_refused():
    costs = pd.Series({(0, 2): 1, (1, 3): 1, (0, 3): 100})
    with pytest.raises(lc.InputTypeError, match="in the order"):
        lc.augment([(0, 1), (1, 2), (2, 3)], 2, candidates=[(0, 3), (0, 2), (1, 3)], costs=costs)


def test_only_protected_edges_cannot_fail():
    graph = lc.Graph([("a", "b"), ("b", "c")], weights=[np.inf, 1])
    assert lc.augment(graph, 3).cost == 3
    plan = lc.augment(graph, 3, protected_edges=[("a", "b")])
    assert plan.edges == [("a", "c")] * 2
    assert lc.verify(graph, plan).complete


def test_near_pairs_on_the_globe():
    places = {"Quito": (-78.5, 0), "Fiji": (179, 0), "Samoa": (-179, 0)}
    pairs, km = lc.near_pairs(
        [("Quito", "Fiji"), ("Samoa", "x")], 1, positions=places, geographic=True
    )
    assert pairs == [("Quito", "Samoa"), ("Fiji", "Samoa")]
    assert km == pytest.approx([100.5 * 111.195, 2 * 111.195], 1e-4)


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ({"costs": [1]}, "pass candidates"),
        ({"candidates": [(0, 9)]}, "9"),
        ({"candidates": [(0, 2)], "costs": [-1]}, "candidate 0"),
        ({"candidates": [(0, 2)], "costs": [np.inf]}, "infinite cost"),
        ({"candidates": [(0, 2)], "costs": [1, 2]}, "candidate"),
        ({"candidates": {(0, 2): 5}}, "list of its own"),
        ({"candidates": []}, "not enough"),
        ({"time_limit": -1}, "time_limit"),
    ],
)
def test_refusals(arguments, cause):
    with pytest.raises(lc.LeancutError, match=cause):
        lc.augment(ring(4), 3, **arguments)
