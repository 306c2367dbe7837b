"""The local search of main lemma 9, for a witness in the central bag."""

from __future__ import annotations

from collections.abc import Iterable

from .flows import Paths
from .graphs import Neighbours


class WitnessSearch:
    """Finds the inside of a cut of order < k that has more of the bag than its order, and no sink.

    The paper bounds this search by the size s of a small side. Here flows to the sinks bound it,
    and a vertex for which it finds nothing becomes a sink: any witness can be moved off it.
    """

    def __init__(self, graph: Neighbours, bag: set[int], k: int, sinks: Iterable[int]) -> None:
        self.graph, self.bag, self.k = graph, bag, k
        self.paths = Paths(graph.__getitem__, sinks)

    def find(self, v: int) -> set[int] | None:
        if v in self.paths.sinks:
            return None
        if found := self._explore(v, set(), self.paths.add([v], self.k)):
            self.paths.unsink(v)
        return found

    def _explore(self, source: int, inside: set[int], flow: int) -> set[int] | None:
        """The source has just raised the flow from `inside`. It ends as a sink."""
        paths, found, passed_over = self.paths, None, []
        grown = flow < self.k
        while grown and not found:
            grown, inside = False, inside | paths.reached.keys()
            separator = {w for v in inside for w in self.graph[v]} - inside
            off_bag = separator - self.bag
            if len(inside & self.bag) > len(off_bag):
                found = inside
                break
            # More of a witness must touch the inside, or share with it a neighbour off the bag.
            for v in [*separator, *(w for u in off_bag for w in self.graph[u])]:
                if v in inside or v in paths.sinks:
                    continue
                if not (more := paths.add([v], self.k - flow)):
                    grown = True
                    break
                passed_over.append(v)
                if found := self._explore(v, inside, flow + more):
                    break
        paths.sinks.add(source)
        for v in reversed(passed_over):
            paths.unsink(v)
        return found
