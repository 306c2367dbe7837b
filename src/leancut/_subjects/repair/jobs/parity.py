"""Rows that every whole plan meets, and that fractions of candidates miss by a half.

Three vertices that each lack one edge need two new ones, but three halves will do for their cuts.
Half the sum of those cuts, rounded up, says so. These are the {0, 1/2}-cuts of Caprara and
Fischetti (1996).
"""

from __future__ import annotations

from collections.abc import Iterator
from itertools import chain, pairwise
from typing import Any

import numpy as np

from leancut._base.arrays import Lists

from .highs import Floats

_NEAR = 1e-6
_MOST_ROWS = 40  # in one sum, which keeps the work local and the new row short


def parity_rows(rows: Any, demands: Floats, shares: Floats) -> tuple[Any, Floats, Lists, Lists]:
    """The new rows and their demands, and of each its terms and the columns that round down."""
    from scipy.sparse import csr_array

    tight = np.flatnonzero(rows @ shares < demands + _NEAR)
    rows, demands, is_full = rows[tight], demands[tight], shares > 1 - _NEAR
    odd = rows[:, np.flatnonzero((shares > _NEAR) & ~is_full)]
    odd.data %= 2
    odd.eliminate_zeros()
    sums = list(_even_sums(odd, (demands - rows @ is_full) % 2 == 1))
    members = np.fromiter(chain(*sums), dtype=np.int32)
    begin = np.cumsum([0, *map(len, sums)])
    adding = csr_array((np.ones(len(members)), members, begin), (len(sums), len(tight)))
    added = adding @ rows
    # An odd entry of a full column rounds down, since the column is at most 1. The others round up.
    lowered = added.copy()
    lowered.data = added.data % 2 * is_full[added.indices]
    added.data = np.ceil((added.data - lowered.data) / 2)
    added.eliminate_zeros()
    lowered.eliminate_zeros()
    halved = added.sorted_indices(), np.ceil((adding @ demands - lowered.sum(axis=1)) / 2)
    return *halved, Lists(begin, tight[members]), Lists(lowered.indptr, lowered.indices)


def _even_sums(odd: Any, is_odd: Any) -> Iterator[set[int]]:
    """Sets of rows with even columns and an odd demand in all, by elimination modulo 2."""
    pivots: dict[int, tuple[set[int], set[int], bool]] = {}
    begin, items = odd.indptr.tolist(), odd.indices.tolist()
    spans, parities = list(pairwise(begin)), is_odd.tolist()
    for row in np.argsort(np.diff(begin), kind="stable").tolist():
        columns, members, parity = set(items[slice(*spans[row])]), {row}, parities[row]
        while columns and len(members) <= _MOST_ROWS and (last := max(columns)) in pivots:
            other_columns, other_members, other_parity = pivots[last]
            columns ^= other_columns
            members ^= other_members
            parity ^= other_parity
        if len(members) > _MOST_ROWS:
            continue
        if columns:
            pivots[last] = columns, members, parity
        elif parity:
            yield members
