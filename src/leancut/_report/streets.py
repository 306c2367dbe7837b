"""Places that are told by the names of the lines around them, such as streets."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable
from functools import cached_property

from leancut._base.arrays import Indices, Lists
from leancut._common.drawing.html_text import showable
from leancut._graph import Graph


class Streets:
    """Of a graph whose edges have captions. A line with several names goes by its first."""

    def __init__(self, graph: Graph) -> None:
        captions = graph.edge_captions or ()
        known = {name: showable(name.split(" / ")[0], 40) for name in set(captions)}
        self._of_link = [known[name] for name in captions]
        self._ends = graph.edges.ravel()
        self._arcs = Lists.by_label(self._ends, graph.n)

    def junctions(self) -> list[str]:
        """A name for each node, or "" if no street is within its reach. They may repeat."""
        return [_junction(self._at(v), street) for v, street in enumerate(self._nearest)]

    def crossings(self, e: int) -> list[str]:
        """Another street at each end of a link that has one, without a repeat."""
        ends, own = self._ends[2 * e : 2 * e + 2].tolist(), {"", self._of_link[e]}
        others = (min(set(self._at(v)) - own, default="") for v in ends)
        return list(dict.fromkeys(filter(None, others)))

    def along(self, nodes: Indices) -> list[str]:
        """The streets at these nodes, the most frequent first."""
        links = (self._arcs.take(nodes).items // 2).tolist()
        return _by_frequency(self._of_link[e] for e in links)

    def near(self, nodes: Indices) -> list[str]:
        """Likewise those that are the fewest links away."""
        return _by_frequency(self._nearest[v] for v in nodes.tolist())

    @cached_property
    def _nearest(self) -> list[str]:
        nearest = [min(filter(None, self._at(v)), default="") for v in range(len(self._arcs))]
        queue = [v for v, street in enumerate(nearest) if street]
        for u in queue:
            for v in self._ends[self._arcs[u] ^ 1].tolist():
                if not nearest[v]:
                    nearest[v] = nearest[u]
                    queue.append(v)
        return nearest

    def _at(self, v: int) -> list[str]:
        return [self._of_link[arc // 2] for arc in self._arcs[v].tolist()]


def _by_frequency(streets: Iterable[str]) -> list[str]:
    return [street for street, _ in Counter(filter(None, streets)).most_common()]


def _junction(met: list[str], nearest: str) -> str:
    if len(streets := sorted(set(met) - {""})) > 1:
        return " & ".join(streets[:2])
    place = "Point near" if not streets else "End of" if len(met) == 1 else "Point on"
    return nearest and f"{place} {nearest}"
