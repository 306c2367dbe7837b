"""Pairs arcs with their reverses, so that two vertices get max(forward, backward) edges."""

from __future__ import annotations

from typing import Any

import numpy as np

from leancut._base.arrays import Indices, Integers, Mask, Weights
from leancut._base.pair_keys import packed


def is_street_network(attributes: Any) -> bool:
    """Whether edges with these attributes are those of OSMnx."""
    return "osmid" in attributes and "oneway" in attributes


def paired_arcs(
    arcs: Indices, can_pair: Mask | None, labels: Integers | None, *sizes: Weights | None
) -> tuple[Integers, Integers]:
    """(earlier, later): the rows of each pair. Equal labels pair first, then by falling sizes."""
    rows = np.arange(len(arcs)) if can_pair is None else np.flatnonzero(can_pair)
    if keys := [-size[rows] for size in reversed(sizes) if size is not None]:
        rows = rows[np.lexsort(keys)]
    tails, heads = arcs.T.astype(np.int64)
    ends, is_forward = packed(np.minimum(tails, heads), np.maximum(tails, heads)), tails < heads
    found: Integers = np.empty((2, 0), dtype=np.intp)
    if labels is not None:
        found = _matched(rows, is_forward, labels, ends)
        rows = rows[~np.isin(rows, found)]
    found = np.hstack([found, _matched(rows, is_forward, ends)])
    return found.min(axis=0), found.max(axis=0)


def _matched(rows: Integers, is_forward: Mask, *keys: Integers) -> Integers:
    """Among rows with equal keys, the i-th backward one and the i-th forward one, shape (2, p)."""
    rows = rows[np.lexsort([is_forward[rows], *(key[rows] for key in keys)])]
    opens_group = np.arange(len(rows)) == 0
    for key in keys:
        opens_group[1:] |= np.diff(key[rows]) != 0
    group, forward = np.cumsum(opens_group) - 1, np.flatnonzero(is_forward[rows])
    backward = np.bincount(group[~is_forward[rows]], minlength=len(rows))[group[forward]]
    has_reverse = forward - np.flatnonzero(opens_group)[group[forward]] < 2 * backward
    return np.stack([rows[(forward - backward)[has_reverse]], rows[forward[has_reverse]]])
