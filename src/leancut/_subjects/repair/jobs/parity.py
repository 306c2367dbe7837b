"""Rows that every whole plan meets, and that fractions of candidates miss by up to a half.

Three vertices that each lack one edge need two new ones, but three halves will do for their cuts.
Half the sum of those cuts, rounded up, says so. These are the {0, 1/2}-cuts of Caprara and
Fischetti (1996).

A sum with an odd demand gains a half. It loses half the slack of its rows, and half the distance
of each odd column's share from 0 or 1.
"""

from __future__ import annotations

from collections.abc import Iterator
from itertools import chain
from typing import Any

import numpy as np

from leancut._base.arrays import Integers, Lists, Mask

from .highs import Floats

_NEAR = 1e-6
_MOST_LOSS = 0.8  # of the gain
_MOST_ROWS = 20  # in one sum, which keeps the work local and the new row short


def parity_rows(
    rows: Any, demands: Floats, shares: Floats, rng: np.random.Generator
) -> tuple[Any, Floats, Lists, Lists]:
    """The new rows and their demands, and of each its terms and the columns that round down."""
    from scipy.sparse import csr_array

    slack = np.maximum(rows @ shares - demands, 0).round(6)
    tight = np.flatnonzero(slack < _MOST_LOSS)
    rows, demands, slack, is_large = rows[tight], demands[tight], slack[tight], shares > 0.5
    distances = np.minimum(shares, 1 - shares)
    split = np.flatnonzero(distances > _NEAR)
    split = split[np.argsort(distances[split] * rng.uniform(1, 1.5, len(split)))]
    odd = rows[:, split]
    odd.data %= 2
    odd.eliminate_zeros()
    sizes = np.diff(odd.indptr)
    order = np.lexsort((sizes + rng.uniform(0, 5, len(sizes)), slack))
    is_odd = (demands - rows @ is_large) % 2 == 1
    order = order[(sizes > 0)[order] | is_odd[order]]
    sums = list(_odd_sums(odd, order, is_odd, distances[split], slack))

    members = np.fromiter(chain(*sums), dtype=np.int32)
    begin = np.cumsum([0, *map(len, sums)])
    adding = csr_array((np.ones(len(members)), members, begin), (len(sums), len(tight)))
    added = adding @ rows
    # An odd entry of a large share rounds down, since the share is at most 1. The others round up.
    lowered = added.copy()
    lowered.data = added.data % 2 * is_large[added.indices]
    added.data = np.ceil((added.data - lowered.data) / 2)
    added.eliminate_zeros()
    lowered.eliminate_zeros()
    halved = added.sorted_indices(), np.ceil((adding @ demands - lowered.sum(axis=1)) / 2)
    return *halved, Lists(begin, tight[members]), Lists(lowered.indptr, lowered.indices)


def _odd_sums(
    odd: Any, order: Integers, is_odd: Mask, distances: Floats, slack: Floats
) -> Iterator[set[int]]:
    """Elimination modulo 2, from the last column. Each row gives the best sum that it passes."""
    pivots: dict[int, tuple[set[int], set[int], bool]] = {}
    begin, items, parities = odd.indptr.tolist(), odd.indices.tolist(), is_odd.tolist()
    distance_of, slack_of = distances.tolist().__getitem__, slack.tolist().__getitem__
    for row in order.tolist():
        columns, members, parity = set(items[begin[row] : begin[row + 1]]), {row}, parities[row]
        least, best = _MOST_LOSS, None
        while len(members) <= _MOST_ROWS and (loss := sum(map(slack_of, members))) < least:
            if parity and (loss := loss + sum(map(distance_of, columns))) < least - _NEAR:
                least, best = loss, set(members)
            if not columns:
                break
            if (pivot := pivots.get(last := max(columns))) is None:
                pivots[last] = columns, members, parity
                break
            columns ^= pivot[0]
            members ^= pivot[1]
            parity ^= pivot[2]
        if best:
            yield best
