"""Superbranch decompositions: trees whose leaves are the hyperedges of a hypergraph."""

from __future__ import annotations

from collections import deque
from collections.abc import Collection
from itertools import count
from typing import cast

from .hypergraph import MOST_TWINS, BorderedHypergraph
from .tracing import note, spend


class Torso(BorderedHypergraph):
    """An inner node of the tree. It has a hyperedge for each of its tree edges, on the adhesion."""

    bound = 0
    """An s for which it is known to be (s, k)-unbreakable."""


class Superbranch:
    """A tree edge has the same number as its hyperedge in the torsos at its ends.

    The tree edges to leaves have the numbers of the decomposed hyperedges. The others are *links*.
    Every torso has at least three hyperedges.
    """

    def __init__(self, leaves: list[frozenset[int]]) -> None:
        self.leaves = leaves
        self.torsos: dict[Torso, None] = {}
        self.links: dict[int, list[Torso]] = {}
        """The lower and the upper end of each, where the tree is rooted."""
        self._numbers = count(len(leaves))

    @classmethod
    def trivial(cls, leaves: list[frozenset[int]], bound: int) -> Superbranch:
        """The decomposition with one torso. Each vertex must lie in two hyperedges."""
        tree = cls(leaves)
        torso = Torso(dict(enumerate(leaves)))
        torso.bound = bound
        tree.torsos[torso] = None
        return tree

    def split(self, torso: Torso, part: Collection[int]) -> int:
        """Move the set to a new torso, at the cost of its size. Returns the link, which runs up
        from the new torso. Both sides must have at least two hyperedges."""
        link = next(self._numbers)
        lower = cast("Torso", torso.replace(part, link))
        lower.bound = torso.bound
        self.torsos[lower] = None
        self._move_ends(part, torso, lower)
        self.links[link] = [lower, torso]
        return link

    def contract(self, link: int) -> Torso:
        """Merge the link's two torsos, at the cost of the smaller. The caller sets the bound."""
        small, large = sorted(self.links.pop(link), key=lambda torso: len(torso.edges))
        del self.torsos[small]
        small.remove(link)
        large.remove(link)
        for edge, vertices in small.edges.items():
            large.add(edge, vertices)
        self._move_ends(small.edges, small, large)
        spend(len(small.edges))
        return large

    def fold_twins(self, torso: Torso, spared: int | None = None) -> list[int]:
        """Split off pairs of twins until no class has more than three. Returns the new links.

        Each side of such a split has a hyperedge on its whole border, so it is well-linked, and
        tri-well-linked, if the set behind that hyperedge is.
        """
        made = []
        while violator := torso.take_violator():
            note("multiplicity violator")
            twins = deque(edge for edge in violator if edge != spared)
            for _ in range(len(violator) - MOST_TWINS):
                made.append(self.split(torso, [twins.popleft(), twins.popleft()]))
                twins.append(made[-1])
        return made

    def root_at(self, root: Torso) -> list[int]:
        """Turn all links towards the root. Returns them, each before those below it."""
        order, reached = [], [(root, -1)]
        for torso, above in reached:
            for edge in torso.edges:
                if edge != above and (ends := self.links.get(edge)):
                    if ends[0] is torso:
                        ends.reverse()
                    order.append(edge)
                    reached.append((ends[0], edge))
        return order

    def root(self) -> Torso:
        """The torso that is the lower end of no link."""
        lower = {ends[0] for ends in self.links.values()}
        return next(torso for torso in self.torsos if torso not in lower)

    def adhesion(self, link: int) -> frozenset[int]:
        return self.links[link][0].edges[link]

    def _move_ends(self, edges: Collection[int], old: Torso, new: Torso) -> None:
        for edge in edges:
            if ends := self.links.get(edge):
                ends[ends.index(old)] = new
