"""`all_minimum_cuts` between two sets against all subsets, and its checker against wrong nodes."""

import pickle
import random
from collections import Counter
from contextlib import suppress
from fractions import Fraction
from itertools import islice, pairwise, product
from math import comb, inf

import igraph
import numpy as np
import pytest

import leancut as lc
from families import grid
from leancut._subjects.cactus.results import counting, lattice
from leancut._subjects.cactus.results.lattice import ends_of


def routes(rng, n, count):
    """Paths from 0 to n - 1 that mostly rise, so that many cuts tie."""
    edges = []
    for _ in range(count):
        inner = sorted(rng.sample(range(1, n - 1), rng.randint(0, min(n - 2, 5))))
        if rng.random() < 0.1:
            rng.shuffle(inner)
        edges += pairwise([0, *inner, n - 1])
    return edges


def case(seed, most=10):
    rng = random.Random(seed)
    n = rng.randint(2, most)
    edges = routes(rng, n, rng.randint(0, 4))
    edges += [tuple(rng.sample(range(n), 2)) for _ in range(rng.choice([0, 0, 1, 2, n]))]
    values = rng.choice([None, None, [1, 1, 2], [0, 1, 1], [0.1, 0.2, 0.3, 0, inf], [1 / 3]])
    weights = values and [rng.choice(values) for _ in edges]
    more = rng.sample(range(1, n - 1), min(n - 2, rng.choice([0, 0, 2])))
    graph = lc.Graph(edges, n, weights=weights if edges else None, multigraph=True)
    return graph, [0, *more[:1]], [n - 1, *more[1:]]


def by_brute_force(graph, sources, targets):
    """The size, and each cut's edges of positive weight."""
    weights = [1] * graph.m if graph.weights is None else graph.weights.tolist()
    exact = [w if w == inf else Fraction(str(w)) for w in weights]
    choices = [[0] if v in sources else [1] if v in targets else [0, 1] for v in range(graph.n)]
    edges, sizes = graph.edges.tolist(), {}
    for side in product(*choices):
        cut = tuple(e for e, (u, v) in enumerate(edges) if side[u] != side[v] and exact[e])
        sizes[cut] = sum(exact[e] for e in cut)
    least = min(sizes.values())
    return least, sorted(cut for cut, size in sizes.items() if size == least < inf)


def carrying(cuts):
    weights = cuts.graph.weights
    return sorted(
        tuple(e for e in cut.edge_indices.tolist() if weights is None or weights[e]) for cut in cuts
    )


@pytest.mark.parametrize("walks", [True, False])
def test_small_graphs_against_all_subsets(walks, monkeypatch):
    if not walks:
        monkeypatch.setattr(lattice, "WALKED_STEPS", 0)
    counts = []
    for seed in range(500):
        graph, sources, targets = case(seed)
        size, true = by_brute_force(graph, sources, targets)
        cuts = lc.all_minimum_cuts(graph, sources, targets)
        assert (len(cuts), carrying(cuts), bool(cuts)) == (len(true), true, bool(true))
        assert cuts.size == pytest.approx(float(size))
        uses = Counter(e for cut in cuts for e in cut.edge_indices.tolist())
        assert cuts.critical_edge_indices.tolist() == sorted(uses)
        in_all = sorted(e for e in uses if uses[e] == len(true))
        assert cuts.essential_edge_indices.tolist() == in_all
        assert cuts.listing()[0].tolist() == [len(cut.sides[0]) for cut in cuts]
        assert lc.verify(graph, cuts).complete
        for cut in islice(cuts, 3):
            assert lc.verify(graph, cut).complete
        if true:
            assert next(iter(cuts)).sides[0] >= lc.minimum_cut(graph, sources, targets).sides[0]
        counts.append(len(true))
    assert min(counts) == 0
    assert max(counts) > 10


def test_the_first_cut_is_the_nearest_to_the_sources():
    for seed in range(100):
        graph = lc.Graph(routes(random.Random(seed), 12, 3), 12, multigraph=True)
        first = next(iter(lc.all_minimum_cuts(graph, 0, 11)))
        assert first.edges == lc.minimum_cut(graph, 0, 11).edges


def test_larger_graphs_against_igraph(monkeypatch):
    monkeypatch.setattr(lattice, "WALKED_STEPS", 0)
    for seed in range(60):
        rng = random.Random(seed)
        edges = routes(rng, n := rng.randint(12, 40), rng.randint(3, 6))
        arcs = igraph.Graph(n, edges).as_directed()
        cuts = lc.all_minimum_cuts(lc.Graph(edges, n, multigraph=True), 0, n - 1)
        assert len(cuts) == len(cuts.listing()[1]) == len(arcs.all_st_mincuts(0, n - 1))


def test_counting_agrees_with_listing_on_entangled_routes(monkeypatch):
    monkeypatch.setattr(lattice, "WALKED_STEPS", 0)
    for seed in range(300):
        rng = random.Random(seed)
        edges = routes(rng, n := rng.randint(10, 30), rng.randint(4, 9))
        cuts = lc.all_minimum_cuts(lc.Graph(edges, n, multigraph=True), 0, n - 1)
        assert cuts.count() == len(cuts.listing(10**7)[1])


def test_the_checker_takes_no_other_nodes_than_the_right_ones():
    refused = 0
    for seed in range(400):
        graph, sources, targets = case(seed, 8)
        cuts, rng = lc.all_minimum_cuts(graph, sources, targets), random.Random(seed)
        for _ in range(4):
            nodes = 2 * cuts.nodes
            chosen, node = rng.randrange(graph.n), rng.randint(0, nodes.max() + 1)
            nodes[chosen if rng.random() < 0.5 else nodes == nodes[chosen]] = node
            nodes = np.unique(nodes, return_inverse=True)[1].astype(np.int32)
            other = lc.CutLattice(graph, ends_of(cuts), nodes)
            refused += 1
            with suppress(lc.VerificationError):
                lc.verify(graph, other)
                assert carrying(other) == carrying(cuts)
                refused -= 1
    assert refused > 500


def test_the_checker_notices_another_graph():
    square = [("s", "a"), ("a", "t"), ("s", "b"), ("b", "t")]
    cuts = lc.all_minimum_cuts(square, "s", "t")
    assert lc.verify(square[::-1], cuts).complete
    for other in ([*square, ("a", "b")], square[1:], lc.Graph(square, weights=[1, 2, 1, 1])):
        with pytest.raises(lc.VerificationError):
            lc.verify(other, cuts)


def test_a_branch_on_an_edge_of_weight_0_is_in_no_cut():
    graph = lc.Graph([("s", "a"), ("a", "t"), ("s", "x"), ("x", "y")], weights=[1, 1, 0, 5])
    cuts = lc.all_minimum_cuts(graph, "s", "t")
    assert [cut.edges for cut in cuts] == [[("s", "a")], [("a", "t")]]


def crossing_streets(side):
    """Flow enters a grid from two neighbouring sides, and fills every edge."""
    at = np.arange(side * side).reshape(side, side)
    s, t = side * side, side * side + 1
    ends = [(s, v) for v in [*at[0], *at[:, 0]]] + [(v, t) for v in [*at[-1], *at[:, -1]]]
    return lc.Graph([*grid(side * side).tolist(), *ends], multigraph=True), s, t


def test_counts_that_no_listing_could_reach():
    paths = [(end, v) for v in range(2, 202) for end in (0, 1)]
    cuts = lc.all_minimum_cuts(paths, 0, 1)
    assert cuts.count() == 2**200
    assert len({tuple(cut.edges) for cut in islice(cuts, 1000)}) == 1000
    with pytest.raises(lc.InputError, match=r"about 1\.61e\+60 cuts .* call count"):
        len(cuts)
    with pytest.raises(lc.InputError, match="pass limit"):
        cuts.to_pandas()
    assert len(lc.all_minimum_cuts(*crossing_streets(30))) == comb(60, 30)
    ring = [(v, (v + 1) % 20_000) for v in range(20_000)]
    assert len(lc.all_minimum_cuts(ring, 0, 10_000)) == 10_000**2


def test_entangled_cuts_are_listed_but_not_counted(monkeypatch):
    monkeypatch.setattr(counting, "MOST_STATES", 10_000)
    rng, n = random.Random(0), 300
    middle = [(u, n + v) for _ in range(3) for u, v in enumerate(rng.sample(range(n), n))]
    ends = [(2 * n + v // n, v) for v in range(2 * n)] * 3
    cuts = lc.all_minimum_cuts(lc.Graph(middle + ends, multigraph=True), 2 * n, 2 * n + 1)
    with pytest.raises(lc.InputError, match=r"over [\d,]+ minimum cuts, too entangled"):
        cuts.count()
    assert cuts
    assert len(cuts.critical_edges) == 9 * n
    assert len(cuts.listing(50)[1]) == 50
    assert lc.verify(cuts.graph, cuts).complete


def test_it_can_be_saved_pickled_and_drawn(tmp_path):
    for seed in range(20):
        cuts = lc.all_minimum_cuts(*case(seed))
        cuts.save(tmp_path / "cuts.leancut")
        for again in (lc.load(tmp_path / "cuts.leancut"), pickle.loads(pickle.dumps(cuts))):
            assert [cut.edges for cut in again] == [cut.edges for cut in cuts]
            assert (again.sources, again.targets) == (cuts.sources, cuts.targets)
        assert "CutLattice(" in cuts._repr_html_()


@pytest.mark.parametrize(
    ("ends", "cause"),
    [((0, None), "need each other"), ((0, [0, 1]), "different ends"), (([], 1), "source")],
)
def test_bad_ends(ends, cause):
    with pytest.raises(lc.InputError, match=cause):
        lc.all_minimum_cuts([(0, 1)], *ends)
