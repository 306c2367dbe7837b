"""The fewest new edges, where any two vertices may be joined and only edges fail."""

from __future__ import annotations

import numpy as np

from leancut import _core
from leancut._base.arrays import Indices, Integers, Lists, Mask, Units
from leancut._graph.checks import check_size
from leancut._graph.operations import components

from .multigraph import Multigraph

_ROUNDS_PER_MERGE = 16  # of parallel edges, without which each round would take longer


def fewest_edges(network: Multigraph, k: int, is_wanted: Mask) -> tuple[Indices, Lists] | None:
    """The new edges and the deficient sets. None if some component holds no wanted vertex."""
    parts, part = network.contracted(k)
    if not np.bincount(part[is_wanted], minlength=parts.n).all():
        return None
    pairs, tight_set = _between_components(parts, k)
    first_vertices = np.maximum.accumulate(part).searchsorted(pairs)
    is_used = np.bincount(tight_set[tight_set >= 0]) > 0
    held = np.flatnonzero(tight_set[part] >= 0).astype(np.int32)
    places = Lists.by_label((is_used.cumsum() - 1)[tight_set[part[held]]], int(is_used.sum()))
    return np.sort(first_vertices.astype(np.int32)), places.holding(held[places.items])


def _between_components(network: Multigraph, k: int) -> tuple[Indices, Indices]:
    """The new edges, and for each vertex the number of its set in the proof, or -1."""
    if network.n < 2:
        return network.edges[:0], np.full(network.n, -1, dtype=np.int32)
    component = components(network.n, network.edges)
    if k == 1:
        return _chain(component, np.ones(network.n, dtype=np.int64)), component
    ends, tight_set = _core.deficient_sets(*network, np.ones(network.n, dtype=np.uint8), k)
    check_size(network.n, len(network.edges) + int(ends.sum()) // 2)
    rounds, is_done = [_chain(component, ends)], False
    while not is_done:
        network = network.plus(rounds[-1])
        if len(rounds) % _ROUNDS_PER_MERGE == 0:
            network = network.merged()
        ends -= np.bincount(rounds[-1].ravel(), minlength=network.n)
        pairs, is_done = _across_minimum_cuts(network, ends, k)
        rounds.append(pairs)
    return np.concatenate(rounds), tight_set


def _chain(component: Indices, ends: Units) -> Indices:
    """Joins the components in a row. Each has two new ends at least, or k is 1."""
    count = int(component.max()) + 1
    if count == 1:
        return np.empty((0, 2), dtype=np.int32)
    first = _first_with_an_end(component, ends, count)
    left = ends - np.bincount(first, minlength=len(ends))
    second = _first_with_an_end(component, left, count)
    return np.column_stack([first[:-1], np.where(second < len(ends), second, first)[1:]])


def _across_minimum_cuts(network: Multigraph, ends: Units, k: int) -> tuple[Indices, bool]:
    """Pairs opposite leaves of the cactus. Also tells whether the network is then k-connected."""
    arrays = _core.cactus(*network)
    assert arrays is not None
    nodes, parent, _ = arrays
    neighbours = np.bincount(parent, minlength=len(parent) + 1) + (np.arange(len(parent) + 1) > 0)
    leaves = np.flatnonzero(neighbours == 1)
    size = int(network.copies[np.not_equal(*(nodes == leaves[-1])[network.edges].T)].sum())
    if size >= k:
        return network.edges[:0], True
    chosen, half = _first_with_an_end(nodes, ends, len(neighbours))[leaves], len(leaves) // 2
    # An odd leaf waits for the next round. In the last, it may share a leaf that has no end left.
    is_last = size == k - 1
    count = len(leaves) - half if is_last else half
    return np.column_stack([chosen[:count], chosen[half : half + count]]), is_last


def _first_with_an_end(labels: Integers, ends: Units, count: int) -> Indices:
    """For each label its first such vertex, or else the number of vertices."""
    first = np.full(count, len(labels), dtype=np.int32)
    vertices = np.flatnonzero(ends > 0).astype(np.int32)
    np.minimum.at(first, labels[vertices], vertices)
    return first
