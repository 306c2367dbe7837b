"""What the page calls nodes, links and groups, in their owner's words. All of it is plain text."""

from __future__ import annotations

from collections import Counter
from functools import cached_property

import numpy as np

from leancut._base.arrays import Mask
from leancut._base.pair_keys import edge_keys
from leancut._common.drawing.html_text import showable
from leancut._graph import Graph
from leancut._graph.graph import labels_of

from .streets import Streets


class Naming:
    def __init__(self, graph: Graph) -> None:
        self._graph = graph
        self.noun = "Bus" if graph.unit == "MW" else "Node"
        """What goes before the number of a node."""

    @cached_property
    def ids(self) -> list[str]:
        """The nodes' names in the graph."""
        return [text if text.strip() else f'"{text}"' for text in map(showable, self._graph.names)]

    @cached_property
    def streets(self) -> Streets | None:
        """None unless the links have names, and some nodes have only numbers."""
        graph = self._graph
        has_numbers = any(map(str.isdecimal, self.ids)) and not all(graph.captions or [""])
        return Streets(graph) if graph.edge_captions and has_numbers else None

    @cached_property
    def nodes(self) -> list[str]:
        """A node's caption, or else its name. A mere number yields to the streets there."""
        graph, ids = self._graph, self.ids
        captions = [showable(caption).strip() for caption in graph.captions or [""] * graph.n]
        uses, seen, names = Counter(captions), Counter[str](), []
        junctions = self.streets.junctions() if self.streets else [""] * graph.n
        for name, caption, streets in zip(ids, captions, junctions, strict=True):
            if caption:
                names.append(caption if uses[caption] == 1 else f"{caption} #{name}")
            elif not name.isdecimal():
                names.append(name)
            elif streets:
                seen[streets] += 1
                names.append(streets + (f" ({seen[streets]})" if seen[streets] > 1 else ""))
            else:
                names.append(f"{self.noun} {name}")
        return names

    def link(self, e: int) -> str:
        """Its label and its caption, or ""."""
        captions = self._graph.edge_captions
        caption = showable(captions[e], 80) if captions else ""
        label = self._label(e, bool(caption))
        if label and caption and label != caption:
            return f"{caption} ({label})"
        return f"Link {label}" if label.isdecimal() else label or caption

    def _label(self, e: int, has_caption: bool) -> str:
        """Keys and rows stand in for a name, but NetworkX's default key says nothing."""
        if not (labels := labels_of(self._graph)) or (has_caption and labels.kind != "given"):
            return ""
        if not (labels.shown or self._is_parallel[e]):
            return ""
        label = showable(labels.spelled(e))
        return "" if label == "key 0" and not self._is_parallel[e] else label

    @cached_property
    def _is_parallel(self) -> Mask:
        _, pair, sizes = np.unique(edge_keys(self._graph.edges), False, True, True)
        is_parallel: Mask = sizes[pair] > 1
        return is_parallel
