"""The graph as the report fails it, with the model of failures as masks."""

from __future__ import annotations

from dataclasses import replace
from typing import Any

import numpy as np

from leancut._base.arrays import Indices, Mask, distinct
from leancut._graph import Graph, graph_of_indices
from leancut._graph.operations import components
from leancut._subjects.failures.jobs.model import (
    can_take_all_sources,
    edge_strengths,
    served_now,
)
from leancut._subjects.failures.results.model import FailureModel

REMOVED = {"link": "edges", "node": "vertices"}


class Network:
    def __init__(self, graph: Graph, model: FailureModel) -> None:
        self.graph, self.model = graph, model
        self.component = components(graph.n, graph.edges)
        self.importance, _ = model.units(graph.n)
        """The importance as integers, by which pieces and failures are compared."""
        self.is_source: Mask = np.zeros(graph.n, dtype=bool)
        self.at_risk = served_now(graph, model)
        """False for the vertices that no source serves even now."""
        if model.sources is not None:
            self.is_source[model.sources] = True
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

    def links_down(self, links: Indices, groups: Indices) -> Indices:
        """These, and those of the groups."""
        return distinct(np.append(links, self.group_links.take(groups).items))

    def model_of(self, kind: str) -> FailureModel:
        """For the failures of links, among which the groups count, or for those of nodes."""
        return self.model if kind == "link" else replace(self.model, groups=None)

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
