"""The graph as the report fails it: with its model, its unit and its names."""

from __future__ import annotations

from dataclasses import replace
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from leancut._base.arrays import Indices, Mask
from leancut._graph import Graph, graph_of_indices
from leancut._graph.operations import components
from leancut._subjects.failures.jobs.model import (
    can_take_all_sources,
    edge_strengths,
    served_now,
)
from leancut._subjects.failures.results.failed import Failed
from leancut._subjects.failures.results.losses import Losses
from leancut._subjects.failures.results.model import FailureModel

from .naming import Naming

REMOVED = {"link": "edges", "node": "vertices"}


class Outage(NamedTuple):
    failed: Failed
    lost: Indices
    """The most important first."""
    loss: Any


class Network:
    def __init__(self, graph: Graph, model: FailureModel, unit: str | None = None) -> None:
        self.graph, self.model, self.naming = graph, model, Naming(graph)
        self.unit = unit
        """That of the importance."""
        self.component = components(graph.n, graph.edges)
        self.worth, _ = model.units(graph.n)
        """The importance as integers, by which pieces and failures are compared."""
        self.is_served = served_now(graph, model)
        self.can_fail: Mask = ~model.protected_rows(graph)
        """By link."""
        self.group_links = model.group_rows(graph)
        self.has_groups = bool(len(self.group_links))
        self.one_way: Mask | None = graph.one_way if model.follows_arrows else None
        """The arrows that count."""
        self._losses = Losses.of(graph, model, self.worth)

    @cached_property
    def total(self) -> Any:
        """The importance of all nodes."""
        return self.model.loss(np.arange(self.graph.n, dtype=np.int32))

    @cached_property
    def apart(self) -> Indices:
        """The nodes that even now have no source, or without any lie outside the heaviest piece."""
        is_apart = ~self.is_served
        if self.model.sources is None and self.graph.n:
            is_apart = self.component != np.bincount(self.component, self.worth).argmax()
        return np.flatnonzero(is_apart).astype(np.int32)

    def outage(self, failed: Failed) -> Outage:
        lost = self._losses.lost(failed)
        ranked = lost[np.argsort(-self.worth[lost], kind="stable")]
        return Outage(failed, ranked, self.model.loss(lost))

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
