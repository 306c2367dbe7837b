"""The samples, forced on graphs whose risk is known exactly, hold it as often as they claim."""

import random
from math import comb

import networkx as nx
import numpy as np
import pytest

import leancut as lc
from leancut._subjects.risk.jobs import assessment, samples

SEEDS = 20
MESH = nx.convert_node_labels_to_integers(nx.grid_2d_graph(7, 7))


def two_blobs():
    """The cut between them is no smaller than a vertex's own, so a cut tree need not show it."""
    blobs = nx.disjoint_union(*(nx.random_regular_graph(4, 16, seed=seed) for seed in (1, 2)))
    blobs.add_edges_from((v, v + 16) for v in range(4))
    return blobs


def streets():
    rng = np.random.default_rng(3)
    edges = np.array(nx.convert_node_labels_to_integers(nx.grid_2d_graph(5, 5)).edges)
    return lc.Graph(rng.permuted(edges, axis=1), one_way=rng.random(len(edges)) < 0.2)


def ducts():
    rng = random.Random(0)
    return {name: rng.sample(list(MESH.edges), 3) for name in "ABC"}


CASES = {
    "rare": (MESH, {"edge_probability": 1e-6, "sources": 24, "importance": {17: 1, 30: 5}}),
    "common": (MESH, {"edge_probability": 0.35, "sources": 24}),
    "vertices": (MESH, {"vertex_probability": 0.02, "sources": [0, 48]}),
    "groups": (
        MESH,
        {"edge_probability": 0.01, "group_probability": 0.05, "groups": ducts(), "sources": 24},
    ),
    "clique": (nx.complete_graph(8), {"edge_probability": 1e-3, "sources": 0}),
    "blobs": (two_blobs(), {"edge_probability": 1e-4, "sources": [7, 8, 9]}),
    "streets": (streets(), {"edge_probability": 0.01, "sources": 12}),
    "no sources": (nx.circular_ladder_graph(6), {"edge_probability": 0.05}),
}


@pytest.fixture
def force_samples(monkeypatch):
    def force():
        monkeypatch.setattr(assessment, "MOST_COST", -1)
        monkeypatch.setattr(assessment, "MOST_ENUMERATED", -1)
        monkeypatch.setattr(samples, "_CHEAP", (0, 0))  # as few as a large graph gets

    return force


@pytest.mark.parametrize("case", CASES)
def test_an_interval_holds_the_value(case, force_samples):
    graph, odds = CASES[case]
    true = lc.risk(graph, **odds)
    assert (true.probability.exact, true.expected_loss.exact) == (True, True)
    force_samples()
    runs = [lc.risk(graph, **odds, tolerance=0.25, seed=seed) for seed in range(SEEDS)]
    for name in ("probability", "expected_loss"):
        value, found = getattr(true, name).value, [getattr(run, name) for run in runs]
        assert all(each.high - each.low <= 0.25 * each.value for each in found)
        assert sum(not each.low <= value <= each.high for each in found) <= 1 + SEEDS // 60
    for name in ("_down", "_saved"):
        mean, value = np.mean([getattr(run, name) for run in runs], axis=0), getattr(true, name)
        assert np.abs(mean - value).sum() < 0.25 * np.abs(value).sum()


def test_a_ring_without_sources_loses_its_shorter_arc():
    n, p = 40, 1e-9
    true = p**2 * sum(min(b - a, n - b + a) for b in range(n) for a in range(b))
    found = lc.risk(nx.cycle_graph(n), edge_probability=p, tolerance=0.05)
    assert found.probability.value == pytest.approx(comb(n, 2) * p**2, rel=1e-6)
    assert found.expected_loss.low < true < found.expected_loss.high


def test_a_few_routers_between_two_dense_parts_are_not_missed():
    parts = nx.disjoint_union(nx.complete_graph(40), nx.complete_graph(40))
    parts.add_edges_from((router, v) for router in "abcd" for v in range(80))
    found = lc.risk(parts, vertex_probability=1e-3, tolerance=0.1).probability
    assert found.low < 1e-12 < found.high < 1.11e-12


def test_a_seed_gives_one_result_on_any_number_of_threads(force_samples, monkeypatch):
    force_samples()
    results = []
    for threads, seed in (("1", 5), ("7", 5), ("7", 6)):
        monkeypatch.setenv("LEANCUT_THREADS", threads)
        found = lc.risk(MESH, edge_probability=0.1, tolerance=0.2, seed=seed)
        results.append((found.probability, found.expected_loss, found._down.tobytes()))
    assert results[0] == results[1] != results[2]


def test_without_time_nothing_is_claimed():
    found = lc.risk(nx.grid_2d_graph(60, 60), edge_probability=0.01, time_limit=0).probability
    assert (found.low, found.high, found.exact) == (0, 1, False)
