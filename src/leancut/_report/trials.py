"""Fails links or nodes, and finds what that cuts off."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from .._arrays import Indices, Mask
from .network import Network, components, first_of_each

NONE: Indices = np.zeros(0, dtype=np.int32)


class WeakSpot(NamedTuple):
    """Links or nodes that fail together. All parallel links of an edge fail."""

    size: float
    """The number of failures, or the capacity of the links."""
    links: Indices
    nodes: Indices
    lost: Indices
    pieces: int
    """The number of pieces that `lost` is in."""
    worth: int
    """Of `lost`, in the network's integers."""


class Trial(NamedTuple):
    links: Indices
    nodes: Indices
    lost: Mask  # by part
    kept: Mask
    pieces: int
    worth: int


class Trials:
    """Fails some of these links and nodes, with each connected part of the rest contracted."""

    def __init__(self, network: Network, links: Indices = NONE, nodes: Indices = NONE) -> None:
        graph = network.graph
        is_suspect = np.zeros(graph.n, dtype=bool)
        is_suspect[nodes] = True
        can_fail = is_suspect[graph.edges[:, 0]] | is_suspect[graph.edges[:, 1]]
        can_fail[links] = True
        self.part = components(graph.n, graph.edges[~can_fail])
        self.links = np.flatnonzero(can_fail)
        self.edges = self.part[graph.edges[self.links]]
        self.sizes = np.bincount(self.part)
        self.worth = np.zeros_like(self.sizes, dtype=np.int64)
        np.add.at(self.worth, self.part, network.worth)
        self.component = components(len(self.sizes), self.edges)
        self.sources = self.part[network.is_source]

    def fail(self, links: Indices = NONE, nodes: Indices = NONE) -> Trial:
        working = np.ones(len(self.sizes), dtype=bool)
        working[self.part[nodes]] = False
        intact = working[self.edges[:, 0]] & working[self.edges[:, 1]]
        intact[self.links.searchsorted(links)] = False
        piece = components(len(working), self.edges[intact])
        anchors = self.sources if len(self.sources) else self._heaviest(piece, working)
        kept = working & np.isin(piece, piece[anchors])
        lost = working & ~kept & np.isin(self.component, self.component[anchors])
        pieces = int(np.count_nonzero(np.bincount(piece[lost])))
        return Trial(links, nodes, lost, kept, pieces, int(self.worth[lost].sum()))

    def fail_needed(self, nodes: Indices) -> Trial:
        """Spares each node that does not touch both what is lost and what is kept."""
        while True:
            trial, ends = self.fail(nodes=nodes), self.edges
            needed = np.isin(self.part[nodes], ends[trial.kept[ends[:, ::-1]]])
            needed &= np.isin(self.part[nodes], ends[trial.lost[ends[:, ::-1]]])
            if needed.all():
                return trial
            nodes = np.delete(nodes, needed.argmin())

    def alike(self, a: Trial, b: Trial) -> bool:
        """Whether the two split the graph in nearly the same way."""
        near = np.isin(self.component, self.component[a.lost | b.lost])
        moved = min(int(self.worth @ (a.lost ^ side)) for side in (b.lost, b.kept & near))
        return 4 * moved < max(a.worth, b.worth)

    def spot(self, trial: Trial, size: float) -> WeakSpot:
        lost = np.flatnonzero(trial.lost[self.part]).astype(np.int32)
        return WeakSpot(size, trial.links, trial.nodes, lost, trial.pieces, trial.worth)

    def _heaviest(self, piece: Indices, working: Mask) -> Indices:
        """A part in each component's heaviest piece. Ties go by size, then by the first vertex."""
        worth = np.zeros_like(self.worth)
        np.add.at(worth, piece, self.worth * working)
        sizes = np.bincount(piece, self.sizes * working)
        order = np.lexsort((piece, -sizes[piece], -worth[piece]))
        return first_of_each(self.component, order).astype(np.int32)
