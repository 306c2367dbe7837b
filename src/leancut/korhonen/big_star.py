"""Main lemma 9: lean decompositions of unbreakable graphs.

Takes an (s, k)-unbreakable graph, and gives a k-lean tree decomposition. The big-star refinement
shrinks one central bag until it has no witness. The small graphs that hang on it go to the
procedure of Bellenbaum and Diestel, and so does the whole graph if the centre gets too small.
"""

from __future__ import annotations

from collections.abc import Collection, Iterable
from functools import cached_property
from itertools import combinations, islice

from .flows import Paths
from .graphs import Neighbours, components, graph_of
from .refinement import bellenbaum_diestel
from .tracing import note, spend
from .tree_decomposition import Decomposition
from .witnesses import WitnessSearch


def lean_decomposition_of_unbreakable(
    graph: Neighbours, k: int, bound: int | None = None
) -> Decomposition:
    """`bound` is the s of the torso whose primal graph this is. Without it, any graph will do."""
    centre = BigStar(graph, k).centre(bound or len(graph) + 1) if len(graph) >= 2 * k - 1 else None
    if centre is None:
        note("no large centre")
        return bellenbaum_diestel(graph, k)

    bags, links = [frozenset(centre)], []
    for inside in components(graph, without=centre):
        note("leaf of a big star")
        edges = [(v, w) for v in inside for w in graph[v]]
        separator = {w for _, w in edges if w in centre}
        leaf = bellenbaum_diestel(graph_of([*separator, *inside], [separator, *edges]), k)
        links += [(0, len(bags) + leaf.home(separator)), *leaf.links(len(bags))]
        bags += leaf.bags
    return Decomposition.from_links(bags, links)


class BigStar:
    """Each component outside the bag has fewer than k neighbours, so the bag defines the star."""

    def __init__(self, graph: Neighbours, k: int) -> None:
        self.graph, self.k = graph, k
        self.bag = set(graph)

    @cached_property
    def order(self) -> list[int]:
        return _depth_first_order(self.graph)

    def centre(self, bound: int) -> set[int] | None:
        """A bag of at least 2k - 1 vertices without a witness, or None if it falls below that.

        A small side has fewer than `bound` vertices, so one with bound - 1 neighbours is inside
        none. If there are enough of those, they serve as the sinks.
        """
        sinks = [v for v, near in self.graph.items() if len(near) >= bound - 1]
        if len(sinks) < 2 * self.k - 1:
            return self._centre_around_an_anchor()
        note("sinks by degree")
        while len(sinks) < len(self.graph) and not self._clear(self.order, sinks):
            pass
        return self.bag

    def _centre_around_an_anchor(self) -> set[int] | None:
        """One side of a witness has k of any 2k - 1 vertices. So if the first k can be moved to the
        side of each such set, a search with them on the large side misses nothing."""
        while len(self.bag) >= 2 * self.k - 1:
            window = list(islice(filter(self.bag.__contains__, self.order), 2 * self.k - 1))
            anchor, size = window[: self.k], len(self.bag)
            if all(
                self._clear(anchor, sinks) and len(self.bag) == size
                for sinks in combinations(window, self.k)
            ) and self._clear(self.order, anchor):
                return self.bag if len(self.bag) >= 2 * self.k - 1 else None
        return None

    def _clear(self, vertices: list[int], sinks: Iterable[int]) -> bool:
        """Refine until no witness has one of the vertices inside, and the sinks on its other side.

        Returns False if that is not proved, because the bag gained a vertex or lost the sinks.
        """
        search, proved = WitnessSearch(self.graph, self.bag, self.k, sinks), True
        for v in vertices:
            while v in self.bag and (inside := search.find(v)):
                if 2 * len(inside) > len(self.graph):
                    note("witness around the sinks")
                    self._refine(self.graph.keys() - inside - self._neighbours(inside))
                    return False
                proved &= self._refine(inside)
        return proved

    def _refine(self, inside: set[int]) -> bool:
        """Make the witness linked, and cut it off the bag. Returns whether the bag only shrank."""
        note("big-star refinement")
        sources = sorted(self._neighbours(inside) - self.bag)
        paths = Paths(lambda v: self.graph[v] & inside, inside & self.bag)
        if stranded := [v for v in sources if not paths.add([v], 1)]:
            note("witness moved inwards")
            paths.add(stranded, 1)
            inside = inside - paths.reached.keys()
            inside -= self._neighbours(paths.reached.keys())
        gained = self._neighbours(inside) - self.bag
        self.bag -= inside
        self.bag |= gained
        return not gained

    def _neighbours(self, vertices: Collection[int]) -> set[int]:
        spend(len(vertices))
        return {w for v in vertices for w in self.graph[v] if w not in vertices}


def _depth_first_order(graph: Neighbours) -> list[int]:
    """Neighbours follow each other, which keeps searches short. Hubs come first."""
    seen: dict[int, None] = {}
    stack = list(graph)
    while stack:
        if (v := stack.pop()) not in seen:
            seen[v] = None
            stack += graph[v]
    return sorted(seen, key=lambda v: -(len(graph[v]) // 64))
