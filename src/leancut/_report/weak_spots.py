"""Examples of weak spots, from a cut tree and a lean decomposition. They need not be the worst."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from itertools import islice

import numpy as np

from leancut._base.arrays import Indices, Integers, distinct
from leancut._base.pair_keys import packed
from leancut._common.drawing.forest import Forest, top_nodes
from leancut._graph import Graph, graph_of_indices
from leancut._subjects.edge_cuts.jobs.cut_tree import gomory_hu_tree
from leancut._subjects.edge_cuts.results.cut_tree import CutTree
from leancut._subjects.failures.jobs.contingencies import ranked
from leancut._subjects.lean.jobs import lean_tree_decomposition
from leancut._subjects.lean.results import TreeDecomposition

from .network import REMOVED, Network
from .trials import Trial, Trials, WeakSpot

PER_LIST = 8
LISTS = 4  # the smallest sizes get a list each, and the others share the last
_SINGLES_TRIED = 8 * PER_LIST


def link_cuts(network: Network, tree: CutTree) -> list[list[WeakSpot]]:
    """Ranked lists of cuts below the k of the graph's cut tree."""
    assert isinstance(tree.graph, Graph)
    graph, place, weights = _with_one_source(network, tree.graph)
    if graph is not tree.graph:
        tree = gomory_hu_tree(graph, tree.k)
    forest = Forest(tree.edges[:, 0], tree.sizes > 0, tree.nodes, weights)
    loss = np.minimum(forest.below, forest.whole - forest.below)

    def links(node: int) -> Indices:
        side, edges = forest.under(node)[place], network.graph.edges
        crosses = side[edges[:, 0]] != side[edges[:, 1]]
        return np.flatnonzero(crosses).astype(np.int32)

    proposed = [
        {node: links(node) for node in islice(_varied(forest, edges + 1, loss), PER_LIST)}
        for edges in _by_size(tree.sizes)
    ]
    if not proposed:
        return []
    trials = Trials(network, np.concatenate([cut for cuts in proposed for cut in cuts.values()]))
    return _ranked(
        [trials.spot(trials.fail(cut), tree.sizes.item(node - 1)) for node, cut in cuts.items()]
        for cuts in proposed
    )


def separators(network: Network, most: int) -> list[list[WeakSpot]]:
    """Ranked lists of up to `most` nodes. The tree proposes adhesions, and each is tried."""
    graph, _, weights = _with_one_source(network, network.graph)
    decomposition = lean_tree_decomposition(graph, min(most, _separator_limit(graph)) + 1)
    sizes, adhesions = decomposition.adhesion_sizes, decomposition.adhesions.indices
    home = top_nodes(decomposition.bags.indices, graph.n)
    forest = Forest(decomposition.edges[:, 0], sizes > 0, home, weights)
    loss = _adhesion_losses(decomposition, forest, weights)
    is_spared = network.is_source[adhesions.items] | np.isin(
        adhesions.items, network.model.protected
    )
    loss[adhesions.owners()[is_spared] + 1] = 0
    proposed = [
        adhesions[bag - 1]
        for edges in _by_size(sizes)
        for bag in islice(_varied(forest, edges + 1, loss), 3 * PER_LIST)
    ]
    if not proposed:
        return []
    trials = Trials(network, nodes=np.concatenate(proposed))
    found = sorted(map(trials.fail_needed, proposed), key=lambda trial: len(trial.nodes))
    lists = []
    listed: list[Trial] = []
    for members in _by_size(np.array([len(trial.nodes) for trial in found])):
        first = len(listed)
        for trial in sorted((found[i] for i in members), key=lambda trial: -trial.loss):
            if len(listed) < first + PER_LIST and not any(trials.alike(trial, t) for t in listed):
                listed.append(trial)
        lists.append([trials.spot(trial, len(trial.nodes)) for trial in listed[first:]])
    return _ranked(lists)


def with_single_failures(
    network: Network, kind: str, lists: list[list[WeakSpot]]
) -> list[list[WeakSpot]]:
    """Arrows and groups make weak spots that are no small cuts. These lead the lists."""
    model = network.model_of(kind)
    if not model.follows_arrows and model.groups is None:
        return lists
    failures = ranked(network.graph, model, 1, REMOVED[kind], _SINGLES_TRIED, None)
    proposed = [(f.edge_ids, f.vertex_ids, f.group_ids) for f in failures]
    if not proposed:
        return lists
    trials = Trials(network, *map(np.concatenate, zip(*proposed, strict=True)))
    listed: list[Trial] = []
    for failed in proposed:
        trial = trials.fail(*failed)
        if not any(trials.alike(trial, earlier) for earlier in listed):
            listed.append(trial)
        if len(listed) == PER_LIST:
            break
    larger = ([spot for spot in spots if spot.size > 1] for spots in lists)
    return [[trials.spot(trial, 1) for trial in listed], *filter(None, larger)]


def _separator_limit(graph: Graph) -> int:
    """The cost of a decomposition is exponential in the size of its adhesions."""
    size = graph.n + graph.m
    return 5 if size <= 5_000 else 4 if size <= 50_000 else 3


def _with_one_source(network: Network, graph: Graph) -> tuple[Graph, Indices, Integers]:
    """A graph in which a cut loses its lighter side, each vertex's place in it, and the weights.

    The sources become one vertex that outweighs the rest. The weights are positive, and only
    roughly those of the importance: they choose what to try.
    """
    sources = network.model.sources
    place, weights = np.arange(graph.n, dtype=np.int32), np.ones(graph.n, dtype=np.int64)
    if network.model.importance is not None:
        weights += (network.importance * (2**29 / max(network.importance.sum(), 1))).astype(
            np.int64
        )
    if sources is None:
        return graph, place, weights
    place[sources] = sources[0]
    weights[sources[0]] = weights.sum()
    kept = np.isin(network.component, network.component[sources])[graph.edges[:, 0]]
    capacities = None if graph.weights is None else graph.weights[kept]
    edges = place[graph.edges[kept]]
    return graph_of_indices(edges, graph.names, multigraph=True, weights=capacities), place, weights


def _ranked(lists: Iterable[list[WeakSpot]]) -> list[list[WeakSpot]]:
    """By falling loss, without those that lose nothing."""
    harmful = ([spot for spot in spots if spot.loss] for spots in lists)
    return [sorted(spots, key=lambda spot: -spot.loss) for spots in harmful if spots]


def _by_size(sizes: Integers) -> Iterator[Integers]:
    """The indices of the positive sizes, list by list."""
    present = distinct(sizes[sizes > 0])
    for i, size in enumerate(present[:LISTS]):
        yield np.flatnonzero(sizes == size if i < LISTS - 1 else sizes >= size)


def _varied(forest: Forest, nodes: Integers, loss: Integers) -> Iterator[int]:
    """The nodes by falling loss, without those whose cut is nearly that of an earlier one."""
    nodes = nodes[loss[nodes] > 0]
    while len(nodes):
        yield (best := int(nodes[loss[nodes].argmax()]))
        nodes = nodes[4 * forest.differences(best, nodes) >= loss[best]]


def _adhesion_losses(
    decomposition: TreeDecomposition, forest: Forest, weights: Integers
) -> Integers:
    """By bag, a lower bound on what the adhesion above it cuts off. A repeat of one gets 0.

    The tree edges with the same adhesion cut the tree into pieces, of which the largest stays.
    """
    loss = np.zeros_like(forest.below)
    adhesions, sizes = decomposition.adhesions.indices, decomposition.adhesion_sizes
    for size in distinct(sizes[sizes > 0]):
        bags = np.flatnonzero(sizes == size) + 1
        rows = adhesions.items[adhesions.begin[bags - 1, None] + np.arange(size)]
        order = np.lexsort([forest.start[bags], *rows.T])
        bags, rows = bags[order], rows[order]
        fresh = np.append(True, (rows[1:] != rows[:-1]).any(axis=1))
        first, below = np.flatnonzero(fresh), forest.below[bags]
        pieces = _uncovered(packed(np.cumsum(fresh), forest.start[bags]), below)
        working = forest.whole[bags[first]] - weights[rows[first]].sum(axis=1)
        above = working - np.add.reduceat(pieces, first)
        loss[bags[first]] = working - np.maximum(above, np.maximum.reduceat(pieces, first))
    return loss


def _uncovered(start: Integers, length: Integers) -> Integers:
    """For nested or disjoint intervals by rising start, the length outside those within each."""
    count = len(start)
    index = np.arange(count)
    depth = index - np.sort(start + length).searchsorted(start, "right")
    by_depth = np.sort(depth * count + index)
    inner = np.flatnonzero(depth > 0)
    outer = by_depth[by_depth.searchsorted((depth[inner] - 1) * count + inner) - 1] % count
    return length - np.bincount(outer, length[inner], count).astype(np.int64)
