"""Picks the cuts and separators that cut off the most, and counts what each cuts off."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import islice
from typing import NamedTuple

import numpy as np

from .. import _core
from .._arrays import Indices, Integers, Mask, distinct
from .._graph import Graph
from .._results import CutTree, TreeDecomposition
from .forest import Forest, top_nodes

PER_LIST = 8
LISTS = 4  # the smallest sizes get a list each, and the others share the last


class WeakSpot(NamedTuple):
    """Links or nodes whose joint failure splits a connected component."""

    size: float
    """The number of failures, or the capacity of the links. A link counts as its weight."""
    links: Indices
    nodes: Indices
    lost: Integers
    """The working vertices of the component that lie outside its largest remaining piece."""
    pieces: int
    """The number of pieces that `lost` is in."""


def link_cuts(tree: CutTree) -> list[list[WeakSpot]]:
    """Ranked lists of the tree's cuts. A minimum cut leaves two pieces of its component."""
    forest = Forest(tree.edges[:, 0], tree.sizes > 0, tree.nodes)
    loss = np.minimum(forest.below, forest.whole - forest.below)

    def spot(node: int) -> WeakSpot:
        side = forest.under(node)
        if forest.below[node] > loss[node]:
            side ^= forest.under(forest.root[node])
        links = tree.cut(node - 1).edge_indices
        return WeakSpot(tree.sizes.item(node - 1), links, links[:0], np.flatnonzero(side), 1)

    return [
        [spot(node) for node in islice(_varied(forest, edges + 1, loss), PER_LIST)]
        for edges in _by_size(tree.sizes)
    ]


def separators(graph: Graph, decomposition: TreeDecomposition) -> list[list[WeakSpot]]:
    """Ranked lists of separators. The tree proposes adhesions, and each is tried on the graph."""
    sizes = decomposition.adhesion_sizes
    forest = Forest(
        decomposition.edges[:, 0], sizes > 0, top_nodes(decomposition.bags.indices, graph.n)
    )
    loss = _adhesion_losses(decomposition, forest)
    proposed = [
        decomposition.adhesions.indices[bag - 1]
        for edges in _by_size(sizes)
        for bag in islice(_varied(forest, edges + 1, loss), 3 * PER_LIST)
    ]
    if not proposed:
        return []
    trials = _Trials(graph, np.concatenate(proposed))
    found = sorted(map(trials.fail, proposed), key=lambda trial: (len(trial.nodes), -trial.loss))
    lists = []
    listed: list[_Trial] = []
    for members in _by_size(np.array([len(trial.nodes) for trial in found])):
        first = len(listed)
        for trial in sorted((found[i] for i in members), key=lambda trial: -trial.loss):
            if len(listed) < first + PER_LIST and not any(trials.alike(trial, t) for t in listed):
                listed.append(trial)
        lists.append([trials.spot(trial) for trial in listed[first:]])
    return [spots for spots in lists if spots]


def components(n: int, edges: Indices) -> Indices:
    """The connected component of each vertex."""
    return _core.edge_components(n, np.ascontiguousarray(edges), None, 1)


def contracted(edges: Indices, part: Integers) -> Indices:
    """The pairs of different parts that some edge joins, each once."""
    u, v = part[edges].astype(np.int64).T
    pairs = distinct((np.minimum(u, v) << 32 | np.maximum(u, v))[u != v])
    return np.column_stack([pairs >> 32, pairs & 0xFFFFFFFF]).astype(np.int32)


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


def _adhesion_losses(decomposition: TreeDecomposition, forest: Forest) -> Integers:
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
        pieces = _uncovered((np.cumsum(fresh) << 32) + forest.start[bags], below)
        working = forest.whole[bags[first]] - size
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


class _Trial(NamedTuple):
    nodes: Indices
    lost: Mask  # by part
    kept: Mask
    loss: int
    pieces: int


class _Trials:
    """Fails sets of `suspects`, in the graph with each connected part of the rest contracted."""

    def __init__(self, graph: Graph, suspects: Indices) -> None:
        self.part = components(graph.n, graph.edges[~np.isin(graph.edges, suspects).any(axis=1)])
        self.edges = contracted(graph.edges, self.part)
        self.sizes = np.bincount(self.part)
        self.component = components(len(self.sizes), self.edges)

    def fail(self, nodes: Indices) -> _Trial:
        """The outcome, after sparing each node that does not touch both what is lost and kept."""
        while True:
            working = self.component == self.component[self.part[nodes[0]]]
            working[self.part[nodes]] = False
            intact = working[self.edges[:, 0]] & working[self.edges[:, 1]]
            piece = components(len(self.sizes), self.edges[intact])
            sizes = np.bincount(piece, self.sizes * working)
            kept = piece == sizes.argmax()
            lost = working & ~kept
            ends = self.edges[~intact]
            needed = np.isin(self.part[nodes], ends[kept[ends[:, ::-1]]])
            needed &= np.isin(self.part[nodes], ends[lost[ends[:, ::-1]]])
            if needed.all():
                loss = int(self.sizes[lost].sum())
                return _Trial(nodes, lost, kept, loss, int(np.count_nonzero(sizes)) - 1)
            nodes = np.delete(nodes, needed.argmin())

    def alike(self, a: _Trial, b: _Trial) -> bool:
        """Whether the two split the graph in nearly the same way."""
        moved = min(self.sizes @ (a.lost ^ side) for side in (b.lost, b.kept))
        return bool(4 * moved < max(a.loss, b.loss))

    def spot(self, trial: _Trial) -> WeakSpot:
        lost = np.flatnonzero(trial.lost[self.part])
        return WeakSpot(len(trial.nodes), trial.nodes[:0], trial.nodes, lost, trial.pieces)
