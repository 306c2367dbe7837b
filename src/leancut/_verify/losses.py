"""What some failures lose: they are taken out, and all components are found again."""

from __future__ import annotations

from typing import Any

import numpy as np

from .._arrays import Integers, Mask
from .._errors import VerificationError
from .._graph import Graph, Names
from .._results.stakes import Stakes
from .pairs import Pairs, slack_of, weights_of
from .separation import connected_parts


class StakedNetwork:
    """The graph in the numbering of the result, whose order of the vertices breaks ties."""

    def __init__(self, graph: Graph, names: Names, stakes: Stakes) -> None:
        weights = weights_of(graph)
        if (np.floor(weights) != weights).any():
            raise VerificationError("failures are counted, but the graph has real weights")
        index = np.argsort(Pairs(graph.names, graph.edges[:0], weights[:0]).translate(names))
        self.pairs = Pairs(names, index[graph.edges], weights)
        self.finite = Pairs(
            names, index[graph.edges], np.where(np.isinf(weights), 0, weights)
        ).weights
        self.n, self.sources = graph.n, stakes.sources
        self.worth = np.ones(self.n, np.int64) if stakes.importance is None else stakes.importance
        self.before = connected_parts(self.n, self.pairs.ends)

    def check(
        self, vertices: Integers, edges: Integers, copies: Any, lost: Integers, *pairs: Any
    ) -> None:
        """Each of the pairs is (u, v, whether they are said to be joined)."""
        names, (works, after) = self.pairs.names, self._pieces(vertices, edges, copies)
        for u, v, joined in pairs:
            if joined != (works[u] and works[v] and after[u] == after[v]):
                truth = "parted" if joined else "joined"
                raise VerificationError(f"{names[u]!r} and {names[v]!r} are {truth}")
        listed = np.bincount(lost, minlength=self.n)
        for v in np.flatnonzero(listed != self._lost(works, after, listed > 0))[:1].tolist():
            truth = ("is lost, but not listed", "is not lost", "is listed twice")[min(listed[v], 2)]
            raise VerificationError(f"{names[v]!r} {truth}")

    def loss(self, vertices: Integers, edges: Integers) -> Any:
        """If one copy of each of the edges fails."""
        works, after = self._pieces(vertices, edges, np.ones(len(edges), dtype=int))
        return self.worth[self._lost(works, after, ~works)].sum().item()

    def _pieces(self, vertices: Integers, edges: Integers, copies: Any) -> tuple[Mask, Integers]:
        """Which vertices work, and the label of each one's piece."""
        ends, works = self.pairs.ends, np.ones(self.n, dtype=bool)
        works[vertices] = False
        if self.sources is not None and not works[self.sources].all():
            raise VerificationError("a source fails")
        failed = np.zeros(len(ends), dtype=self.finite.dtype)
        np.add.at(failed, found := self.pairs.find(edges), copies)
        rough = np.bincount(found, copies, len(ends))  # which cannot overflow
        for pair in np.flatnonzero((failed > self.finite) | (rough > 2 * self.finite))[:1]:
            raise VerificationError(f"more fails of {self.pairs.spell(ends[pair])} than can")
        left = (failed < self.pairs.weights) & works[ends[:, 0]] & works[ends[:, 1]]
        return works, connected_parts(self.n, ends[left])

    def _lost(self, works: Mask, after: Integers, listed: Mask) -> Mask:
        if self.sources is not None:
            had, has = (np.isin(labels, labels[self.sources]) for labels in (self.before, after))
            return np.asarray(works & had & ~has)
        weight = np.zeros(self.n, dtype=self.worth.dtype)
        np.add.at(weight, after, self.worth)
        pieces = np.flatnonzero(works & (after == np.arange(self.n)))
        component, weight = self.before[pieces], weight[pieces]
        heaviest = np.zeros(self.n, dtype=weight.dtype)
        np.maximum.at(heaviest, component, weight)
        too_light = weight < heaviest[component] - slack_of(self.worth)
        # Floats cannot tell a tie from a near one, so there the result has the choice.
        is_doubtful = listed[pieces] & (self.worth.dtype.kind == "f")
        order = np.lexsort((-np.bincount(after)[pieces], is_doubtful, too_light, component))
        kept = pieces[order][np.diff(component[order], prepend=-1) != 0]
        return np.asarray(works & ~np.isin(after, kept))
