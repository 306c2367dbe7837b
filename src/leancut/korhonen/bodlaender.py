"""Main lemma 1: the generalised recursion of Bodlaender.

Takes a graph, and an algorithm that improves a (2k, k)-unbreakable tree decomposition with
adhesions of at most 2k vertices to a k-lean one. Gives a k-lean one from nothing. The graph
shrinks by a constant share, and a lean decomposition of the smaller graph lifts to one that can be
improved.
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from itertools import chain, combinations

from .graphs import Neighbours, edges_of, graph_of, size_of, sparsify
from .tracing import finish_stage, note, spend
from .tree_decomposition import Decomposition

Improver = Callable[[Neighbours, Decomposition, int], Decomposition]


def decompose(graph: Neighbours, k: int, improve: Improver) -> Decomposition:
    """`improve` is given the graph, the lifted decomposition and the level of the recursion."""
    levels = []
    while len(graph) > 1:
        graph = sparsify(graph, k)
        levels.append(compression := compress(graph, k))
        n, graph = len(graph), compression.smaller()
        finish_stage(len(levels) - 1, 1, "compressed", (n, 1, n, 0, n + 1))
    tree = Decomposition([frozenset(graph)], [])
    while levels:
        compression = levels.pop()
        tree = improve(compression.graph, compression.lift(tree), len(levels))
    return tree


@dataclass(frozen=True)
class Contraction:
    """Each edge of a matching becomes its first end."""

    graph: Neighbours
    partner: dict[int, int]

    def smaller(self) -> Neighbours:
        note("matching")
        merged = {second: first for first, second in self.partner.items()}
        smaller: Neighbours = {v: set() for v in self.graph if v not in merged}
        for v, near in self.graph.items():
            image = merged.get(v, v)
            smaller[image].update(map(merged.get, near, near))
            smaller[image].discard(image)
        spend(size_of(smaller))
        return smaller

    def lift(self, tree: Decomposition) -> Decomposition:
        """At most doubles each bag's share of any cut, and each adhesion."""
        bags = [bag.union([self.partner.get(v, v) for v in bag]) for bag in tree.bags]
        spend(sum(map(len, bags)))
        return Decomposition(bags, tree.parents)


@dataclass(frozen=True)
class Elimination:
    """Independent vertices leave, whose neighbours no cut of order < k parts.

    Their degrees are all below k, or all at least k.
    """

    graph: Neighbours
    vertices: list[int]
    low: bool

    def smaller(self) -> Neighbours:
        note("simplicial, degree < k" if self.low else "simplicial, degree >= k")
        gone = set(self.vertices)
        edges = (edge for edge in edges_of(self.graph) if gone.isdisjoint(edge))
        cliques = chain(edges, (self.graph[v] for v in self.vertices))
        return graph_of((v for v in self.graph if v not in gone), cliques)

    def lift(self, tree: Decomposition) -> Decomposition:
        """A vertex of low degree gets a bag of its own. One of high degree joins its neighbours."""
        homes = [tree.home(self.graph[v]) for v in self.vertices]
        spend(len(homes))
        if self.low:
            leaves = [frozenset((v, *self.graph[v])) for v in self.vertices]
            return Decomposition(tree.bags + leaves, tree.parents + homes)
        bags = list(map(set, tree.bags))
        for v, home in zip(self.vertices, homes, strict=True):
            bags[home].add(v)
        return Decomposition(list(map(frozenset, bags)), tree.parents)


def compress(graph: Neighbours, k: int) -> Contraction | Elimination:
    """A maximal matching or the simplicial vertices beside it, whichever are more.

    With at most kn edges, that removes n / (32 k^3) vertices or more.
    """
    partner = _maximal_matching(graph, priority=1)
    if 3 * len(partner) >= len(graph):  # no more vertices than that are unmatched
        return Contraction(graph, partner)
    if 8 * len(partner) < len(graph):  # a few hubs cover the edges, so let them merge
        partner = _maximal_matching(graph, priority=-1)
    simplicial = _simplicial_vertices(graph, {*partner, *partner.values()}, k)
    low = [v for v in simplicial if len(graph[v]) < k]
    high = [v for v in simplicial if len(graph[v]) >= k]
    if len(partner) >= max(len(low), len(high)):
        return Contraction(graph, partner)
    return Elimination(graph, max(low, high, key=len), low=len(low) >= len(high))


def _maximal_matching(graph: Neighbours, priority: int) -> dict[int, int]:
    """Vertices of low degree come first for priority 1, and those of high degree for -1."""
    partner: dict[int, int] = {}
    matched: set[int] = set()
    for v in sorted(graph, key=lambda v: priority * len(graph[v])):
        if v not in matched and (free := graph[v] - matched):
            partner[v] = min(free, key=lambda w: priority * len(graph[w]))
            matched.update((v, partner[v]))
        spend(len(graph[v]) + 1)
    return partner


def _simplicial_vertices(graph: Neighbours, cover: set[int], k: int) -> list[int]:
    """Unmatched vertices of degree at most 4k that are simplicial in the k-improved graph.

    Each pair of their neighbours is adjacent, has k other common neighbours, or is left out of a
    4k^2-sparsifier of the graph of all such pairs. Either of the last two gives it k paths.
    """
    small = [v for v, near in graph.items() if v not in cover and len(near) <= 4 * k]
    useful: dict[tuple[int, int], list[int]] = {}
    for v in small:
        for a, b in combinations(sorted(graph[v]), 2):
            if b not in graph[a]:
                useful.setdefault((a, b), []).append(v)
    inner = (edge for edge in edges_of(graph) if cover.issuperset(edge))
    kept = sparsify(graph_of(cover, chain(inner, useful)), 4 * k * k)
    needed = {v for pair in edges_of(kept) for v in useful.get(pair, [])[:k]}
    return [v for v in small if v not in needed]
