"""What some failures lose: they are taken out, and all paths are found again."""

from __future__ import annotations

from typing import Any, NamedTuple

import numpy as np

from leancut._base.arrays import NO_INDICES, Integers, Lists, Mask, first_true, sums
from leancut._base.errors import VerificationError
from leancut._common.checks.pairs import Pairs, slack_of, weights_of
from leancut._common.checks.separation import connected_parts
from leancut._graph import Graph, Names

from ..results.edge_places import copy_numbers, rows_at
from ..results.model import FailureModel


class Remains(NamedTuple):
    """What a failure leaves."""

    works: Mask
    """Of the vertices."""
    carries: Mask
    """Of the edges. None does at a failed vertex."""


class ModelledNetwork:
    """The graph in the numbering of the result, whose order of the vertices breaks ties.

    The edges keep the rows of the graph, but for a model that counts them by weights: there a row
    is a pair of adjacent vertices.
    """

    def __init__(self, graph: Graph, names: Names, model: FailureModel) -> None:
        nothing = np.zeros(0, dtype=np.int64)
        index = np.argsort(Pairs(graph.names, graph.edges[:0], nothing).translate(names))
        self.n, self.names, self.model, self.sources = graph.n, names, model, model.sources
        self.ends = index[graph.edges]
        if model.weights_are_copies:
            self._count_by_weights(weights_of(graph))
        else:
            self._count_rows()
        self.groups = Lists(np.zeros(1, dtype=np.int64), NO_INDICES)
        """The rows that each group takes down."""
        if model.groups is not None:
            rows = self.rows(model.groups.places)
            self.groups = Lists(model.groups.begin, rows).where(~self.is_protected[rows])
        arrows = graph.one_way
        self.one_way = np.zeros(len(self.ends), dtype=bool)
        if model.follows_arrows and arrows is not None:
            self.one_way = arrows
        self.importance = (
            np.ones(self.n, np.int64) if model.importance is None else model.importance
        )
        self.before = connected_parts(self.n, self.pairs.ends)
        self.at_stake = np.ones(self.n, dtype=bool)
        """The vertices that can be lost."""
        if self.sources is not None:
            whole = Remains(self.at_stake, np.ones(len(self.ends), dtype=bool))
            self.at_stake = self._served(whole, self.before)
        self.proviso = ""
        """What a claim about all failures leaves out."""
        if model.weights_are_copies and graph.weights is not None:
            self.proviso = ", if a weight is a number of edges, as in the release that stored this"
        elif len(model.protected_edges) or (len(model.protected) and not model.weights_are_copies):
            self.proviso = ", if nothing fails that the result has as protected"
        if self.sources is not None and arrows is not None and arrows.any() > self.one_way.any():
            self.proviso += ", if one-way edges lead both ways"

    def rows(self, places: Integers) -> Integers:
        """The edges that a result names by two ends and the number of a copy."""
        return rows_at(self.ends, places, self.names)

    def rows_of_pairs(self, edges: Integers, copies: Any) -> Integers:
        """The rows that are down if so many fail between each two ends: the first that can."""
        failed = np.zeros(len(self.can_fail), dtype=self.can_fail.dtype)
        np.add.at(failed, found := self.pairs.find(edges), copies)
        rough = np.bincount(found, copies, len(failed))  # which cannot overflow
        if (pair := first_true((failed > self.can_fail) | (rough > 2 * self.can_fail))) is not None:
            spelled = self.pairs.spell(self.pairs.ends[pair])
            raise VerificationError(f"more fails of {spelled} than can")
        return np.flatnonzero(np.append(failed, 0)[self._pair] >= self._down_from)

    def fragile_rows(self, most: int) -> Integers:
        """The edges that may matter to so many failures. A row repeats for each of its copies."""
        if self.model.is_extended:
            return np.flatnonzero(~self.is_protected & (self._pair < len(self.can_fail)))
        can_part = self.pairs.weights <= np.minimum(self.can_fail, min(most, 2**31))
        rows = np.flatnonzero(np.append(can_part, False)[self._pair])
        if self.model.weights_are_copies:
            return rows.repeat(self.pairs.weights[rows].astype(np.int64))
        return rows

    def without(
        self, vertices: Integers, rows: Integers = NO_INDICES, groups: Integers = NO_INDICES
    ) -> Remains:
        works, carries = np.ones(self.n, dtype=bool), np.ones(len(self.ends), dtype=bool)
        works[vertices] = carries[rows] = carries[self.groups.take(groups).items] = False
        if not works[self.model.protected].all():
            raise VerificationError("a protected vertex fails")
        if (at := first_true(self.is_protected[rows])) is not None:
            raise VerificationError(
                f"a protected edge {self.pairs.spell(self.ends[rows[at]])} fails"
            )
        return Remains(works, carries & works[self.ends[:, 0]] & works[self.ends[:, 1]])

    def check_lost(self, left: Remains, lost: Integers) -> None:
        names, after = self.names, self.pieces(left)
        listed = np.bincount(lost, minlength=self.n)
        if (v := first_true(listed != self._lost(left, after, listed > 0))) is not None:
            truth = ("is lost, but not listed", "is not lost", "is listed twice")[min(listed[v], 2)]
            raise VerificationError(f"{names[v]!r} {truth}")

    def lost(self, left: Remains) -> Mask:
        return self._lost(left, self.pieces(left), ~left.works)

    def loss(self, left: Remains) -> Any:
        return self.importance[self.lost(left)].sum().item()

    def pieces(self, left: Remains) -> Integers:
        """For each vertex, the least one of its piece, whatever the arrows."""
        return connected_parts(self.n, self.ends[left.carries])

    def _count_rows(self) -> None:
        self.pairs = Pairs(self.names, self.ends, np.ones(len(self.ends), dtype=np.int64))
        count, is_proper = len(self.pairs.ends), self.ends[:, 0] != self.ends[:, 1]
        self._pair = np.full(len(self.ends), count)
        self._pair[is_proper] = self.pairs.find(self.ends[is_proper])
        protected = np.bincount(self.pairs.find(self.model.protected_edges), minlength=count)
        if (pair := first_true(protected > self.pairs.weights)) is not None:
            spelled = self.pairs.spell(self.pairs.ends[pair])
            raise VerificationError(f"more edges {spelled} are protected than the graph has")
        self.is_protected = np.zeros(len(self.ends), dtype=bool)
        self.is_protected[self.rows(self.model.protected_places)] = True
        is_open = ~self.is_protected
        self.can_fail: Any = np.bincount(self._pair[is_open], minlength=count)[:count]
        """How many edges of each of `pairs`, whose weight is the number of all."""
        self._down_from: Any = np.full(len(self.ends), len(self.ends) + 1)
        self._down_from[is_open] = copy_numbers(self.ends[is_open]) + 1

    def _count_by_weights(self, weights: Any) -> None:
        if (np.floor(weights) != weights).any():
            raise VerificationError("the result counts edges by weights that are not whole")
        edges, weights = self.ends[weights > 0], weights[weights > 0]
        self.pairs = Pairs(self.names, edges, weights)
        self.can_fail = Pairs(self.names, edges, np.where(np.isinf(weights), 0, weights)).weights
        self.ends, self._down_from = self.pairs.ends, self.pairs.weights
        self._pair, self.is_protected = np.arange(len(self.ends)), self.can_fail < self._down_from

    def _served(self, left: Remains, after: Integers) -> Mask:
        assert self.sources is not None
        sources = self.sources[left.works[self.sources]]
        if not self.one_way.any():
            return np.isin(after, after[sources])
        back = self.ends[left.carries & ~self.one_way, ::-1]
        arcs, served = np.concatenate([self.ends[left.carries], back]), left.works
        if self.model.direction != "to":
            served = served & reached(self.n, arcs, sources)
        if self.model.direction != "from":
            served = served & reached(self.n, arcs[:, ::-1], sources)
        return served

    def _lost(self, left: Remains, after: Integers, listed: Mask) -> Mask:
        works = left.works
        counts = works | self.model.count_failed
        if self.sources is not None:
            return np.asarray(counts & self.at_stake & ~self._served(left, after))
        weight = sums(after, self.importance, self.n)
        pieces = np.flatnonzero(works & (after == np.arange(self.n)))
        component, weight = self.before[pieces], weight[pieces]
        heaviest = np.zeros(self.n, dtype=weight.dtype)
        np.maximum.at(heaviest, component, weight)
        too_light = weight < heaviest[component] - slack_of(self.importance)
        # Floats cannot tell a tie from a near one, so there the result has the choice.
        is_doubtful = listed[pieces] & (self.importance.dtype.kind == "f")
        order = np.lexsort((-np.bincount(after)[pieces], is_doubtful, too_light, component))
        kept = pieces[order][np.diff(component[order], prepend=-1) != 0]
        return np.asarray(counts & ~np.isin(after, kept))


def reached(n: int, arcs: Integers, starts: Integers) -> Mask:
    out = Lists.by_label(arcs[:, 0], n)
    begin, heads = out.begin.tolist(), arcs[out.items, 1].tolist()
    queue = starts.tolist()
    seen = set(queue)
    for u in queue:
        for v in heads[begin[u] : begin[u + 1]]:
            if v not in seen:
                seen.add(v)
                queue.append(v)
    return np.bincount(queue, minlength=n) > 0
