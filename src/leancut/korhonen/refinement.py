"""The procedure of Bellenbaum and Diestel, which main lemma 9 uses for small graphs.

It starts with one bag, and cuts the tree along a minimal witness until there is none. A witness is
a cut of order j < k and two bags, of which each has more than j vertices on its side, although
every adhesion between them is larger than j.
"""

from __future__ import annotations

from collections.abc import Iterator
from functools import cache
from itertools import combinations, combinations_with_replacement, pairwise
from typing import NamedTuple

from .graphs import Neighbours, components
from .tracing import note, spend
from .tree_decomposition import Decomposition

Vertices = frozenset[int]


class Cut(NamedTuple):
    first: Vertices
    second: Vertices


def bellenbaum_diestel(graph: Neighbours, k: int) -> Decomposition:
    """A k-lean tree decomposition of any graph, at a cost of about n^k."""
    tree = Decomposition([frozenset(graph)], [])
    if all(len(near) == len(graph) - 1 for near in graph.values()):
        return tree
    return make_lean(graph, tree, k)


def make_lean(graph: Neighbours, tree: Decomposition, k: int) -> Decomposition:
    """From any decomposition with adhesions < k. Every set of fewer than k vertices is tried."""
    separators = [list(_separators(graph, order)) for order in range(min(k, len(graph) - 1))]

    @cache
    def least_cuts(a: Vertices, b: Vertices, bound: int) -> list[Cut]:
        """The witnesses of least order for two bags whose least adhesion has `bound` vertices."""
        for of_one_order in separators[: min(bound, len(a), len(b))]:
            if cuts := [cut for found in of_one_order if (cut := _deal(*found, a, b))]:
                return cuts
        return []

    while True:
        bags, paths = tree.bags, _paths(tree)
        pairs = combinations_with_replacement(range(len(bags)), 2)
        for x, y in sorted(pairs, key=lambda pair: len(paths[pair])):
            bound = min((len(bags[s] & bags[t]) for s, t in pairwise(paths[x, y])), default=k)
            if cuts := least_cuts(bags[x], bags[y], bound):
                note("refinement of a small graph")
                tree = _refined(tree, paths, cuts, x, y)
                break
        else:
            return tree


def _separators(graph: Neighbours, order: int) -> Iterator[tuple[Vertices, list[Vertices]]]:
    """The separators of this order that a least witness can have, each with its components.

    Each of their vertices touches two components. Otherwise it could leave the separator.
    """
    for separator in map(frozenset, combinations(graph, order)):
        parts = list(map(frozenset, components(graph, without=separator)))
        if len(parts) > 1 and all(sum(bool(graph[v] & p) for p in parts) > 1 for v in separator):
            yield separator, parts


def _deal(separator: Vertices, parts: list[Vertices], a: Vertices, b: Vertices) -> Cut | None:
    """Deal the components to two sides, which need more of a and of b than the separator's size."""
    spend(len(parts))
    by_lack = {(len(separator - a) + 1, len(separator - b) + 1): separator}
    for part in parts:
        of_a, of_b = len(part & a), len(part & b)
        first = {(max(0, i - of_a), j): side | part for (i, j), side in by_lack.items()}
        by_lack = first | {(i, max(0, j - of_b)): side for (i, j), side in by_lack.items()}
    if (side := by_lack.get((0, 0))) is None:
        return None
    return Cut(side, separator.union(*(part for part in parts if part.isdisjoint(side))))


def _paths(tree: Decomposition) -> dict[tuple[int, int], list[int]]:
    """The nodes on the way from each node to each other."""
    paths = {(0, 0): [0]}
    for parent, child in tree.links():
        paths[child, child] = [child]
        for other in range(child):
            paths[other, child] = [*paths[other, parent], child]
            paths[child, other] = paths[other, child][::-1]
    return paths


def _refined(
    tree: Decomposition, paths: dict[tuple[int, int], list[int]], cuts: list[Cut], x: int, y: int
) -> Decomposition:
    """Cut along the witness that lies nearest to the path from x to y.

    Each side gets a copy of the tree, in which the separator is pulled to the other side's node.
    """

    def distance(v: int) -> int:
        holders = (node for node, bag in enumerate(tree.bags) if v in bag)
        return min(len(paths[node, on_path]) for node in holders for on_path in paths[x, y])

    first, second = min(cuts, key=lambda cut: sum(map(distance, cut.first & cut.second)))
    bags: list[Vertices] = []
    for side, root in ((first, y), (second, x)):
        copy = [bag & side for bag in tree.bags]
        for v in first & second:
            for node in paths[tree.home([v]), root]:
                copy[node] |= {v}
        bags += copy
    offset = len(tree.bags)
    return Decomposition.from_links(bags, [*tree.links(), *tree.links(offset), (y, offset + x)])
