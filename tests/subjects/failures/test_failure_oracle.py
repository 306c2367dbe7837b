"""The failure oracle, against the components of what is left."""

import pickle
import random
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from math import inf

import networkx as nx
import numpy as np
import pandas as pd
import pytest

import leancut as lc
from failure_reference import Reference, some_model
from graphs import clique, expand, graph_of, nested, small

BOWTIE = [("a", "b"), ("a", "x"), ("b", "x"), ("x", "y"), ("x", "z"), ("y", "z")]


class Damaged(Reference):
    """With failed edges as pairs, which is how the oracle takes them."""

    def rows(self, pairs):
        named = Counter(map(frozenset, pairs))
        rows = {
            pair: [e for e in self.graph.incident(min(pair)) if {*self.edges[e]} == pair]
            for pair in named
        }
        return [e for pair, copies in named.items() for e in rows[pair][:copies]]

    def failures(self, rng, most):
        """Around one or two places, so that they often cut something off."""
        vertices, edges, can_fail = set(), set(), set(self.failing_edges)
        while len(vertices) + len(edges) < most and rng.random() < 0.9:
            inside = {rng.randrange(self.n)}
            for _ in range(rng.choice((0, 0, 1, 3, 12))):
                inside.update(self.graph.neighbors(rng.choice(sorted(inside)))[:3])
            share = rng.choice((0, 0.5, 1))
            leaving = [e for v in inside for e in self.graph.incident(v)]
            for e in rng.sample(leaving, len(leaving)):
                outside = set(self.edges[e]) - inside - vertices
                if outside and len(vertices) + len(edges) < most:
                    if rng.random() < share and outside.isdisjoint(self.protected):
                        vertices |= outside
                    elif e in can_fail:
                        edges.add(e)
        return vertices, [self.edges[e][:: rng.choice((1, -1))] for e in edges]


def compare(n, edges, weights, k, rng, questions, separators=()):
    """Returns how many scenarios had a loss."""
    options, harmful = some_model(n, edges := expand(edges, weights), rng), 0
    oracle, unprepared = (lc.FailureOracle(graph_of(n, edges), **options) for _ in range(2))
    oracle._kernel.prepare(k)
    reference = Damaged(n, edges, **options)
    for _ in range(questions):
        vertices = set()
        for separator in rng.choices(separators, k=2) if separators else ():
            if len(vertices | separator) < k and rng.random() < 0.6:
                vertices |= separator - set(reference.protected)
        more, links = reference.failures(rng, k - 1 - len(vertices))
        pieces = reference.pieces(rows := reference.rows(links), vertices := vertices | more)
        lost = oracle.lost(vertices=vertices, edges=links)
        assert lost == reference.lost(rows, vertices), (k, options, vertices, links)
        assert lost == unprepared.lost(vertices=vertices, edges=links)
        harmful += bool(lost)
        for a, b in (rng.choices(pieces, k=2) for _ in range(4 * bool(pieces))):
            u, v = rng.choice(sorted(a)), rng.choice(sorted(b))
            joined = oracle.connected(u, v, vertices=vertices, edges=links)
            assert joined == (a is b), (k, u, v, vertices, links)
    return harmful


def glued(rng, bags, widest):
    """Sparse clusters, each of which shares a few vertices with the last or an earlier one."""
    clusters, edges, n = [list(range(widest + 1))], clique(range(widest + 1)), widest + 1
    straight, density = rng.choice((0.5, 0.97, 1)), rng.choice((0.45, 0.7, 1))
    for _ in range(bags):
        parent = clusters[-1] if rng.random() < straight else rng.choice(clusters)
        shared = rng.sample(parent, min(len(parent), rng.choice((widest, widest, widest - 1)) or 1))
        fresh = list(range(n, n := n + rng.choice((1, 1, 2, 6))))
        clusters.append(shared + fresh)
        edges += [
            (u, v) for u, v in clique(shared + fresh) if v in fresh and rng.random() < density
        ]
        edges += [(rng.choice(shared), v) for v in fresh]
    return n, edges


def strands(rng, length, count):
    """Long paths side by side, with a few rungs and loose ends: a deep tree of thin bags."""
    n = length * count
    edges = [(v, (v + count) % n) for v in range(n - count * (rng.random() < 0.7))]
    edges += [(v, v + 1) for v in range(n - 1) if v < count or rng.random() < 0.01]
    edges += [(rng.randrange(n), n + i) for i in range(9)]
    return n + 9, edges


def hubs(rng, size, count):
    """One large bag with very many children."""
    edges = [
        (v, rng.randrange(count)) for v in range(count, size) for _ in range(rng.randint(1, 5))
    ]
    edges += [(v - 1, v) for v in range(count, size) if rng.random() < 0.1]
    return size, edges + [pair for pair in clique(range(count)) if rng.random() < 0.5]


def test_small_graphs():
    rng = random.Random(1)
    assert sum(compare(*small(seed), rng.randint(1, 6), rng, 12) for seed in range(200)) > 300


SEEDS = range(10)
SHAPES = {
    "glued": lambda rng: glued(rng, 150, rng.randint(1, 4)),
    "strands": lambda rng: strands(rng, 300, rng.randint(1, 3)),
    "hubs": lambda rng: hubs(rng, 700, rng.randint(3, 7)),
    "nested": lambda rng: nested(rng.randrange(10**6))[:2],
}


@pytest.mark.parametrize("shape", SHAPES)
def test_large_bags_and_deep_trees(shape):
    harmful = 0
    for rng in map(random.Random, SEEDS):
        (n, edges), k = SHAPES[shape](rng), rng.randint(2, 6)
        name = rng.sample(range(n), n) if rng.random() < 0.5 else range(n)
        edges = [(name[u], name[v]) for u, v in edges]
        tree = lc.lean_tree_decomposition(graph_of(n, edges), k)
        separators = [set(tree.adhesion(i)) for i in range(len(tree.edges))]
        harmful += compare(n, edges, None, k, rng, 40, separators)
    assert harmful > 100


def test_scenarios_beyond_k_are_searched():
    for seed in range(60):
        rng, (n, edges, weights) = random.Random(seed), small(seed, 25)
        options, graph = some_model(n, edges, rng), graph_of(n, edges, weights)
        reference = Damaged(n, edges, **options)
        vertices, links = zip(*(reference.failures(rng, i % 9) for i in range(40)), strict=True)
        pairs = [(rng.randrange(n), rng.randrange(n)) for _ in links]
        oracle = lc.FailureOracle(graph, rng.choice((None, 1, 3, 50)), **options)
        outcomes = oracle.what_if(vertices=vertices, edges=links, pairs=pairs)
        for i, pair in enumerate(pairs):
            pieces = reference.pieces(rows := reference.rows(links[i]), vertices[i])
            assert outcomes.lost[i] == reference.lost(rows, vertices[i])
            assert outcomes.connected[i] == any(set(pair) <= set(piece) for piece in pieces)


def test_k_is_in_the_outcomes_only_if_they_keep_below_it():
    oracle = lc.FailureOracle(BOWTIE, 2)
    assert [oracle.what_if(vertices=[list(names)]).k for names in ("aa", "ab")] == [2, None]


def test_a_decomposition_waits_until_the_searches_have_paid_for_it():
    path = np.arange(3000)[:, None] + [0, 1]
    prepared = [lc.FailureOracle(path, k)._kernel.prepared_k() for k in (None, 3, 16)]
    assert prepared == [0, 3, 0]
    oracle = lc.FailureOracle(path)
    assert oracle.lost(vertices=[1]) == {0}
    oracle.what_if(vertices=np.arange(3000).reshape(-1, 10))
    assert oracle._kernel.prepared_k() == 0
    with ThreadPoolExecutor(3) as threads:
        while not oracle._kernel.prepared_k():
            sizes = threads.map(lambda v: len(oracle.lost(vertices=[v])), range(300))
            assert list(sizes) == list(range(300))
    assert oracle._kernel.prepared_k() == 2


def test_a_decomposition_that_takes_too_long_is_given_up():
    rng, v = np.random.default_rng(0), np.arange(200 * 199 - 1)
    mesh = np.concatenate([np.column_stack([v, v + step]) for step in (1, 200, 201)])
    graph = lc.Graph(mesh[rng.random(len(mesh)) < 0.6], 200 * 200)
    oracle, failed = lc.FailureOracle(graph, 16), rng.permutation(graph.n)[:1260].reshape(-1, 9)
    last = lc.FailureOracle(graph).lost(vertices=failed[-1])
    assert oracle.what_if(vertices=failed).lost[-1] == last
    assert oracle._kernel.prepared_k() == 0


@pytest.mark.parametrize("named", [lambda v: v, lambda v: 3 * v, lambda v: v.astype(str)])
def test_a_large_scenario_as_arrays_or_lists(named):
    path = named(np.arange(999)[:, None] + [0, 1])
    oracle, lost = (
        lc.FailureOracle(path.tolist(), sources=path[0, 0].item()),
        path[200:, 1].tolist(),
    )
    for form in (np.asarray, np.ndarray.tolist, iter):
        assert oracle.lost(edges=form(path[200:600, ::-1])) == set(lost)
        assert oracle.lost(vertices=form(path[200:600, 1])) == set(lost[400:])
    outcomes = oracle.what_if(edges=[path[200:600], [], path[998:].tolist()])
    assert outcomes.losses.tolist() == [799, 0, 1]
    for bad in (True, 2**70, 0.5):
        with pytest.raises(lc.LeancutError):
            oracle.lost(vertices=[*lost, bad])


def test_adhesions_of_any_width():
    edges = [pair for start in (0, 5, 10, 15) for pair in clique(range(start, start + 75))]
    oracle = lc.FailureOracle(edges)
    oracle._kernel.prepare(72)
    assert oracle.lost(vertices=range(10, 80)) == set(range(80, 90))
    assert oracle.connected(0, 89, vertices=range(11, 80))


def test_edges_between_hubs_are_found():
    spokes = [(hub, v) for hub in range(3) for v in range(3 + 400 * hub, 403 + 400 * hub)]
    oracle = lc.FailureOracle(lc.Graph([(0, 1), (1, 2), *spokes], copies=[2] + [1] * 1201), 4)
    assert [len(oracle.lost(edges=[(1, 0)] * copies)) for copies in (1, 2)] == [0, 401]
    with pytest.raises(lc.InputError, match="no edge between 0 and 2"):
        oracle.lost(edges=[(0, 2)])


@pytest.mark.parametrize("shape", ["path", "ladder", "star", "wheel", "book"])
def test_a_query_does_no_more_work_on_a_large_graph(shape):
    """Kernels report after 65,536 counted steps, so a query that reports has done too much."""
    n = 200_000
    v = np.arange(2, n)
    edges = {
        "path": [(v - 1, v), ([0], [1])],
        "ladder": [(v - 2, v), (v[::2] - 2, v[::2] - 1), ([n - 2], [n - 1])],
        "star": [(0 * v, v), ([0], [1])],
        "wheel": [(0 * v, v), (v - 1, v), ([0, 1], [1, n - 1])],
        "book": [(0 * v, v), (0 * v + 1, v), ([0], [1])],
    }[shape]
    oracle = lc.FailureOracle(np.hstack(edges).T, 4)
    failures = {"vertices": [n - 3], "edges": [(0, 1)]}
    if shape != "star":
        failures["vertices"].append(0)
    reports = []
    with lc.progress(lambda *report: reports.append(report)):
        assert oracle.connected(2, n - 9, **failures)
        assert len(oracle.lost(**failures)) <= 2
    assert reports == []


def test_the_kept_piece_is_the_heaviest_then_the_largest_then_the_first():
    path = [(0, 1), (1, 2), (2, 3), (3, 4)]
    assert lc.FailureOracle(path, 2).lost(vertices=[2]) == {3, 4}
    for importance, failed, lost in (
        ([3, 1, 1, 1, 1], 1, {0}),
        ([3.5, 1, 1, 1, 1], 1, {2, 3, 4}),
        ([0.3, 0, 0, 0.1, 0.2], 2, {3, 4}),
    ):
        oracle = lc.FailureOracle(path, 2, importance=importance)
        assert oracle.lost(vertices=[failed]) == {failed, *lost}


def test_importance_may_be_an_attribute():
    graph = nx.Graph(BOWTIE)
    graph.nodes["z"]["people"] = 9
    oracle = lc.FailureOracle(graph, 2, importance="people", count_failed=False)
    assert oracle.lost(vertices=["x"]) == {"a", "b"}


@pytest.mark.parametrize("sources", [["y"], ["y", "z"]])
def test_a_scenario_may_take_every_source(sources):
    oracle = lc.FailureOracle([*BOWTIE, ("p", "q")], 4, sources=sources, count_failed=True)
    assert oracle.lost(vertices=[*sources, "p"]) == set("abxyz")


def test_a_failed_vertex_is_joined_to_nothing():
    oracle = lc.FailureOracle(BOWTIE, 2)
    assert oracle.connected("a", "a", vertices=["b", "b"])
    assert not oracle.connected("a", "a", vertices=["a"])
    assert not oracle.connected("b", "a", vertices=["a"])


def test_empty_and_disconnected_graphs():
    empty = lc.FailureOracle([], 3)
    assert empty.lost() == set()
    assert list(empty.what_if(vertices=[[]]).lost) == [set()]
    apart = lc.FailureOracle([(0, 1), (1, 2), (3, 4), (5, 5)], 10**30)
    assert (apart.lost(), apart.connected(0, 3), apart.connected(5, 5)) == (set(), False, True)
    assert apart.lost(vertices=[5], edges=[(0, 1), (3, 4)]) == {0, 4}


def test_a_protected_edge_holds_when_its_parallel_fails():
    graph = lc.Graph([(0, 1), (0, 1), (1, 2), (1, 2)], weights=[1, inf, 9, 0], multigraph=True)
    oracle = lc.FailureOracle(graph, 4, protected_edges=[False, True, False, False])
    assert oracle.lost(edges=[(0, 1), (1, 2)]) == set()
    assert oracle.lost(edges=[(0, 1), (1, 2), (2, 1)]) == {2}
    assert oracle.lost(vertices=[1]) == {2}
    with pytest.raises(lc.InputError, match="the graph has 1 that are not protected"):
        oracle.lost(edges=[(0, 1)] * 2)


@pytest.mark.parametrize(
    ("failures", "cause"),
    [
        ({"groups": ["duct"]}, "no group 'duct': say with groups"),
        ({"groups": "duct"}, "must be a collection"),
        ({"added": [("a", "q")]}, "'q' is not a vertex"),
        ({"added": ("a", "z")}, "not a pair"),
        ({"edges": [("a", "x", 1)]}, "link 1 does not join"),
        ({"edges": [("a", "b", 0)]}, "it is protected"),
        ({"edges": [("a",)]}, "not a pair"),
        ({"vertices": ["q"]}, "'q' is not a vertex"),
        ({"vertices": [["a"]]}, "is not a vertex"),
        ({"vertices": "ab"}, "must be a collection"),
        ({"vertices": None}, "must be a collection"),
        ({"vertices": ["y"]}, "'y' is protected"),
        ({"edges": [("a", "z")]}, "no edge between 'a' and 'z'"),
        ({"edges": [("a", "q")]}, "'q' is not a vertex"),
        ({"edges": [("a", "a")]}, "keeps no loops"),
        ({"edges": [("a", "x"), ("x", "a")]}, "2 edges between 'a' and 'x' .* has 1"),
        ({"edges": [("a", "b")]}, "it is protected"),
        ({"edges": ("a", "x")}, "not a pair"),
    ],
)
@pytest.mark.parametrize("sources", ["y", ["y", "z"]])
def test_bad_scenarios(failures, cause, sources):
    oracle = lc.FailureOracle(BOWTIE, 3, sources=sources, protected="y", protected_edges=BOWTIE[:1])
    with pytest.raises(lc.LeancutError, match=cause):
        oracle.lost(**failures)
    with pytest.raises(lc.LeancutError, match=cause):
        oracle.connected("a", "z", **failures)
    rows = {what: [[], given] for what, given in failures.items()}
    with pytest.raises(lc.LeancutError, match=f"^scenario 1: .*{cause}") as raised:
        oracle.what_if(**rows)
    assert str(pickle.loads(pickle.dumps(raised.value))) == str(raised.value)
    with pytest.raises(lc.LeancutError, match=f"^scenario 1: .*{cause}"):
        oracle.connected_many([("a", "z")] * 2, **rows)


@pytest.mark.parametrize(
    ("ask", "cause"),
    [
        (lambda oracle: oracle.lost(vertices=[True, False]), "not marked by True"),
        (lambda oracle: oracle.lost(vertices=np.array([True])), "not marked by True"),
        (lambda oracle: oracle.connected(0, 2**70), "not a vertex"),
        (lambda oracle: oracle.what_if(), "give vertices or edges"),
        (lambda oracle: oracle.what_if(vertices=[1, 2]), "scenario 0: .* a collection"),
        (lambda oracle: oracle.what_if(vertices={(1,), (2,)}), "must list the scenarios"),
        (lambda oracle: oracle.what_if(vertices=np.array([1, 2])), r"shape \(q, j\)"),
        (lambda oracle: oracle.what_if(edges=np.array([[1, 2]])), r"shape \(q, j, 2\)"),
        (lambda oracle: oracle.what_if(vertices=np.array([[1], [7]])), "scenario 1: 7 is not"),
        (lambda oracle: oracle.connected_many([(0, 1)], edges=[]), "edges has 0 and pairs has 1"),
        (lambda oracle: oracle.connected_many(None, edges=[]), "not be None"),
        (lambda _: lc.FailureOracle(BOWTIE, 0), "at least 1"),
        (lambda _: lc.FailureOracle(lc.Hypergraph([(0, 1, 2)]), 2), "needs a graph"),
    ],
)
def test_bad_arguments(ask, cause):
    with pytest.raises(lc.LeancutError, match=cause):
        ask(lc.FailureOracle([(0, 1), (1, 2)], 3))


@pytest.mark.parametrize("named", [lambda v: v + 5, lambda v: 3 * v, lambda v: v.astype(str)])
def test_arrays_of_scenarios_agree_with_single_ones(named):
    rng, (n, edges) = np.random.default_rng(1), strands(random.Random(1), 40, 2)
    edges = named(np.array(edges))
    oracle = lc.FailureOracle(edges.tolist(), 4)
    pairs, vertices = named(rng.integers(n, size=(2, 200, 2)))
    links = edges[rng.integers(len(edges), size=(200, 1))]
    singly = [{"vertices": a, "edges": b} for a, b in zip(vertices, links, strict=True)]
    joined = [oracle.connected(*pair, **one) for pair, one in zip(pairs, singly, strict=True)]
    assert len(set(joined)) == 2
    assert oracle.connected_many(pairs, vertices=vertices, edges=links).tolist() == joined
    outcomes = oracle.what_if(vertices=pd.DataFrame(vertices), edges=links.tolist(), pairs=pairs)
    assert list(outcomes.connected) == joined
    with ThreadPoolExecutor(3) as threads:
        assert list(outcomes.lost) == list(threads.map(lambda one: oracle.lost(**one), singly))
    assert outcomes.losses.tolist() == list(map(len, outcomes.lost))
    assert len(oracle.what_if(edges=links[:0])) == 0


def test_long_work_can_be_cancelled():
    def cancel(*_):
        raise TimeoutError

    path = np.arange(100_000)[:, None] + [0, 1]
    oracle = lc.FailureOracle(path, 2)
    for work in (
        lambda: lc.FailureOracle(path, 2),
        lambda: oracle.connected_many(path),
        lambda: oracle.what_if(vertices=path[:, :1]),
    ):
        with pytest.raises(TimeoutError), lc.progress(cancel):
            work()
    assert oracle.lost(vertices=[1]) == {0}
