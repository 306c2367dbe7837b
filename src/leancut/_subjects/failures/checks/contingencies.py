"""Checks a list of contingencies: they are all found again, and each is looked up in it."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from math import ceil, inf
from random import Random
from typing import Any

import numpy as np

from leancut import _core
from leancut._base.arrays import Integers, Lists, Mask, first_true
from leancut._base.errors import VerificationError
from leancut._base.wording import amount, count_vertices
from leancut._common.checks.pairs import differ, slack_of
from leancut._common.checks.verification import Verification
from leancut._graph import Graph
from leancut._graph.table import MOST_ROWS

from ..results.contingencies import Contingencies
from ..results.edge_places import places_of
from ..results.failed import Failed, what_may_fail
from ..results.ranked_rows import RankedRows
from .losses import ModelledNetwork
from .trials import PROOF, SAMPLE, Batch, Trials, not_proved

_ROW = 400  # steps, to fetch a row that the list does not hold and to look it up
_LEAST_SAMPLE = 4


def check_contingencies(source: Graph, found: Contingencies, budget: float) -> Verification:
    trials = Trials(ModelledNetwork(source, found.graph.names, found.model), found.j, found.remove)
    if found.top is not None and len(found) > found.top:
        raise VerificationError(f"the list has {len(found):,} rows, but top is {found.top:,}")
    takes_all = len(found) <= min(MOST_ROWS, PROOF * budget / _ROW)
    listed = _ListedRows(trials, found, found._rows if takes_all else found._first)
    length, solved = len(listed.rows), found.solved

    # To tell what is new takes a search without each element of a set too.
    steps = trials.steps * max(2, min(solved, trials.elements))
    most = trials.most_within(solved, budget / steps)
    total = listed.compare(trials.all_up_to(most))
    if most == found.j and length < len(found) and min(total, found.top or inf) != len(found):
        raise VerificationError(f"there are {total:,} contingencies, not {len(found):,}")
    if most < solved:
        tried = max(_LEAST_SAMPLE, int(SAMPLE * budget / steps))
        listed.compare(trials.batches(listed.some_sets(tried, solved - 1), True))

    checked = Verification(in_full=("the rows are distinct, and in the order of their losses",))
    checked += _check_unmatched(listed, budget)
    if most:
        checked += Verification(in_full=(listed.completeness(most),))
    if most < solved:
        sample = f"only {tried:,} sets were tried, each with every further failure"
        checked += not_proved(listed.completeness(solved), sample, trials.searches(solved) * steps)
    if length < len(found):
        checked = Verification(
            tuple(f"of the first {length:,} rows: {claim}" for claim in checked.in_full),
            (*checked.by_sample, f"it is NOT PROVED that the rows after {length:,} are right"),
        )
        checked += Verification(in_full=("the number of rows is right",) if most == found.j else ())
    return checked


def _check_unmatched(listed: _ListedRows, budget: float) -> Verification:
    """Each row that has not been found yet gets searches of its own, the smallest first."""
    claim = "each row is a contingency, with the stated loss and number of lost vertices"
    rows = np.flatnonzero(~listed.is_matched)
    rows = rows[np.argsort(listed.sizes[rows], kind="stable")]
    steps = listed.trials.steps * (listed.elements.shape[1] + 1)
    if len(rows) * steps <= PROOF * budget:
        listed.check_singly(rows)
        return Verification(in_full=(claim,))
    half = max(_LEAST_SAMPLE, int(SAMPLE * budget / steps)) // 2
    listed.check_singly(np.union1d(rows[:half], rows[:: ceil(len(rows) / half)]))
    if listed.is_matched.all():
        return Verification(in_full=(claim,))
    sample = f"only {np.count_nonzero(listed.is_matched):,} of {len(listed.rows):,} were checked"
    return not_proved(claim, sample, len(rows) * steps)


class _ListedRows:
    """The first rows of the list, in the elements of the trials."""

    def __init__(self, trials: Trials, found: Contingencies, rows: RankedRows) -> None:
        self.trials, self.found, self.rows = trials, found, rows
        self.slack = slack_of(trials.network.importance)
        self.is_cut_short = len(rows) < len(found) or len(rows) == found.top
        self.is_matched = np.zeros(len(rows), dtype=bool)
        self.sizes = (rows.elements >= 0).sum(axis=1)
        if (at := first_true((self.sizes == 0) | (self.sizes > found.j))) is not None:
            raise VerificationError(f"in row {at + 1:,}, {self.sizes[at]} fail, but j is {found.j}")
        self.elements = self._translated(rows.elements)
        """Each row rises, after -1 in the columns that are left."""
        self._check_order()
        keys = self._keys_of(self.elements)
        self._by_key = np.argsort(keys, kind="stable")
        self._keys = keys[self._by_key]
        if (at := first_true(self._keys[1:] == self._keys[:-1])) is not None:
            first, second = self._by_key[at : at + 2] + 1
            raise VerificationError(f"row {second:,} repeats row {first:,}")

    def completeness(self, most: int) -> str:
        allowed = what_may_fail(most, self.found.remove, self.found.model)
        above = " that ranks above the last row" if self.is_cut_short else ""
        return f"no contingency of {allowed} is missing{above}{self.trials.network.proviso}"

    def some_sets(self, number: int, size: int) -> Iterator[list[int]]:
        """Half are the beginnings of rows, and the others are drawn."""
        rng, elements = Random(0), self.trials.elements
        starts = np.unique(self.elements[: number // 2, :-1], axis=0)
        yield from (row[row >= 0].tolist() for row in starts if (row >= 0).sum() <= size)
        for _ in range(number - len(starts)):
            yield sorted(rng.sample(range(elements), min(size, elements - 1)))

    def compare(self, batches: Iterable[Batch]) -> int:
        """With the contingencies among these failures, whose number it gives."""
        total = 0
        least: float = 0
        if self.is_cut_short:
            last = self.rows.losses[-1].item() if len(self.rows) else inf
            least = last if not self.slack else (last - self.slack) / self.trials.unit
        for batch in batches:
            total += self._compare(batch, int(min(least, 2**62)))
        return total

    def check_singly(self, rows: Integers) -> None:
        sets = (row[row >= 0].tolist() for row in self.elements[rows])
        for batch in self.trials.batches(sets, False):
            self._compare(batch, 0)
        if (at := first_true(~self.is_matched[rows])) is not None:
            raise VerificationError(f"{self._spell(rows[at])} is no contingency")

    def _compare(self, batch: Batch, least: int) -> int:
        total, cells = _core.last_contingencies(self.trials.arrays, *batch, least)
        sets, last, units, counts = cells.reshape(-1, 4).T
        losses = units * self.trials.unit
        elements = np.sort(np.column_stack([_padded(Lists(*batch.sets))[sets], last]), axis=1)
        sizes = (elements >= 0).sum(axis=1)

        keys = self._keys_of(elements)
        at = self._keys.searchsorted(keys)
        is_listed = (at < len(self._keys)) & (sizes <= self.elements.shape[1])
        is_listed[is_listed] = self._keys[at[is_listed]] == keys[is_listed]
        if (i := first_true(~is_listed & self._must_be_listed(losses, sizes))) is not None:
            failure = self.trials.spell(elements[i, -sizes[i] :])
            raise VerificationError(f"the list lacks {failure}, which loses {amount(losses[i])}")
        self._match(self._by_key[at[is_listed]], losses[is_listed], counts[is_listed])
        return total

    def _must_be_listed(self, losses: Any, sizes: Integers) -> Mask:
        """Among equal losses and sizes, the order of the edges decides, which is not checked."""
        if not self.is_cut_short or not len(self.rows):
            return np.full(len(sizes), not self.is_cut_short)
        last = self.rows.losses[-1]
        is_tied = (losses == last) & (not self.slack)
        return np.asarray((losses > last + self.slack) | (is_tied & (sizes < self.sizes[-1])))

    def _match(self, rows: Integers, losses: Any, counts: Integers) -> None:
        stated, network = self.rows, self.trials.network
        if (i := first_true(differ(stated.losses[rows], losses, self.slack))) is not None:
            true, wrong = amount(losses[i]), amount(stated.losses[rows[i]])
            raise VerificationError(f"{self._spell(rows[i])} loses {true}, not {wrong}")
        for i in np.flatnonzero(stated.lost_counts[rows] != counts).tolist():
            row, true_count = rows[i], counts[i]
            if (
                self.slack and network.sources is None
            ):  # Of pieces that nearly tie, any may be kept.
                lost, failed = self.found[row].lost_ids, self.elements[row, -self.sizes[row] :]
                network.check_lost(self.trials.remains(failed), lost)
                true_count = len(lost)
            if true_count != (wrong_count := stated.lost_counts[row]):
                lost_vertices = count_vertices(true_count)
                raise VerificationError(
                    f"{self._spell(row)} loses {lost_vertices}, not {wrong_count:,}"
                )
        self.is_matched[rows] = True

    def _check_order(self) -> None:
        falls = np.diff(self.rows.losses)
        is_early = (falls > 0) | ((falls == 0) & (np.diff(self.sizes) < 0) & (not self.slack))
        if (at := first_true(is_early)) is not None:
            raise VerificationError(f"{self._spell(at + 1)} belongs before row {at + 1:,}")

    def _translated(self, elements: Integers) -> Integers:
        graph, is_filled = self.found.graph, elements >= 0
        used = np.flatnonzero(np.bincount(elements[is_filled]))
        edges, vertices, groups = Failed.of_elements(graph, used)
        rows = self.trials.network.rows(places_of(graph, edges))
        own = np.full(used.max(initial=0) + 2, -1, dtype=np.int32)
        own[used] = self.trials.elements_of(rows, vertices, groups)
        own = np.sort(own[elements], axis=1)
        repeats = ((own[:, 1:] == own[:, :-1]) & (own[:, 1:] >= 0)).any(axis=1)
        if (at := first_true(repeats | ((own >= 0).sum(axis=1) < self.sizes))) is not None:
            raise VerificationError(
                f"row {at + 1:,} is no contingency: a part cannot fail, or makes no difference"
            )
        return own

    def _keys_of(self, elements: Integers) -> Any:
        """The last columns as digits of one number."""
        base, width = self.trials.elements + 1, self.elements.shape[1]
        keys = np.zeros(len(elements), dtype=np.int64 if base**width < 2**63 else object)
        for column in elements.T[-width:]:
            keys = keys * base + (column + 1).astype(keys.dtype)
        return keys

    def _spell(self, row: int) -> str:
        return f"row {row + 1:,} ({self.trials.spell(self.elements[row, -self.sizes[row] :])})"


def _padded(sets: Lists) -> Integers:
    """A row for each, which -1 fills up."""
    is_filled = np.arange(sets.sizes().max()) < sets.sizes()[:, None]
    rows = np.full(is_filled.shape, -1)
    rows[is_filled] = sets.items
    return rows
