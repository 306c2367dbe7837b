"""What the page calls nodes, links and groups, in their owner's words. All of it is plain text."""

from __future__ import annotations

from collections import Counter
from functools import cached_property

import numpy as np

from leancut._base.arrays import Lists, Mask
from leancut._base.pair_keys import edge_keys
from leancut._common.drawing.html_text import showable
from leancut._graph import Graph
from leancut._graph.graph import labels_of

_STREETS = 2  # in the name of a junction


class Naming:
    def __init__(self, graph: Graph) -> None:
        self._graph = graph

    @cached_property
    def ids(self) -> list[str]:
        """The nodes' names in the graph."""
        return [text if text.strip() else f'"{text}"' for text in map(showable, self._graph.names)]

    @cached_property
    def nodes(self) -> list[str]:
        """A node's caption, or else its name. A mere number yields to the streets that meet there."""
        graph, ids = self._graph, self.ids
        captions = [showable(caption).strip() for caption in graph.captions or [""] * graph.n]
        uses, seen, names = Counter(captions), Counter[str](), []
        for name, caption, streets in zip(ids, captions, self._junctions(), strict=True):
            if caption:
                names.append(caption if uses[caption] == 1 else f"{caption} #{name}")
            elif not name.isdecimal():
                names.append(name)
            elif streets:
                seen[streets] += 1
                names.append(streets + f" ({seen[streets]})" * (seen[streets] > 1))
            else:
                names.append(f"Node {name}")
        return names

    def link(self, e: int) -> str:
        """Its label and its caption, or "". A key or a row only tells parallel links apart."""
        graph, labels, label = self._graph, labels_of(self._graph), ""
        caption = showable(graph.edge_captions[e]) if graph.edge_captions else ""
        if labels and (labels.shown or (not caption and self._is_parallel[e])):
            label = showable(labels.spelled(e))
        if label and caption and label != caption:
            return f"{caption} ({label})"
        return f"Link {label}" if label.isdecimal() else label or caption

    @cached_property
    def _is_parallel(self) -> Mask:
        _, pair, sizes = np.unique(edge_keys(self._graph.edges), False, True, True)
        is_parallel: Mask = sizes[pair] > 1
        return is_parallel

    def _junctions(self) -> list[str]:
        graph = self._graph
        if not graph.edge_captions:
            return [""] * graph.n
        known = {name: showable(name.split(" / ")[0], 40) for name in set(graph.edge_captions)}
        streets = [known[name] for name in graph.edge_captions]
        arcs = Lists.by_label(graph.edges.ravel(), graph.n)
        met = [[streets[arc // 2] for arc in arcs[v].tolist()] for v in range(graph.n)]
        nearest = [min(filter(None, names), default="") for names in met]
        ends, queue = graph.edges.ravel(), [v for v, street in enumerate(nearest) if street]
        for u in queue:
            for v in ends[arcs[u] ^ 1].tolist():
                if not nearest[v]:
                    nearest[v] = nearest[u]
                    queue.append(v)
        return list(map(_junction, met, nearest))


def _junction(met: list[str], nearest: str) -> str:
    streets = sorted(set(met) - {""})
    if len(streets) > 1:
        return " & ".join(streets[:_STREETS])
    return nearest and f"{'Near' if not streets else 'End of' if len(met) == 1 else 'On'} {nearest}"
