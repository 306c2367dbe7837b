"""Hypergraphs whose separations part the hyperedges, as the paper uses them."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Iterator, Mapping

from .graphs import Neighbours
from .tracing import spend

MOST_TWINS = 3


class BorderedHypergraph:
    """Hyperedges are numbers, each with a set of vertices. Those with the same set are twins.

    The *border* of a set of hyperedges is the vertices that it shares with the others, and its
    *order* is their number. Every operation costs the size of the set that it is given.

    >>> path = BorderedHypergraph({0: {1, 2}, 1: {2, 3}, 2: {3, 4}, 3: {4, 5}})
    >>> sorted(path.border([1, 2]))
    [2, 4]
    >>> inside = path.replace([1, 2], 9)
    >>> sorted(path.edges), sorted(inside.edges), sorted(path.edges[9])
    ([0, 3, 9], [1, 2, 9], [2, 4])
    """

    def __init__(self, edges: Mapping[int, Collection[int]] | None = None) -> None:
        self.edges: dict[int, frozenset[int]] = {}
        self.incident: dict[int, set[int]] = {}
        self.rank = 0
        """No hyperedge has more vertices."""
        self._twins: dict[frozenset[int], set[int]] = {}
        self._crowded: set[frozenset[int]] = set()
        for edge, vertices in (edges or {}).items():
            self.add(edge, frozenset(vertices))
        spend(len(self.edges))

    def add(self, edge: int, vertices: frozenset[int]) -> None:
        self.edges[edge] = vertices
        if len(vertices) > self.rank:
            self.rank = len(vertices)
        for v in vertices:
            self.incident.setdefault(v, set()).add(edge)
        twins = self._twins.setdefault(vertices, set())
        twins.add(edge)
        if len(twins) > MOST_TWINS:
            self._crowded.add(vertices)

    def remove(self, edge: int) -> frozenset[int]:
        vertices = self.edges.pop(edge)
        for v in vertices:
            self.incident[v].remove(edge)
            if not self.incident[v]:
                del self.incident[v]
        self._twins[vertices].remove(edge)
        if not self._twins[vertices]:
            del self._twins[vertices]
        return vertices

    def replace(self, part: Collection[int], edge: int) -> BorderedHypergraph:
        """Replace the set by one new hyperedge on its border.

        Returns the other side: the set, with the same new hyperedge in place of the rest.
        """
        other = type(self)({moved: self.remove(moved) for moved in part})
        border = frozenset(filter(self.incident.__contains__, other.incident))
        for side in (self, other):
            side.add(edge, border)
        return other

    def vertices(self, part: Iterable[int]) -> set[int]:
        return set().union(*map(self.edges.__getitem__, part))

    def border(self, part: Collection[int]) -> frozenset[int]:
        spend(len(part))
        members = set(part)
        return frozenset([v for v in self.vertices(part) if not self.incident[v] <= members])

    def primal_graph(self) -> Neighbours:
        """The graph in which each hyperedge is a clique."""
        spend(len(self.edges))
        return {v: self.vertices(edges) - {v} for v, edges in self.incident.items()}

    def is_clique(self) -> bool:
        """Whether every two vertices share a hyperedge. Only one side can then have inner ones."""
        return all(len(self.vertices(at)) == len(self.incident) for at in self.incident.values())

    def internal_components(self, part: Collection[int]) -> Iterator[list[int]]:
        """The pieces that the set falls into if they may share only vertices of its border."""
        passed, left = set(self.border(part)), set(part)
        for start in part:
            if start in left:
                left.remove(start)
                component = [start]
                for edge in component:
                    for v in self.edges[edge] - passed:
                        passed.add(v)
                        component += (fresh := self.incident[v] & left)
                        left -= fresh
                yield component

    def take_violator(self) -> list[int] | None:
        """A class of more than three twins, which the caller must thin out, or None."""
        while self._crowded:
            if len(twins := self._twins.get(self._crowded.pop(), ())) > MOST_TWINS:
                return sorted(twins)
        return None
