"""Distances on a map: in metres on the earth if its coordinate system is known."""

from __future__ import annotations

from typing import Any

import numpy as np
import pyproj

from leancut._base.arrays import Positions
from leancut._base.errors import InputError

from ..geography import WGS84, are_degrees
from ..lines import Lengths, Shapes

_EARTH = pyproj.Geod(ellps="WGS84")
_SHORT = 0.01  # degrees, up to which a plane gives a distance to within 1e-8 of it


def known_crs(crs: str | None) -> Any:
    """None for a system that PROJ does not know, or that has no place on the earth."""
    try:
        system = pyproj.CRS(crs or "")
    except pyproj.exceptions.CRSError:
        return None
    is_placed = system.is_geographic or system.is_projected
    return system if is_placed and "undefined" not in system.name.lower() else None


def transformed(points: Positions, source: Any, target: Any) -> Positions:
    try:
        transformer = pyproj.Transformer.from_crs(source, target, always_xy=True)
    except pyproj.exceptions.ProjError as error:
        raise InputError(f"the coordinates cannot be converted: {error}") from None
    return np.column_stack(transformer.transform(*_axes(points)))


def _axes(points: Positions) -> Any:
    """pyproj would take an array of one number for that number."""
    return points.T.tolist() if len(points) == 1 else points.T


class Ruler:
    """Without a known system, or if the points do not fit it, distances are in the map's units."""

    def __init__(self, crs: str | None, points: Positions) -> None:
        self._system = known_crs(crs)
        if self._system and len(points):
            corners = np.array([points.min(axis=0), points.max(axis=0)])
            if not are_degrees(self._degrees(corners)).all():
                self._system = None
        self.crs = crs if self._system else None
        self.geographic: bool | None = self._system and self._system.is_geographic
        self.unit = " m" if self._system else ""

    def between(self, one: Positions, other: Positions) -> Lengths:
        return self._between(self._degrees(one), self._degrees(other))

    def along(self, shapes: Shapes) -> Lengths:
        points = self._degrees(shapes.points)
        following, last = np.roll(points, -1, axis=0), shapes.begin[1:][shapes.sizes() > 0] - 1
        following[last] = points[last]  # no long step from one line to the next
        return shapes.sums(self._between(points, following)[:-1])

    def in_km(self, lengths: Lengths) -> Lengths | None:
        return lengths / 1000 if self._system else None

    def _degrees(self, points: Positions) -> Positions:
        if not self._system or self._system.is_geographic:
            return points
        return transformed(points, self._system, self._system.geodetic_crs or WGS84)

    def _between(self, one: Positions, other: Positions) -> Lengths:
        if not self._system:
            return np.asarray(np.hypot(*(one - other).T))
        east, north = (other - one).T
        metres = _short_steps(east, north, one[:, 1] + north / 2)
        if len(far := np.flatnonzero((np.abs(east) > _SHORT) | (np.abs(north) > _SHORT))):
            metres[far] = _EARTH.inv(*_axes(one[far]), *_axes(other[far]))[2]
        return metres


def _short_steps(east: Lengths, north: Lengths, latitude: Lengths) -> Lengths:
    """On the plane that touches the earth at their middle, which is far quicker than a geodesic."""
    cos_squared = np.cos(np.radians(latitude)) ** 2
    bulge = 1 - _EARTH.es * (1 - cos_squared)
    squares = (east**2 * cos_squared + (north * (1 - _EARTH.es) / bulge) ** 2) / bulge
    return np.asarray(np.radians(_EARTH.a) * np.sqrt(squares))
