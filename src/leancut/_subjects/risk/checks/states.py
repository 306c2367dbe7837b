"""What is down in many states of a network at once. Each state gets a copy of the graph."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from leancut._base.arrays import Integers, Mask, Reals, sums
from leancut._base.errors import VerificationError
from leancut._base.progress import report
from leancut._common.checks.separation import connected_parts
from leancut._graph import Graph
from leancut._subjects.failures.checks.losses import ModelledNetwork, reached
from leancut._subjects.failures.results.edge_places import places_of

from ..results.risk import Risk

_BATCH = 1 << 17  # steps
_ARROWS = 3  # what a state with one-way edges costs, in states without


class Outcomes(NamedTuple):
    """A row for each state."""

    down: Mask
    """A column for each vertex: whether it has failed, is lost, or never had service."""
    losses: Reals


class States:
    """The graph under the result's model. A state says which of the `elements` have failed."""

    def __init__(self, graph: Graph, found: Risk) -> None:
        self.network = network = ModelledNetwork(graph, found.graph.names, found.model)
        if (m := graph.m) != found.graph.m:
            raise VerificationError(f"the result has {found.graph.m:,} edges, the graph {m:,}")
        self._rows = network.rows(places_of(found.graph, np.arange(m)))
        self.fails = found._fails.copy()
        """By element, with the edges in the graph's order, and not the result's."""
        self.fails[self._rows] = found._fails[:m]
        if (
            self.fails[:m][network.is_protected].any()
            or self.fails[m + found.model.protected].any()
        ):
            raise VerificationError("something that is protected has a probability")
        self.elements = np.flatnonzero(self.fails)
        self.worth = (network.importance * network.at_stake).astype(np.float64)
        self.units = found.model.units(graph.n)[0]
        """The importance as integers, so that rounding decides no tie."""
        self._size = 1 + len(self.fails) + len(network.groups.items)
        self.steps = self._size * (_ARROWS if network.one_way.any() else 1)
        """For one state."""

    @property
    def batch(self) -> int:
        """So many states are best tried together."""
        return 1 + _BATCH // self._size

    def batches(self, total: int, stage: str) -> Iterator[range]:
        for start in range(0, total, self.batch):
            report(stage, start, total)
            yield range(start, min(total, start + self.batch))

    def as_in_result(self, figures: Reals) -> Reals:
        """From a figure for each of the `elements` to one for each element of the result."""
        spread = np.zeros(len(self.fails))
        spread[self.elements] = figures
        return np.concatenate([spread[self._rows], spread[len(self._rows) :]])

    def outcomes(self, states: Mask) -> Outcomes:
        network, m, n = self.network, len(self._rows), self.network.n
        has_failed = np.zeros((len(states), len(self.fails)), dtype=bool)
        has_failed[:, self.elements] = states
        is_cut, works = has_failed[:, :m], ~has_failed[:, m : m + n]
        state, member = has_failed[:, m + n + network.groups.owners()].nonzero()
        is_cut[state, network.groups.items[member]] = True
        carries = ~is_cut & works[:, network.ends[:, 0]] & works[:, network.ends[:, 1]]
        piece = connected_parts(works.size, self._copies(carries & ~network.one_way))
        if network.sources is None:
            is_kept = self._heaviest(piece, works.ravel())
        else:
            is_kept = self._served(piece, works, piece[self._copies(carries & network.one_way)])
        down = ~is_kept[piece].reshape(works.shape)
        is_lost = down if network.model.count_failed else down & works
        return Outcomes(down, np.einsum("sv,v->s", is_lost, self.worth))

    def _copies(self, is_there: Mask) -> Integers:
        """Of these edges in each state. In state s, the vertex v is the point s * n + v."""
        state, row = is_there.nonzero()
        return self.network.ends.take(row, axis=0) + state[:, None] * self.network.n

    def _served(self, piece: Integers, works: Mask, arcs: Integers) -> Mask:
        """By piece. `arcs` are the one-way edges between them."""
        sources, direction = self.network.sources, self.network.model.direction
        assert sources is not None
        fed = piece.reshape(works.shape)[:, sources][works[:, sources]]
        if not len(arcs := arcs[arcs[:, 0] != arcs[:, 1]]):
            return np.bincount(fed, minlength=len(piece)) > 0
        ways = {"from": [arcs], "to": [arcs[:, ::-1]]}.get(direction, [arcs, arcs[:, ::-1]])
        return np.asarray(np.all([reached(len(piece), way, fed) for way in ways], axis=0))

    def _heaviest(self, piece: Integers, works: Mask) -> Mask:
        """By piece. Of equally heavy ones, that with most vertices survives, and then the first."""
        n, size = self.network.n, len(piece)
        weights = sums(piece, np.resize(self.units, size), size)
        pieces = np.flatnonzero(works & (piece == np.arange(size)))
        component = pieces // n * n + self.network.before[pieces % n]
        order = np.lexsort((-np.bincount(piece)[pieces], -weights[pieces], component))
        kept = pieces[order][np.diff(component[order], prepend=-1) != 0]
        return np.bincount(kept, minlength=size) > 0
