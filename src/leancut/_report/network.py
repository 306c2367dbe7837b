"""The graph as the report fails it: how many links each edge is, and what is at stake."""

from __future__ import annotations

from typing import Any

import numpy as np

from .. import _core
from .._arrays import Indices, Integers, Mask, distinct_pairs
from .._graph import Graph, graph_of_indices
from .._jobs.stakes import importance_units
from .._results.stakes import Stakes
from .measures import has_capacities


class Network:
    def __init__(self, graph: Graph, stakes: Stakes) -> None:
        self.graph, self.stakes = graph, stakes
        self.component = components(graph.n, graph.edges)
        self.worth, _ = importance_units(stakes, graph.n)
        """The importance as integers, by which pieces and failures are compared."""
        self.is_source: Mask = np.zeros(graph.n, dtype=bool)
        self.at_risk: Mask = np.ones(graph.n, dtype=bool)
        """False for the vertices that have no path to a source even now."""
        if stakes.sources is not None:
            self.is_source[stakes.sources] = True
            self.at_risk = np.isin(self.component, self.component[stakes.sources])
        self.has_capacities = has_capacities(graph)
        self.counted = _one_link_each(graph) if self.has_capacities else graph
        """The same edges. A weight is a number of links, or infinite where none can fail."""

    def copies(self) -> Integers:
        """How many links can fail in each edge: none, if its weight is infinite."""
        if (weights := self.counted.weights) is None:
            return np.ones(self.graph.m, dtype=np.int64)
        return np.where(np.isinf(weights), 0, weights).astype(np.int64)

    def total(self) -> Any:
        """The importance of all vertices."""
        return self.stakes.loss(np.arange(self.graph.n, dtype=np.int32))

    def losable(self) -> Indices:
        """What is lost if every link fails. No failure has a larger loss."""
        spared = self.is_source.copy()
        if self.stakes.sources is None:
            spared[first_of_each(self.component, np.argsort(-self.worth, kind="stable"))] = True
        return np.flatnonzero(self.at_risk & ~spared).astype(np.int32)


def components(n: int, edges: Indices) -> Indices:
    """The connected component of each vertex, numbered in the order of their first vertices."""
    return _core.edge_components(n, np.ascontiguousarray(edges), None, 1)


def contracted(edges: Indices, part: Integers) -> Indices:
    """The pairs of different parts that some edge joins, each once."""
    return distinct_pairs(*part[edges].T)


def first_of_each(label: Integers, order: Integers) -> Integers:
    """For each label, the item with it that comes first in this order."""
    return order[np.unique(label[order], return_index=True)[1]]


def _one_link_each(graph: Graph) -> Graph:
    is_infinite = np.isinf(graph.weights if graph.weights is not None else 0)
    weights = np.where(is_infinite, np.inf, 1) if is_infinite.any() else None
    return graph_of_indices(graph.edges, graph.names, multigraph=True, weights=weights)
