"""`worst_failure` against trying every failure, and on shapes whose worst case is known."""

import random
from itertools import combinations
from math import inf, isclose
from time import monotonic

import igraph
import networkx as nx
import numpy as np
import pandas as pd
import pytest

import leancut as lc
from failure_reference import Reference, some_model
from families import delaunay, expander
from graphs import ears, graph_of, nested, ring, small, strip
from leancut import _core
from leancut._subjects.failures.checks.worst_failure import check_failure
from leancut._subjects.failures.jobs.model import with_model
from leancut._subjects.failures.jobs.search import FailureSearch
from leancut._subjects.failures.jobs.vertex_model import (
    with_failing_edges,
    with_failing_vertices,
)

PATH = [(0, 1), (1, 2), (2, 3), (3, 4)]
both = pytest.mark.parametrize("remove", ["edges", "vertices"])


@both
def test_small_graphs_against_every_failure(remove):
    for seed in range(400):
        rng, (n, edges, _) = random.Random(seed), small(seed, 11)
        edges = rng.sample(edges, min(len(edges), rng.randint(6, 13 if remove == "edges" else 30)))
        j, model = rng.randint(0, 4 if remove == "edges" else 5), some_model(n, edges, rng)
        graph = graph_of(n, edges, rng.choice((None, rng.choices((0, 0.5, 3, inf), k=len(edges)))))
        worst = lc.worst_failure(graph, j, remove=remove, **model)
        reference = Reference(n, edges, **model)
        assert isclose(worst.loss, reference.worst(j, remove), rel_tol=1e-14), seed
        assert worst.lost == reference.lost(worst.edge_ids.tolist(), worst.vertices)
        assert (worst.exact, worst.upper_bound) == (True, worst.loss)
        assert lc.verify(graph, worst).complete


@both
def test_all_that_can_fail_against_every_failure(remove):
    for seed in range(40):
        rng, (n, edges, _) = random.Random(seed), small(seed, 7)
        edges = rng.sample(edges, min(len(edges), 8))
        model = some_model(n, edges, rng)
        worst = lc.worst_failure(graph_of(n, edges), 40, remove=remove, **model)
        assert isclose(worst.loss, Reference(n, edges, **model).worst(8, remove), rel_tol=1e-14)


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
        g, model = graph_of(n, edges), some_model(n, edges, rng)
        worst = lc.worst_failure(g, j, remove=remove, **model)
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


def test_parallel_edges_fail_singly_and_protected_ones_not_at_all():
    graph = lc.Graph(PATH, copies=[1, 2, 1, 3])
    losses = [lc.worst_failure(graph, j, protected_edges=[(3, 2)]).loss for j in range(8)]
    assert losses == [0, 1, 2, 2, 2, 3, 3, 3]
    assert lc.worst_failure(graph, 2, protected_edges=[(3, 2)]).edges == [(1, 2), (1, 2)]
    assert lc.worst_failure(graph, 1, remove="vertices", protected_edges=PATH).vertices == {2}


def test_protected_edges_are_pairs_labels_or_a_mask():
    graph = lc.Graph(PATH, weights=[inf, inf, 5, 5], label=["a", "b", "c", "d"])
    for protected in (PATH[:2], np.array(PATH[:2]), ["a", (1, 2)], graph.weights == inf):
        assert lc.worst_failure(graph, 1, sources=0, protected_edges=protected).lost == {3, 4}


def test_the_values_of_a_mapping_say_which_keys_it_marks():
    plants = {0: 80.0, 1: 0, 2: -5, 3: False, 4: "N"}
    for sources in (plants, pd.Series([True, False], [0, 4]), {0: None}, nx.empty_graph(1).nodes):
        assert lc.worst_failure(PATH, 1, sources=sources).loss == 4
    assert lc.worst_failure(PATH, 1, remove="vertices", protected=plants).vertices == {2}
    buried = {(3, 4): False, (2, 3): False, (1, 2): False, (0, 1): True}
    for marks in (buried, pd.Series(buried), nx.Graph(PATH[:1]).edges):
        assert lc.worst_failure(PATH, 1, sources=0, protected_edges=marks).loss == 3


def test_a_file_is_read_for_the_attribute_that_marks_the_sources(tmp_path):
    graph = nx.Graph(PATH)
    nx.set_node_attributes(graph, dict(enumerate("YNNNN")), "plant")
    nx.set_node_attributes(graph, dict(enumerate(["ja", *["nein"] * 4])), "werk")
    nx.set_node_attributes(graph, dict(enumerate(["dam", *["town"] * 4])), "kind")
    nx.write_graphml(graph, path := tmp_path / "g.graphml")
    assert lc.worst_failure(path, 1, sources="plant").loss == 4
    assert lc.worst_failure(path, 1, sources="werk").loss == 4
    with pytest.raises(lc.InputError, match="would mark all"):
        lc.worst_failure(path, 1, sources="kind")
    with pytest.raises(lc.InputError, match="'mill' is not a vertex"):
        lc.worst_failure(path, 1, sources="mill")


def test_each_component_keeps_a_source():
    edges = [(u + first, v + first) for first in range(0, 50, 5) for u, v in PATH]
    sources = [v for v in range(50) if v % 5 < 2]
    worst = lc.worst_failure(edges, 20, remove="vertices", sources=sources, count_failed=True)
    assert (worst.loss, worst.vertices) == (40, set(range(1, 50, 5)))


def test_a_vertex_without_edges_can_be_the_worst_loss():
    graph = lc.Graph(PATH, n=6)
    assert lc.worst_failure(graph, 1, remove="vertices", importance=[1] * 5 + [9]).lost == {5}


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


def test_attributes_give_the_importance_and_mark_vertices():
    attributes = {"people": [70, None, 1, 8, 90], "plant": [True, False, 0, "no", None]}
    graph = nx.Graph(PATH)
    for name, values in attributes.items():
        nx.set_node_attributes(graph, dict(enumerate(values)), name)
    for g in (graph, igraph.Graph(PATH, vertex_attrs=attributes)):
        assert lc.worst_failure(g, 1, importance="people").loss == 79
        assert lc.worst_failure(g, 1, importance="people", sources="plant").loss == 99
        assert (
            lc.worst_failure(g, 1, remove="vertices", importance="people", protected="people").loss
            == 70
        )


@both
def test_a_time_limit_gives_a_true_failure_and_a_true_bound(remove):
    graph = lc.Graph(delaunay(3_000))
    hasty = lc.worst_failure(graph, 25, remove=remove, time_limit=0.1)
    assert not hasty.exact
    assert hasty.upper_bound >= max(hasty.loss, lc.worst_failure(graph, 5, remove=remove).loss)
    assert "exact=False" in repr(hasty)
    assert "at least" in hasty.summary()
    assert "NOT PROVED" in lc.verify(graph, hasty).by_sample[0]
    assert lc.worst_failure(graph, 3, remove=remove, time_limit=inf).exact


@both
def test_the_bound_holds_wherever_the_search_is_stopped(remove):
    graph = graph_of(40_000, ears(random.Random(1), 40_000))
    true = lc.worst_failure(graph, 2, remove=remove).loss
    for seconds in (0, 0.05, 0.1, 0.2):
        hasty = lc.worst_failure(graph, 2, remove=remove, time_limit=seconds)
        assert hasty.loss <= true <= hasty.upper_bound


@both
def test_guesses_are_true_failures(remove):
    for seed in range(60):
        rng = random.Random(seed)
        n, j = rng.randint(8, 60), rng.randint(2, 6)
        edges = ears(rng, n) if seed % 2 else [e for e in strip(n, 3) if rng.random() < 0.8]
        graph, model = with_model(graph_of(n, edges), **some_model(n, edges, rng))
        search = FailureSearch(graph, model, remove)
        search.guess(j, monotonic() + 0.01)
        check_failure(graph, guessed := search.failure(j), budget=10_000)
        assert search.solve(j)
        assert guessed.loss <= search.failure(j).loss <= guessed.upper_bound


def test_even_splits_are_cuts_with_the_stated_sides():
    for seed in range(200):
        rng = random.Random(seed)
        n = rng.randint(8, 200)
        edges = ears(rng, n) if seed % 2 else strip(n, rng.randint(1, 5))
        graph, model = with_model(graph_of(n, edges), protected=rng.sample(range(n), n // 9))
        worth = np.ones(n, dtype=np.int64)
        network = with_failing_edges(graph, model, worth, None)
        if seed % 3:
            network = with_failing_vertices(graph, model, worth, False)
        begin, failed, losses = _core.guess_failures(*network[:4], 6, 0, seed, inf)
        for cut, loss in zip(np.split(failed, begin[1:])[:-1], losses, strict=True):
            ids = network.element[cut]
            elements = (
                {"vertices": (ids - graph.m).tolist()} if seed % 3 else {"edges": ids.tolist()}
            )
            assert network.can_fail[cut].all()
            assert len(Reference(n, edges).lost(**elements)) >= loss > 0


def test_a_mesh_is_split_in_half():
    graph, model = with_model(nx.grid_2d_graph(30, 30))
    network = with_failing_vertices(graph, model, np.ones(graph.n, dtype=np.int64), False)
    assert _core.guess_failures(*network[:4], 30, 0, 0, inf)[2].max() == 435


@both
def test_more_failures_lose_no_less_under_a_time_limit(remove):
    """Two meshes hang together by four edges, which no small fragment shows."""
    mesh = delaunay(300)
    joined = np.concatenate([mesh, mesh + 300, [[v, v + 300] for v in (5, 90, 200, 270)]])
    assert lc.worst_failure(joined, 30, remove=remove, time_limit=2).loss >= 296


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
        ({"importance": [1, 2]}, "2 numbers, but there are 5"),
        ({"importance": {1, 2}}, "not be a set"),
        ({"importance": pd.Series([1, 2], [3, 3])}, "3 twice"),
        ({"importance": {}}, "0 for every vertex"),
        ({"sources": pd.Series([1, 0, 0, 0, 0])}, "a number for each vertex"),
        ({"sources": {0: 0}}, "at least one source"),
        ({"protected": [9]}, "9"),
        ({"protected_edges": [(0, 2)]}, "no edge between 0 and 2"),
        ({"protected_edges": (0, 1)}, "neither a pair"),
        ({"protected_edges": [True]}, "1 marks, for 4"),
        ({"protected_edges": 7}, "collection of pairs"),
        ({"count_failed": "no"}, "True, False or None"),
        ({"g": lc.Hypergraph([[0, 1, 2]])}, "ypergraph"),
    ],
)
def test_bad_arguments(arguments, cause):
    with pytest.raises(lc.LeancutError, match=cause):
        lc.worst_failure(**{"g": PATH, "j": 1} | arguments)
