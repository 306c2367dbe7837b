"""Places that are told by the names of the lines around them, such as streets."""

from __future__ import annotations

from collections import Counter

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
        met = list(map(self._at, range(len(self._arcs))))
        nearest = [min(filter(None, streets), default="") for streets in met]
        queue = [v for v, street in enumerate(nearest) if street]
        for u in queue:
            for v in self._ends[self._arcs[u] ^ 1].tolist():
                if not nearest[v]:
                    nearest[v] = nearest[u]
                    queue.append(v)
        return list(map(_junction, met, nearest))

    def crossings(self, e: int) -> list[str]:
        """Another street at each end of a link that has one, without a repeat."""
        ends, own = self._ends[2 * e : 2 * e + 2].tolist(), {"", self._of_link[e]}
        others = (min(set(self._at(v)) - own, default="") for v in ends)
        return list(dict.fromkeys(filter(None, others)))

    def along(self, nodes: Indices) -> list[str]:
        """The streets at these nodes, the most frequent first."""
        links = (self._arcs.take(nodes).items // 2).tolist()
        return [street for street, _ in Counter(self._of_link[e] for e in links).most_common() if street]

    def _at(self, v: int) -> list[str]:
        return [self._of_link[arc // 2] for arc in self._arcs[v].tolist()]


def _junction(met: list[str], nearest: str) -> str:
    if len(streets := sorted(set(met) - {""})) > 1:
        return " & ".join(streets[:2])
    place = "Point near" if not streets else "End of" if len(met) == 1 else "Point on"
    return nearest and f"{place} {nearest}"
