"""Pieces of lines that lie on each other, and so may be one link that is drawn twice."""

from __future__ import annotations

import numpy as np
import shapely

from leancut import _core
from leancut._base.arrays import Indices, Integers, Mask

from ..lines import Shapes
from .pieces import Pieces

_ON_EACH_OTHER = 1e-4  # the greatest distance, as a share of their length
_SLANT = np.array([1, np.pi])  # across which no two centres are level by design


def first_overlaps(n: int, edges: Indices, shapes: Shapes) -> Integers:
    """For each piece, the first that has its ends and its course."""
    first, rows = np.arange(len(edges)), np.flatnonzero(edges[:, 0] != edges[:, 1])
    if not len(pairs := _core.first_copies(n, edges[rows])):
        return first
    is_parallel = np.bincount(pairs)[pairs] > 1
    rows, pairs = rows[is_parallel], pairs[is_parallel]
    shapes = shapes.take(rows)
    lines = np.asarray(shapely.linestrings(shapes.points, indices=shapes.owners()))
    # Pieces on each other have one centre, so this order brings them together.
    order = np.lexsort((shapely.get_coordinates(shapely.centroid(lines)) @ _SLANT, pairs))
    rows, pairs, lines = rows[order], pairs[order], lines[order]
    later = np.flatnonzero(pairs[1:] == pairs[:-1]) + 1
    apart = shapely.hausdorff_distance(lines[later], lines[later - 1])
    is_new = np.ones(len(rows), dtype=bool)
    is_new[later] = apart > _ON_EACH_OTHER * shapely.length(lines[later])
    first[rows] = np.minimum.reduceat(rows, np.flatnonzero(is_new))[is_new.cumsum() - 1]
    return first


def are_retraced(pieces: Pieces) -> Mask:
    """A line that goes back along itself is there once."""
    first = first_overlaps(len(pieces.positions), pieces.edges, pieces.shapes)
    is_later: Mask = first != np.arange(len(first))
    return is_later & np.equal(pieces.features[first], pieces.features)
