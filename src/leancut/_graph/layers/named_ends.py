"""Layers whose columns name the ends of each line."""

from __future__ import annotations

from typing import Any

import numpy as np

from leancut._base.arrays import Indices, Positions
from leancut._base.pair_keys import packed

from ..adapters.titles import certain_ends, numbered_ends
from ..lines import Shapes
from .pieces import point_numbers


def end_columns(table: Any) -> tuple[str, str] | None:
    """Two columns or levels of the index. Tags such as source and destination are mostly blank."""
    titles = [title for title in (*table.index.names, *table.columns) if isinstance(title, str)]
    for one, other in filter(None, (certain_ends(titles), numbered_ends(titles))):
        ends = titles[one], titles[other]
        if all(_is_mostly_filled(table[end]) for end in ends if end in table.columns):
            return ends
    return None


def as_names(column: Any) -> Any:
    """Maps store a blank as "", and often a whole number as a real one."""
    if column.dtype.kind == "f" and ((column % 1 == 0) & (column.abs() < 2**53)).all():
        return column.astype(np.int64)
    return column.mask(column == "") if column.dtype.kind == "O" else column


def positions_of_ends(shapes: Shapes, edges: Indices, n: int) -> Positions:
    """Where most of each vertex's lines end. A line may be drawn from either of its ends."""
    is_drawn = shapes.sizes() > 0
    ends, edges = shapes.ends()[is_drawn], edges[is_drawn]
    spots = point_numbers(ends.reshape(-1, 2)).reshape(-1, 2)
    keys = np.stack([packed(edges, spots), packed(edges, spots[:, ::-1])])
    _, places, counts = np.unique(keys.ravel(), return_inverse=True, return_counts=True)
    forward, backward = counts[places].reshape(keys.shape)
    is_turned = (backward.sum(axis=1) > forward.sum(axis=1))[:, None]
    order = np.where(is_turned, backward, forward).ravel().argsort(kind="stable")
    ends = np.where(is_turned[:, None], ends[:, ::-1], ends).reshape(-1, 2)
    positions = np.full((n, 2), np.nan)
    positions[edges.ravel()[order]] = ends[order]
    return positions


def stray_lines(shapes: Shapes, named: Positions) -> int:
    """How many miss the places of their named ends by more than they, and most lines, span."""
    is_drawn = shapes.sizes() > 0
    ends, named = shapes.ends()[is_drawn], named[is_drawn]
    if not len(ends):
        return 0
    spans = np.linalg.norm(ends[:, 0] - ends[:, 1], axis=1)
    misses = [np.linalg.norm(way - named, axis=2).max(axis=1) for way in (ends, ends[:, ::-1])]
    return int(np.count_nonzero(np.minimum(*misses) > np.maximum(spans, np.median(spans))))


def _is_mostly_filled(column: Any) -> bool:
    return bool(2 * np.count_nonzero(column.notna() & (column != "")) >= len(column))
