"""`worst_failure` against trying every failure, and on shapes whose worst case is known."""

import random
from itertools import chain, combinations
from math import inf, isclose

import igraph
import networkx as nx
import numpy as np
import pytest

import leancut as lc
from families import delaunay, expander
from graphs import ears, graph_of, nested, ring, small, strip

PATH = [(0, 1), (1, 2), (2, 3), (3, 4)]
both = pytest.mark.parametrize("remove", ["edges", "vertices"])


def some_stakes(n, rng):
    values = rng.choice([(0, 1), (1, 2, 3), (0, 0, 0, 1, 50), (0.1, 0.2, 0.3), (1, 1, 1, 10**12)])
    return {
        "importance": {v: rng.choice(values) for v in range(n)} if rng.random() < 0.5 else None,
        "sources": rng.choices(range(n), k=rng.randint(1, 3)) if rng.random() < 0.3 else None,
    }


def by_brute_force(n, edges, j, remove, importance=None, sources=None):
    worth = [(importance or {}).get(v, 1) for v in range(n)]
    before = igraph.Graph(n, edges).components().membership
    fed = {before[v] for v in sources or ()}

    def loss(failed):
        if remove == "edges":
            left, gone = [edge for i, edge in enumerate(edges) if i not in failed], ()
        else:
            left, gone = [(u, v) for u, v in edges if u not in failed and v not in failed], failed
        weights = {}
        for piece in igraph.Graph(n, left).components():
            at_risk = not sources or (before[piece[0]] in fed and set(piece).isdisjoint(sources))
            if at_risk and piece[0] not in gone:
                weights.setdefault(before[piece[0]], []).append(sum(worth[v] for v in piece))
        return sum(sum(sorted(pieces)[: None if sources else -1]) for pieces in weights.values())

    mortal = range(len(edges)) if remove == "edges" else set(range(n)) - set(sources or ())
    return max(map(loss, chain.from_iterable(combinations(mortal, i) for i in range(j + 1))))


@both
def test_small_graphs_against_every_failure(remove):
    for seed in range(150):
        rng, (n, edges, _) = random.Random(seed), small(seed, 11)
        edges = edges[: rng.randint(6, 13)] if remove == "edges" else edges
        j, stakes = rng.randint(0, 4 if remove == "edges" else 5), some_stakes(n, rng)
        worst = lc.worst_failure(graph := graph_of(n, edges), j, remove=remove, **stakes)
        assert isclose(worst.loss, by_brute_force(n, edges, j, remove, **stakes), rel_tol=1e-14)
        assert (worst.exact, worst.upper_bound) == (True, worst.loss)
        assert lc.verify(graph, worst).complete


@both
@pytest.mark.parametrize("shape", ["ears", "strip", "nested"])
def test_larger_graphs_against_the_exhaustive_checker(remove, shape):
    for seed in range(60):
        rng = random.Random(seed)
        j = rng.choice((2, 2, 3, 3, 4))
        n = rng.randint(12, {2: 300, 3: 60, 4: 20}[j])
        if shape == "nested":
            n, edges, _ = nested(seed, max(8, n // 8))
            edges, j = rng.sample(edges, min(len(edges), 3 * n // 2)), min(j, 3)
        elif shape == "strip":
            edges = [edge for edge in strip(n, rng.randint(1, 3)) if rng.random() < 0.95]
        else:
            edges = ears(rng, n)
        worst = lc.worst_failure(g := graph_of(n, edges), j, remove=remove, **some_stakes(n, rng))
        assert lc.verify(g, worst, full=True).complete, seed


N = 6_000
SHAPES = {
    "ring": ring(N),
    "path": strip(N, 1),
    "ladder": strip(N, 2),
    "star": [(0, v) for v in range(1, N)],
    "two hubs": [(hub, v) for hub in (0, 1) for v in range(2, N)],
    "wheel": [*ring(N - 1), *((v, N - 1) for v in range(N - 1))],
}


@pytest.mark.parametrize(
    ("shape", "by_edges", "by_vertices"),
    [
        ("ring", [0, 3000, 4000], [0, 2999, 3998]),
        ("path", [3000, 4000, 4500], [2999, 3998, 4497]),
        ("ladder", [0, 3000, 3000], [0, 2999, 2999]),
        ("star", [1, 2, 3], [5998] * 3),
        ("two hubs", [0, 1, 1], [0, 5997, 5997]),
        ("wheel", [0, 0, 1], [0, 0, 2998]),
    ],
)
def test_shapes_with_many_ties(shape, by_edges, by_vertices):
    graph = graph_of(N, SHAPES[shape])
    for remove, losses in (("edges", by_edges), ("vertices", by_vertices)):
        assert [lc.worst_failure(graph, j, remove=remove).loss for j in (1, 2, 3)] == losses


def test_two_bridges_can_be_worse_than_any_cut_of_two():
    core = list(combinations("abcde", 2))
    spurs = [("a", 1), (1, 2), ("b", 3), (3, 4), ("c", 5), (5, 6), (6, 7), (7, "d")]
    worst = lc.worst_failure(core + spurs, 2)
    assert (sorted(worst.edges), worst.lost) == ([("a", 1), ("b", 3)], {1, 2, 3, 4})


def test_weights_are_parallel_edges_and_infinite_ones_cannot_fail():
    graph = lc.Graph(PATH, weights=[1, 2, inf, 3])
    assert [lc.worst_failure(graph, j).loss for j in range(8)] == [0, 1, 2, 2, 2, 3, 3, 3]
    assert lc.worst_failure(graph, 2).edges == [(1, 2), (1, 2)]
    assert lc.worst_failure(graph, 1, remove="vertices").vertices == {2}


@both
def test_more_failures_than_there_is_to_fail(remove):
    worst = lc.worst_failure(ring(8), 10**30, remove=remove)
    assert (worst.loss, worst.exact) == ({"edges": 7, "vertices": 3}[remove], True)


@both
def test_where_nothing_can_be_lost_nothing_fails(remove):
    for graph in ([], graph_of(3, []), list(combinations(range(5), 2))):
        worst = lc.worst_failure(graph, 2, remove=remove)
        assert (worst.loss, worst.edges, worst.vertices, worst.lost) == (0, [], set(), set())
        assert worst.summary().endswith("loses nothing")


def test_failures_are_shared_among_components():
    edges = [*PATH, *((u + 5, v + 5) for u, v in ring(6)), (11, 12)]
    assert [lc.worst_failure(edges, j).loss for j in (1, 2, 3, 4)] == [2, 3, 5, 6]
    assert lc.worst_failure(edges, 3, sources=[12]).lost == {11}


def test_importance_may_name_an_attribute():
    graph = nx.Graph(PATH)
    graph.nodes[0]["people"], graph.nodes[4]["people"] = 70, 90
    other = igraph.Graph(PATH, vertex_attrs={"people": [70, 1, 1, 1, 90]})
    assert [lc.worst_failure(g, 1, importance="people").loss for g in (graph, other)] == [73, 73]


@both
def test_a_time_limit_gives_a_true_failure_and_a_true_bound(remove):
    graph = lc.Graph(delaunay(3_000))
    hasty = lc.worst_failure(graph, 25, remove=remove, time_limit=0.1)
    assert not hasty.exact
    assert hasty.upper_bound >= max(hasty.loss, lc.worst_failure(graph, 5, remove=remove).loss)
    assert "exact=False" in repr(hasty)
    assert "at least" in hasty.summary()
    assert lc.verify(graph, hasty).in_full == ("the failure loses the stated vertices",)
    assert lc.worst_failure(graph, 3, remove=remove, time_limit=inf).exact


@both
def test_the_bound_holds_wherever_the_search_is_stopped(remove):
    graph = graph_of(40_000, ears(random.Random(1), 40_000))
    true = lc.worst_failure(graph, 2, remove=remove).loss
    for seconds in (0, 0.05, 0.1, 0.2):
        hasty = lc.worst_failure(graph, 2, remove=remove, time_limit=seconds)
        assert hasty.loss <= true <= hasty.upper_bound


def test_a_listener_can_cancel_the_search():
    def cancel(stage, *_):
        if stage == "finding what can be cut off":
            raise TimeoutError

    with pytest.raises(TimeoutError), lc.progress(cancel):
        lc.worst_failure(expander(20_000), 12, remove="vertices")


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ({"j": -1}, "j must"),
        ({"j": 1.5}, "j must"),
        ({"remove": "links"}, "remove"),
        ({"time_limit": -1}, "0 seconds or more"),
        ({"time_limit": np.nan}, "0 seconds or more"),
        ({"time_limit": "1"}, "number of seconds"),
        ({"importance": {9: 1}}, "9"),
        ({"importance": {0: -1}}, "negative"),
        ({"importance": {0: inf}}, "infinite"),
        ({"importance": "people"}, "no vertex has the attribute 'people'"),
        ({"sources": [9]}, "9"),
        ({"sources": []}, "source"),
        ({"g": lc.Graph(PATH, weights=[1, 0.5, 1, 1])}, "failures are counted: leave out weight"),
        ({"g": lc.Hypergraph([[0, 1, 2]])}, "ypergraph"),
    ],
)
def test_bad_arguments(arguments, cause):
    with pytest.raises(lc.LeancutError, match=cause):
        lc.worst_failure(**{"g": PATH, "j": 1} | arguments)
