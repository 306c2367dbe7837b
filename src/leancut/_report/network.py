"""The graph as the report fails it, with the model of failures as masks."""

from __future__ import annotations

from typing import Any

import numpy as np

from leancut._base.arrays import Mask
from leancut._graph import Graph, graph_of_indices
from leancut._graph.operations import components
from leancut._subjects.failures.jobs.model import (
    can_take_all_sources,
    edge_strengths,
)
from leancut._subjects.failures.results.model import FailureModel


class Network:
    def __init__(self, graph: Graph, model: FailureModel) -> None:
        self.graph, self.model = graph, model
        self.component = components(graph.n, graph.edges)
        self.importance, _ = model.units(graph.n)
        """The importance as integers, by which pieces and failures are compared."""
        self.is_source: Mask = np.zeros(graph.n, dtype=bool)
        self.at_risk: Mask = np.ones(graph.n, dtype=bool)
        """False for the vertices that have no path to a source even now."""
        if model.sources is not None:
            self.is_source[model.sources] = True
            self.at_risk = np.isin(self.component, self.component[model.sources])
        self.can_fail: Mask = ~model.protected_rows(graph)
        """By edge."""
        self.has_capacities = graph.weights is not None
        self.group_links = model.group_rows(graph)
        self.has_groups = bool(len(self.group_links))
        self.one_way: Mask | None = graph.one_way if model.follows_arrows else None
        """The arrows that count."""

    def total(self) -> Any:
        """The importance of all vertices."""
        return self.model.loss(np.arange(self.graph.n, dtype=np.int32))

    def may_lose_all_sources(self, failures: int) -> bool:
        return can_take_all_sources(self.component, self.model, failures)

    def by_failures(self, k: int) -> Graph:
        """A graph whose cuts below k are the failures of fewer than k links."""
        return self._weighted(edge_strengths(self.graph, self.model, k))

    def by_capacity(self) -> Graph:
        """Likewise for links whose capacities add up to less than any bound."""
        weights: Any = self.graph.weights
        return self._weighted(
            weights if self.can_fail.all() else np.where(self.can_fail, weights, np.inf)
        )

    def _weighted(self, weights: Any) -> Graph:
        if weights is (graph := self.graph).weights:
            return graph
        return graph_of_indices(graph.edges, graph.names, multigraph=True, weights=weights)
