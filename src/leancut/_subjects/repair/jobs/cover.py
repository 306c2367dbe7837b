"""The choice among candidates as a covering program, whose rows are found as they are violated."""

from __future__ import annotations

from itertools import count
from typing import Any

import numpy as np

from leancut import _core
from leancut._base.arrays import NO_INDICES, Indices, Integers, Lists, Mask, Weights
from leancut._base.pair_keys import packed

from ..results.certificate import Certificate
from ..results.cuts import Cuts, joined_lists
from .cut_rows import Crossings, CutRows
from .highs import Floats
from .network import Network
from .parity import parity_rows
from .weak_cuts import class_cuts, weak_cuts

VIOLATION = 1e-4  # the least that is worth a row
_ENTRIES = 10  # of the rows of one round, for each column
_TRIMMINGS = 5  # rounds in which a plan may lose edges as well as gain them


class Cover:
    """All rows that are known. Each is a cut, or a sum of earlier rows."""

    def __init__(self, network: Network, pairs: Indices, costs: Weights) -> None:
        from scipy.sparse import csr_array

        useful = np.flatnonzero(pairs[:, 0] != pairs[:, 1])
        self.offers = useful[np.argsort(costs[useful], kind="stable")]
        """The place of each column among the candidates. The columns come by rising cost."""
        self.network, self.pairs, self.costs = network, pairs[self.offers], costs[self.offers]
        self.rows: Any = csr_array((0, len(self.offers)))
        self.demands: Floats = np.empty(0)
        self.is_cut = np.empty(0, dtype=bool)
        self._cuts: list[Cuts] = []
        self._sums: list[tuple[Lists, Lists, Mask]] = []
        self._cut_rows, self._crossings = CutRows(network), Crossings(self.pairs)
        self._salt = np.random.PCG64(0).random_raw(len(self.offers))
        self._keys, self._rng = self._salt[:0], np.random.default_rng(0)

    def seed(self) -> None:
        """With the cuts that are too small as it is."""
        if self.network.is_plain:
            self.add_cuts(class_cuts(self.network))
        self.add_violated(np.zeros(len(self.costs)), effort=20)

    def add_violated(self, shares: Floats, effort: int = 1) -> bool:
        """False if the shares leave no cut too small."""
        cuts = weak_cuts(self.network, self.pairs, shares, effort)
        self.add_cuts(cuts)
        return bool(len(cuts))

    def rows_of(self, cuts: Cuts) -> tuple[Cuts, Any, Floats]:
        """Of those that ask for anything, as many of the smallest as the memory allows."""
        demands = self._cut_rows.demands(cuts)
        order = np.argsort(cuts.sizes(), kind="stable")
        order = order[demands[order] > 0]
        halves = self._crossings.of(cuts.take(order), _ENTRIES * max(len(self.pairs), 50_000))
        cuts, demands = cuts.take(order[: len(halves)]), demands[order[: len(halves)]]
        return cuts, self._cut_rows.matrix(cuts, demands, self.pairs, halves), demands.astype(float)

    def add_cuts(self, cuts: Cuts) -> None:
        if not len(cuts):
            return
        cuts, rows, demands = self.rows_of(cuts)
        first, fresh = len(self.demands), self._append(rows, demands, is_cut=True)
        self._cuts.append(cuts := cuts.take(fresh))
        if len(cuts.failed.items):
            self._add_partitions(cuts, first)

    def add_parity_rows(self, among: Integers, shares: Floats) -> bool:
        """From among some rows. False if it finds none that is new."""
        known = self.rows[among], self.demands[among]
        rows, demands, terms, lowered = parity_rows(*known, shares, self._rng)
        fresh = self._append(rows, demands)
        terms = terms.holding(among[terms.items]).take(fresh)
        self._sums.append((terms, lowered.take(fresh), np.zeros(len(fresh), dtype=bool)))
        return bool(len(fresh))

    def violated(self, shares: Floats) -> Integers:
        return np.flatnonzero(self.rows @ shares < self.demands - VIOLATION)

    def forcing(self) -> tuple[Integers, Mask]:
        """The rows that need all their columns, and those columns."""
        rows = np.flatnonzero(self.rows.sum(axis=1) == self.demands)
        return rows, np.bincount(self.rows[rows].indices, minlength=len(self.costs)) > 0

    def completed(self, chosen: Mask, prices: Weights) -> Mask:
        """A valid plan, grown greedily by the price for each row that a column helps."""
        spare = np.arange(len(chosen), dtype=np.int32)[::-1].copy()
        for turn in count():
            cuts = np.flatnonzero(self.is_cut)
            columns = self.rows[cuts].tocsc()
            chosen = _core.greedy_cover(
                columns.indptr.astype(np.int64),
                columns.indices.astype(np.int32),
                columns.data,
                self.demands[cuts],
                prices.astype(float),
                chosen.view(np.uint8),
                spare if turn < _TRIMMINGS else NO_INDICES,
            ).view(bool)
            if not self.add_violated(chosen.astype(float), effort=2 ** min(turn, 20)):
                break
        return chosen

    def certificate(self, prices: Floats, forcing: Integers) -> Certificate:
        """With the rows that have a price or force their columns, and all that those rest on."""
        cuts, sums = np.flatnonzero(self.is_cut), np.flatnonzero(~self.is_cut)
        terms = joined_lists([batch[0] for batch in self._sums])
        lowered = joined_lists([batch[1] for batch in self._sums])
        is_partition = np.concatenate([self.is_cut[:0], *(batch[2] for batch in self._sums)])
        prices = np.pad(prices, (0, len(self.demands) - len(prices)))
        is_kept, owners = prices > 0, sums[terms.owners()]
        is_kept[forcing] = True
        while not is_kept[needed := terms.items[is_kept[owners]]].all():
            is_kept[needed] = True
        kept_cuts, kept_sums = np.flatnonzero(is_kept[cuts]), np.flatnonzero(is_kept[sums])
        rows, number = np.append(cuts[kept_cuts], sums[kept_sums]), np.zeros(len(prices), np.int32)
        number[rows] = np.arange(len(rows))
        return Certificate(
            self.network.order,
            Cuts.joined(self._cuts).take(kept_cuts),
            terms.holding(number[terms.items]).take(kept_sums),
            lowered.holding(self.offers[lowered.items].astype(np.int32)).take(kept_sums),
            is_partition[kept_sums],
            prices[rows],
        )

    def _add_partitions(self, cuts: Cuts, first: int) -> None:
        """Disjoint sides that one failure cuts off need an edge each, and no edge serves two."""
        from scipy.sparse import csr_array

        terms = partitions(cuts, self.demands[first:], self.network.k)
        terms = terms.holding(terms.items + first)
        entries = np.ones(len(terms.items)), terms.items, terms.begin
        rows = (csr_array(entries, (len(terms), len(self.demands))) @ self.rows).sign()
        fresh = self._append(rows.sorted_indices(), terms.sizes().astype(float))
        nothing = Lists(np.zeros(len(fresh) + 1, dtype=np.int64), NO_INDICES)
        self._sums.append((terms.take(fresh), nothing, np.ones(len(fresh), dtype=bool)))

    def _append(self, rows: Any, demands: Floats, is_cut: bool = False) -> Integers:
        """Those that are not there yet, which it returns. Only a cut can stand in for a cut."""
        from scipy.sparse import vstack

        keys = row_keys(rows, demands, self._salt) * np.uint64(2) + np.uint64(is_cut)
        fresh = fresh_keys(keys, self._keys)
        if len(fresh):
            self._keys = np.append(self._keys, keys[fresh])
            self.rows = vstack([self.rows, rows[fresh]], format="csr")
            self.demands = np.append(self.demands, demands[fresh])
            self.is_cut = np.append(self.is_cut, np.full(len(fresh), is_cut))
        return fresh


def partitions(cuts: Cuts, demands: Weights, k: int) -> Lists:
    """Lists of two cuts or more, with disjoint sides that no edge enters after the same failure."""
    bare = np.flatnonzero(demands + cuts.failed.sizes() + cuts.groups.sizes() == k)
    cuts = cuts.take(bare)
    marks = [cuts.anchors, cuts.inward]
    for lists in (cuts.failed, cuts.groups):
        padded = np.full((lists.sizes().max(initial=0), len(cuts)), -1)
        owners = lists.owners()
        padded[np.arange(len(owners)) - lists.begin[owners], owners] = lists.items
        marks += list(padded)
    failure = np.unique(np.column_stack(marks), axis=0, return_inverse=True)[1].ravel()
    owners, starts, stops = cuts.spans()
    starts_, stops_ = packed(failure[owners], starts), packed(failure[owners], stops)
    order = np.lexsort((-stops_, starts_))
    # A side is left out if one of its runs reaches into a later run.
    overlaps = stops_[order[:-1]] > starts_[order[1:]]
    kept = np.setdiff1d(np.arange(len(cuts)), owners[order[:-1][overlaps]])
    teams = Lists.by_label(failure[kept], len(cuts))
    return teams.holding(bare[kept[teams.items]]).take(np.flatnonzero(teams.sizes() > 1))


def row_keys(rows: Any, demands: Floats, salt: Integers) -> Integers:
    """A random sum over each row, which tells equal ones."""
    sums = np.append(np.uint64(0), (salt[rows.indices] * rows.data.astype(np.uint64)).cumsum())
    keys: Integers = np.diff(sums[rows.indptr]) + demands.astype(np.uint64)
    return keys


def fresh_keys(keys: Integers, known: Integers) -> Integers:
    """The first place of each key that is not known."""
    first = np.unique(np.append(known, keys), return_index=True)[1] - len(known)
    return np.sort(first[first >= 0])


def are_among_first(rows: Any, counts: Floats) -> Mask:
    """For each entry, whether fewer than its row's count come before it there."""
    row = Lists(rows.indptr, rows.indices).owners()
    are_early: Mask = np.arange(rows.nnz) - rows.indptr[row] < counts[row]
    return are_early
