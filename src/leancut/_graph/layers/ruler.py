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
        return shapes.sums(self._between(points[:-1], points[1:]))

    def in_km(self, lengths: Lengths) -> Lengths | None:
        return lengths / 1000 if self._system else None

    def _degrees(self, points: Positions) -> Positions:
        if not self._system or self._system.is_geographic:
            return points
        return transformed(points, self._system, self._system.geodetic_crs or WGS84)

    def _between(self, one: Positions, other: Positions) -> Lengths:
        if not self._system:
            return np.asarray(np.hypot(*(one - other).T))
        return np.asarray(_EARTH.inv(*_axes(one), *_axes(other))[2])
