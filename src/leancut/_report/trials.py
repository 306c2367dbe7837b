"""Fails links or nodes, and finds what that cuts off."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from leancut._base.arrays import NO_INDICES, Indices, Mask, distinct
from leancut._graph.contraction import Contraction
from leancut._graph.operations import components, touches
from leancut._subjects.failures.results.failed import Failed
from leancut._subjects.failures.results.losses import Aftermath, Losses

from .network import Network


class WeakSpot(NamedTuple):
    """Links or nodes that fail together."""

    size: float
    """The number of failures, or the capacity of the links."""
    links: Indices
    nodes: Indices
    lost: Indices
    pieces: int
    """The number of pieces that are cut off."""
    loss: int
    """Of `lost`, in the network's integers."""
    groups: Indices = NO_INDICES
    """They fail beside the links."""

    @property
    def failed(self) -> Failed:
        return Failed(self.links, self.nodes, self.groups)


class Trial(NamedTuple):
    links: Indices
    nodes: Indices
    groups: Indices
    after: Aftermath  # by part
    loss: int


class Trials:
    """Fails some of these links, nodes and groups. The other two-way links are contracted."""

    def __init__(
        self,
        network: Network,
        links: Indices = NO_INDICES,
        nodes: Indices = NO_INDICES,
        groups: Indices = NO_INDICES,
    ) -> None:
        graph, model = network.graph, network.model
        is_suspect = np.zeros(graph.n, dtype=bool)
        is_suspect[nodes] = True
        stays = touches(graph.edges, is_suspect)
        stays[network.links_down(links, groups)] = True
        if network.one_way is not None:
            stays |= network.one_way
        parts = Contraction.along(graph.n, graph.edges, ~stays)
        self._network = network
        self.part, self.links, self.edges = parts.part, parts.kept, parts.edges
        self.importance = parts.totals(network.importance)
        self.component = components(parts.n, parts.edges)
        sources = None if model.sources is None else self.part[model.sources]
        one_way = None if network.one_way is None else network.one_way[self.links]
        stakes = self.importance, sources, model.count_failed, np.bincount(self.part)
        self.losses = Losses(self.edges, *stakes, one_way, model.direction)

    def fail(
        self, links: Indices = NO_INDICES, nodes: Indices = NO_INDICES, groups: Indices = NO_INDICES
    ) -> Trial:
        after = self.losses.after(np.flatnonzero(self._are_down(links, groups)), self.part[nodes])
        return Trial(links, nodes, groups, after, int(self.importance[after.is_lost].sum()))

    def fail_needed(self, nodes: Indices) -> Trial:
        """Spares each node that does not touch both what is cut off and what is kept."""
        while True:
            trial, ends = self.fail(nodes=nodes), self.edges
            needed = np.isin(self.part[nodes], ends[trial.after.is_kept[ends[:, ::-1]]])
            needed &= np.isin(self.part[nodes], ends[trial.after.is_cut_off[ends[:, ::-1]]])
            if needed.all():
                return trial
            nodes = np.delete(nodes, needed.argmin())

    def alike(self, a: Trial, b: Trial) -> bool:
        """Whether the two split the graph in nearly the same way."""
        lost, other = a.after.is_lost, b.after
        near = np.isin(self.component, self.component[lost | other.is_lost])
        moved = min(
            int(self.importance @ (lost ^ side)) for side in (other.is_lost, other.is_kept & near)
        )
        return 4 * moved < max(a.loss, b.loss)

    def spot(self, trial: Trial, size: float) -> WeakSpot:
        piece, _, is_cut_off, is_lost = trial.after
        if self._network.one_way is not None:  # what is cut off may still be joined to the rest
            joins = is_cut_off[self.edges].all(axis=1) & ~self._are_down(trial.links, trial.groups)
            piece = components(len(piece), self.edges[joins])
        lost = np.flatnonzero(is_lost[self.part]).astype(np.int32)
        pieces = len(distinct(piece[is_cut_off]))
        return WeakSpot(size, trial.links, trial.nodes, lost, pieces, trial.loss, trial.groups)

    def _are_down(self, links: Indices, groups: Indices) -> Mask:
        return np.isin(self.links, self._network.links_down(links, groups))
