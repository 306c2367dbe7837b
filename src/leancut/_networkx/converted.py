"""The graph that NetworkX hands to the backend's functions, and keeps in its cache."""

from __future__ import annotations

from typing import Any

import networkx as nx

from .._graph import Graph, graph_of_indices


class Converted:
    """A NetworkX graph, converted on first use.

    NetworkX drops this from its cache when a node or an edge of the graph comes or goes. It misses
    changes to attributes, and to the graph behind a view. So neither is remembered here.
    """

    __networkx_backend__ = "leancut"

    def __init__(self, source: Any) -> None:
        self.source = source
        self._graph: Graph | None = None

    def graph(self) -> Graph:
        """Without attributes and loops."""
        if self._graph is None or nx.is_frozen(self.source):  # as every view is
            self._graph = Graph(self.source)
        return self._graph

    def simple_graph(self) -> Graph:
        """Without parallel edges too."""
        graph = self.graph()
        return graph_of_indices(graph.edges, graph.names) if graph.multigraph else graph

    def __reduce__(self) -> tuple[type[None], tuple[()]]:
        """None, a miss in the cache, so that the pickle of a NetworkX graph needs no leancut."""
        return type(None), ()
