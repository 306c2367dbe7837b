"""Lean tree decompositions against the definition, the independent checker and the cut tree."""

import random
from collections import Counter
from itertools import combinations, product

import networkx as nx
import numpy as np
import pytest

import leancut as lc
import oracle
from families import FAMILIES
from graphs import clique, graph_of, nested, small, strip
from leancut import _core

RULES = ("fringe", "split", "commit", "refine", "crowded", "retrace", "pockets")
# Whether to eliminate, up to what sizes pieces are refined at once and at last, from how much work
# on proofs go side by side, and from what size on pockets are sought.
PLANS = {
    "default": (True, 16, 40, 1, 512),
    "search everywhere": (True, 0, 0, 1, 0),
    "no elimination": (False, 0, 0, 1, 512),
    "side by side": (False, 0, 0, 0, 0),
    "refine alone": (False, 1000, 1000, 1, 512),
}


def decompose(graph, k, plan="default"):
    """The decomposition, and how often each rule was applied."""
    arrays, counts = _core.lean_decomposition_by_plan(graph.n, graph.edges, k, *PLANS[plan])
    used = Counter(dict(zip(RULES, counts, strict=True)))
    return lc.TreeDecomposition(graph.names, k, *arrays), used


def check(graph, result):
    edges, tree = graph.edges.tolist(), list(map(tuple, result.edges.tolist()))
    oracle.check_lean(graph.n, edges, result.k, list(result.bags), tree)


def tangled(rng, k):
    """Small graphs with many separators just below k, of which few are lean in both sides."""
    n = rng.randint(2 * k, 12 if k > 4 else 16)
    match rng.randrange(4):
        case 0:
            ends = rng.sample(list(range(n)) * (k - 1), n * (k - 1))
            return graph_of(n, list(zip(ends[::2], ends[1::2], strict=False)))
        case 1:
            chords = product(range(n), (1, 2, 4))
            return graph_of(n, [(v, (v + d) % n) for v, d in chords if rng.random() < 0.8])
        case 2:
            hubs = range(rng.randint(k - 1, k + 2))
            return graph_of(n, [(h, v) for v in range(n) for h in rng.sample(hubs, k - 1)])
    groups = [rng.sample(range(n), rng.randint(2, k + 1)) for _ in range(rng.randint(3, 7))]
    return graph_of(n, [edge for group in groups for edge in clique(group)])


def test_every_graph_on_up_to_seven_vertices():
    for atlas in nx.graph_atlas_g():
        graph = graph_of(len(atlas), list(atlas.edges))
        for k in range(1, graph.n + 2):
            check(graph, lc.lean_tree_decomposition(graph, k))


@pytest.mark.parametrize(
    ("plan", "rules"),
    [
        ("default", {"fringe", "refine"}),
        ("search everywhere", {"fringe", "commit"}),
        ("no elimination", {"split", "commit", "refine"}),
        ("side by side", {"split", "commit", "refine"}),
        ("refine alone", {"refine"}),
    ],
)
def test_each_rule_agrees_with_the_definition(plan, rules):
    used = Counter()
    for seed in range(120):
        rng = random.Random(seed)
        k = rng.randint(2, 6)
        graph = tangled(rng, k)
        result, counts = decompose(graph, k, plan)
        check(graph, result)
        used += counts
    assert set(used) >= rules


def test_a_lone_vertex_of_degree_four_is_no_lean_side():
    """Split off one by one, the last would leave the four others as a bag that one vertex cuts."""
    for leaves, plan in product((1, 2, 3, 4, 5, 9), PLANS):
        graph = graph_of(4 + leaves, list(product(range(4), range(4, 4 + leaves))))
        check(graph, decompose(graph, 5, plan)[0])


@pytest.mark.parametrize("inner", [70, 200])
def test_a_side_too_crowded_for_a_small_torso_becomes_a_piece(inner):
    """Between two cliques, no stretch of a path has a separator that is lean in the upper side."""
    barbell = nx.barbell_graph(4, inner)
    result, used = decompose(graph_of(len(barbell), list(barbell.edges)), 4)
    assert used["crowded"] > 0
    assert set(map(frozenset, result.bags)) == set(map(frozenset, nx.find_cliques(barbell)))


@pytest.mark.parametrize("plan", ["no elimination", "side by side"])
@pytest.mark.parametrize("seed", [71, 200, 387])
def test_retracing_finds_the_witnesses_that_new_core_vertices_make(seed, plan):
    """In these graphs of degree three, some searches no longer stand when the sweep ends."""
    rng = random.Random(seed)
    n = rng.randint(60, 130)
    ends = rng.sample(list(range(n)) * 3, 3 * n)
    graph = graph_of(n, list(zip(ends[::2], ends[1::2], strict=False)))
    result, used = decompose(graph, 4, plan)
    assert lc.verify(graph, result, full=True).complete
    assert used["retrace"] > 0 or plan == "side by side"


def clustered(rng, k):
    """Dense clusters, joined at random by so few edges that some have fewer than k neighbours."""
    size, count = k + rng.randint(2, 4), rng.randint(8, 14)
    groups = [range(size * i, size * i + size) for i in range(count)]
    edges = [edge for group in groups for edge in clique(group) if rng.random() < 0.9]
    links = [rng.sample(range(size * count), 2) for _ in range(count * k // 2)]
    return graph_of(size * count, edges + links)


def test_pockets_act_as_cliques():
    used = Counter()
    for seed in range(40):
        k = 3 + seed % 3
        graph = clustered(random.Random(seed), k)
        result, counts = decompose(graph, k, "side by side")
        assert lc.verify(graph, result, full=True).complete
        used += counts
    assert used["pockets"] > 0


@pytest.mark.parametrize("seed", range(12))
def test_bands_of_a_mesh_give_one_lean_core(seed, monkeypatch):
    """Each band finds witnesses of its own, and those at its borders overlap."""
    rng = random.Random(seed)
    graph = graph_of(100, [edge for edge in strip(100, 10) if rng.random() < 0.93])
    result, _ = decompose(graph, 4 + seed % 2, "side by side")
    assert lc.verify(graph, result, full=True).complete
    monkeypatch.setenv("LEANCUT_THREADS", "1")
    assert list(decompose(graph, result.k, "side by side")[0].bags) == list(result.bags)


def test_a_sweep_for_a_smaller_k_leaves_no_loose_set():
    """A grid this large is smoothed first. No two cells of the core are the inside of a witness."""
    side, k = 50, 8
    grid = nx.convert_node_labels_to_integers(nx.grid_2d_graph(side, side))
    graph = graph_of(len(grid), list(grid.edges))
    result = lc.lean_tree_decomposition(graph, k)
    assert lc.verify(graph, result)
    core = result.bags[0]
    assert len(core) > graph.n / 3
    for v in core:
        for w in nx.single_source_shortest_path_length(grid, v, 2):
            around = nx.node_boundary(grid, {v, w})
            assert len(around) >= k or len(core & {v, w, *around}) <= len(around)


def test_parallel_edges_and_weights_change_nothing():
    for seed in range(100):
        n, edges, weights = small(seed, most=10)
        graph = graph_of(n, edges * 2, weights and weights * 2)
        check(graph, lc.lean_tree_decomposition(graph, 2 + seed % 4))


@pytest.mark.parametrize("family", FAMILIES)
def test_families_pass_the_independent_checker(family):
    graph = lc.Graph(FAMILIES[family](150))
    assert lc.verify(graph, lc.lean_tree_decomposition(graph, 4), full=True).complete


@pytest.mark.parametrize(("n", "k"), [(70, 3), (260, 2)])
def test_a_piece_wider_than_a_word_is_refined(n, k):
    graph = graph_of(n, [(v, v + 1) for v in range(n - 1)] + [(0, 35), (10, n - 20)])
    result, used = decompose(graph, k, "refine alone")
    check(graph, result)
    assert used["refine"] == 1


def connectivities_by_reduction(n, edges, k):
    """The paper's reduction: a vertex becomes a k-clique, and an edge a vertex between two."""
    copies = [range(v * k, v * k + k) for v in range(n)]
    blown_up = [edge for group in copies for edge in clique(group)]
    for i, (u, v) in enumerate(edges):
        blown_up += [(n * k + i, copy) for copy in (*copies[u], *copies[v])]
    result = lc.lean_tree_decomposition(graph_of(n * k + len(edges), blown_up), k)
    home = [min(set.intersection(*(set(result.bags_of(c)) for c in group))) for group in copies]
    tree = nx.Graph()
    tree.add_node(0)
    tree.add_weighted_edges_from(zip(*result.edges.T, result.adhesion_sizes, strict=True))

    def connectivity(u, v):
        path = nx.utils.pairwise(nx.shortest_path(tree, home[u], home[v]))
        return min((tree.edges[edge]["weight"] for edge in path), default=k)

    return connectivity


@pytest.mark.parametrize("seed", range(24))
def test_the_papers_reduction_gives_the_cut_trees_connectivities(seed):
    rng = random.Random(seed)
    k = 3 + seed % 4
    n, edges, _ = nested(seed)
    by_reduction = connectivities_by_reduction(n, edges, k)
    tree = lc.gomory_hu_tree(graph_of(n, edges), k)
    for u, v in rng.sample(edges, 100) + [rng.sample(range(n), 2) for _ in range(100)]:
        assert by_reduction(u, v) == tree.connectivity(u, v)


@pytest.mark.parametrize(("size", "links"), [(7, 1), (12, 2), (80, 1)])
def test_a_ring_of_cliques_has_them_as_its_large_bags(size, links):
    count, k = 40, 2 * links + 1
    starts = range(0, size * count, size)
    edges = [edge for start in starts for edge in clique(range(start, start + size))]
    edges += [
        (start + i, (start - 1 - i) % (size * count)) for start in starts for i in range(links)
    ]
    result = lc.lean_tree_decomposition(graph_of(size * count, edges), k)
    large = {frozenset(bag) for bag in result.bags if len(bag) >= size}
    assert large == {frozenset(range(start, start + size)) for start in starts}


@pytest.mark.parametrize("family", ["power_law", "partial_4_tree", "clique_chain"])
def test_no_bag_is_spare_and_threads_change_nothing(family, monkeypatch):
    graph = lc.Graph(FAMILIES[family](20_000))
    result = lc.lean_tree_decomposition(graph, 5)
    assert (result.adhesion_sizes < result.bag_sizes[result.edges].min(axis=1)).all()
    assert result.bag_sizes.sum() <= 5 * graph.n
    monkeypatch.setenv("LEANCUT_THREADS", "1")
    alone = lc.lean_tree_decomposition(graph, 5)
    assert list(alone.bags) == list(result.bags)
    assert np.array_equal(alone.edges, result.edges)


@pytest.mark.parametrize("seed", range(6))
def test_the_bags_of_later_pieces_fit_the_tree(seed):
    """Each piece hangs bags of its own, but none that adds a vertex of an adhesion."""
    edges = np.asarray(FAMILIES["nested_blobs"](2048))
    graph = lc.Graph(edges[np.random.default_rng(seed).random(len(edges)) < 0.9])
    result = lc.lean_tree_decomposition(graph, 3 + seed % 3)
    assert lc.verify(graph, result)
    assert (result.adhesion_sizes < result.bag_sizes[result.edges].min(axis=1)).all()


@pytest.mark.parametrize(("hubs", "k"), [(3, 5), (12, 5)])
def test_hubs_that_are_probed_go_or_wait(hubs, k):
    """Three of them are eliminated after all else. Twelve are left as a core."""
    rng = random.Random(0)
    edges = [(hub, v) for v in range(hubs, 6000) for hub in rng.sample(range(hubs), 3)]
    result = lc.lean_tree_decomposition(graph_of(6000, edges), k)
    large = {frozenset(bag) for bag in result.bags if len(bag) > 4}
    assert large == ({frozenset(range(hubs))} if hubs > 4 else set())


@pytest.mark.parametrize("k", [1, 9, 40, 10**30])
def test_any_k_is_quick_where_the_cuts_are_plain(k):
    chain = lc.Graph(FAMILIES["clique_chain"](900))
    assert set(lc.lean_tree_decomposition(chain, k).bag_sizes) == {chain.n if k == 1 else 12}
    nearly_complete = graph_of(90, list(combinations(range(90), 2))[1:])
    sizes = lc.lean_tree_decomposition(nearly_complete, k).bag_sizes.tolist()
    assert sizes == ([89, 89] if k > 88 else [90])


def test_a_long_run_reports_progress_and_can_be_stopped_on_both_threads():
    side = np.asarray(FAMILIES["grid"](4900))
    stages = []

    def listener(stage, *_):
        stages.append(stage)
        if stages.count("decomposing the parts") == 3:
            raise TimeoutError

    grids = np.concatenate([side + 4900 * i for i in range(4)])
    with pytest.raises(TimeoutError), lc.progress(listener):
        lc.lean_tree_decomposition(grids, 8)


@pytest.mark.parametrize(("hubs", "k"), [(8, 5), (14, 8)])
def test_inseparable_hubs_are_a_core_however_few(hubs, k):
    """Each other vertex has its own k - 1 of them, so no separator is lean in both sides."""
    groups = list(combinations(range(hubs), k - 1))
    edges = [(hub, v) for v, group in enumerate(groups, hubs) for hub in group]
    graph = graph_of(hubs + len(groups), edges)
    result, used = decompose(graph, k)
    assert result.bags[0] == set(range(hubs))
    assert (used["commit"], used["refine"]) == (1, 0)
    assert k > 5 or lc.verify(graph, result, full=True).complete
