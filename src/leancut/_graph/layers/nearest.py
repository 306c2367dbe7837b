"""The vertex that lies nearest to each point of a layer."""

from __future__ import annotations

import numpy as np
import shapely

from leancut._base.arrays import Integers, Positions, first_true
from leancut._base.errors import InputError

from ..geography import WGS84
from .layer import Layer
from .ruler import Ruler, transformed


def nearest_vertices(
    layer: Layer, positions: Positions, crs: str | None, geographic: bool | None
) -> tuple[Integers, str]:
    """One for each feature, and the largest distance in words."""
    counts = np.bincount(layer.points.features, minlength=len(layer.table))
    if (at := first_true(counts != 1)) is not None:
        raise InputError(f"feature {at} must be one point, but has {counts[at]}")
    placed = np.flatnonzero(np.isfinite(positions[:, 0]))
    points, positions = layer.points.shapes.points, positions[placed]
    ruler, own = Ruler(crs or (WGS84 if geographic else None), positions), Ruler(layer.crs, points)
    if ruler.crs and own.crs:
        points = transformed(points, own.crs, ruler.crs)

    low, high = positions.min(axis=0), positions.max(axis=0)
    is_around = (np.abs(points - (low + high) / 2) <= 1.5 * (high - low).max()).all(axis=1)
    if (at := first_true(~is_around)) is not None:
        raise InputError(
            f"feature {at} lies far outside the network: leave it out, or check the coordinate "
            "systems of both"
        )
    flat = _mercator if ruler.geographic else np.asarray
    tree = shapely.STRtree(shapely.points(flat(positions)))
    nearest = tree.nearest(shapely.points(flat(points)))
    farthest = ruler.between(points, positions[nearest]).max(initial=0)
    return placed[nearest], f"{farthest:,.{0 if farthest >= 10 else 2}f}{ruler.unit}"


def _mercator(degrees: Positions) -> Positions:
    """Around each point, it stretches all directions alike."""
    longitude, latitude = np.radians(degrees).T
    return np.column_stack([longitude, np.arcsinh(np.tan(latitude))])
