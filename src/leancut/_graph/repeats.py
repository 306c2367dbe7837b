"""What two rows of a table mean that join the same pair, if no option and no format says."""

from __future__ import annotations

from enum import Enum, auto

import numpy as np

from leancut._base.arrays import Indices, Integers, Mask
from leancut._base.errors import InputError
from leancut._base.messages import phrase

from .names import Names
from .table_rows import TableRows

# Of the rows in public tables of links, at most 2% have a reverse. In those of arcs, 61% or more.
_SHARE_IN_LINKS, _SHARE_IN_ARCS = 0.05, 0.5

_IF_REPEATED = phrase(
    "pass {multigraph=True} if each row is an edge, or {multigraph=False} to merge repeats"
)
_IF_REVERSED = phrase("{two_way=True} if a row and its reverse are one edge")


class Reading(Enum):
    PAIRS = auto()  # a row and its reverse are one edge, unless their labels differ
    LINKS = auto()  # each row is an edge
    ARCS = auto()  # a row and its reverse are one edge, and other repeats count


class NeedsAllRowsError(InputError):
    """Only the whole table shows what two of its rows mean."""


class Repeats:
    """For rows without loops, of which `first` has the first with the same two ends."""

    def __init__(self, table: TableRows, edges: Indices, names: Names, first: Indices) -> None:
        self._table, self._edges, self._names, self._first = table, edges, names, first
        tails = edges[:, 0]
        # Rows with the same ends in the same direction share an arc. Its reverse is arc ^ 1.
        self._arc = 2 * first + (tails != tails[first])
        self._counts = np.bincount(self._arc, minlength=2 * len(first))
        self.in_one_direction = bool(self._counts.max() > 1)

    def reading(self, labels: Integers | None, can_pair: Mask | None) -> Reading:
        table, kinds = self._table, {run.has_further_columns for run in self._table.runs}
        if kinds == {False}:
            self._refuse_equal_rows(labels, has_cells=False)
            if labels is None:
                return Reading.PAIRS
        later = int((self._first != np.arange(len(self._first))).argmax())
        remedy = _IF_REPEATED + ", or " + _IF_REVERSED
        if len(kinds) > 1:
            cause = "only some of the tables have further columns: " + remedy
            raise InputError(f"{self._both(self._first[later], later)}, and " + cause)
        if not table.is_whole:
            cause = "a stream that is read once cannot go back to see what that means: " + remedy
            raise NeedsAllRowsError(f"{self._both(self._first[later], later)}, and " + cause)
        if kinds == {True}:
            self._refuse_equal_rows(labels, has_cells=True)

        has_reverse = self._counts[self._arc ^ 1] > 0
        share = float(has_reverse.mean()) if table.are_arcs is not False else 0
        if share > _SHARE_IN_ARCS or (share and table.are_arcs):
            return Reading.ARCS
        if kinds == {False}:
            return Reading.PAIRS
        if share >= _SHARE_IN_LINKS:
            in_doubt = has_reverse if can_pair is None else has_reverse & can_pair
            self._refuse_reverses(in_doubt, labels, share)
        return Reading.LINKS

    def _refuse_equal_rows(self, labels: Integers | None, has_cells: bool) -> None:
        if not self.in_one_direction:
            return
        rows = np.flatnonzero(self._counts[self._arc] > 1)
        columns = [self._arc[rows], *([] if labels is None else [labels[rows]])]
        keys = zip(*columns, *([self._table.cells(rows)] if has_cells else []), strict=True)
        seen: dict[object, int] = {}
        for row, key in zip(rows.tolist(), keys, strict=True):
            if (earlier := seen.setdefault(key, row)) != row:
                how = "and are equal in every cell" if has_cells else "in the same direction"
                remedy = _IF_REPEATED
                if self._counts[1::2].any():
                    remedy += ", or " + _IF_REVERSED + " and other repeats count"
                raise InputError(f"{self._both(earlier, row)} {how}: " + remedy)

    def _refuse_reverses(self, has_reverse: Mask, labels: Integers | None, share: float) -> None:
        """Unless each has another label than its reverse."""
        seen: dict[tuple[int, int], int] = {}
        for row in np.flatnonzero(has_reverse).tolist():
            arc, label = int(self._arc[row]), 0 if labels is None else int(labels[row])
            if (earlier := seen.get((arc ^ 1, label))) is not None:
                raise InputError(
                    f"{self._both(earlier, row)} in opposite directions, and {share:.0%} of the "
                    "rows have a reverse, too many for a table of links and too few for one of "
                    + phrase(
                        "arcs: pass {}, or {multigraph=True} if each row is an edge", _IF_REVERSED
                    )
                )
            seen.setdefault((arc, label), row)

    def _both(self, one: int, other: int) -> str:
        u, v = self._names.full_names(self._edges[one])
        return f"{self._table.spelled(one, other)} both join {u!r} and {v!r}"
