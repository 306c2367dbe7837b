"""Longitude and latitude: how they are told from other coordinates, and distances between them."""

from __future__ import annotations

import re
from typing import Any

import numpy as np
from numpy.typing import NDArray

from leancut._base.arrays import Mask, Positions

LONGITUDES = ("longitude", "lon", "lng", "long")
LATITUDES = ("latitude", "lat")
WGS84 = "EPSG:4326"

# As well-known text, for PROJ, or by a common code: WGS 84, NAD83, ETRS89, GDA94, CGCS2000 and
# SIRGAS 2000. Then web maps and the zones of UTM.
_GEOGRAPHIC = re.compile(
    r"^geogc|proj\W+(?:longlat|latlong)|(?:crs|^wgs) ?84$"
    r"|(?:^|epsg:+)(?:4326|4979|4269|4258|4283|4490|4674)\b"
)
_PROJECTED = re.compile(r"^projc|proj\W|(?:^|epsg:+)(?:3857|32[67][0-9]{2})\b")
EARTH_RADIUS = 6371.0088  # in km, on average
_SMALL = 10  # within so many degrees of the equator, a plane distorts by at most 1.5%


def is_geographic(crs: Any) -> bool | None:
    """For a coordinate reference system of pyproj, or its text. None if it is not known."""
    if crs is None:
        return None
    if isinstance(stated := getattr(crs, "is_geographic", None), bool):
        return stated
    if _GEOGRAPHIC.search(text := str(crs).strip().lower()):
        return True
    return False if _PROJECTED.search(text) else None


def crs_text(crs: Any) -> str | None:
    """A code such as "EPSG:4326", or well-known text."""
    return None if crs is None else str(crs).strip() or None


def steps_in_km(degrees: Positions) -> NDArray[np.float64]:
    """From each (longitude, latitude) to the next, along a great circle."""
    longitude, latitude = np.radians(degrees).T
    across = np.cos(latitude[:-1]) * np.cos(latitude[1:]) * np.sin(np.diff(longitude) / 2) ** 2
    half_chord = np.sqrt(np.clip(np.sin(np.diff(latitude) / 2) ** 2 + across, 0, 1))
    steps: NDArray[np.float64] = 2 * EARTH_RADIUS * np.arcsin(half_chord)
    return steps


def are_degrees(points: Positions) -> Mask:
    """Which points are within the range of (longitude, latitude)."""
    longitude, latitude = np.abs(points).T
    fits: Mask = (longitude <= 360) & (latitude <= 90)
    return fits


def look_like_degrees(points: Positions) -> bool:
    """Whether finite points may well be places on the earth, with either coordinate first.

    Small numbers are not, nor is a grid that counts from 0 or 1.
    """
    if not (are_degrees(points).all() or are_degrees(points[:, ::-1]).all()):
        return False
    is_grid = (points == points.round()).all() and np.isin(points.min(axis=0), (0, 1)).all()
    return bool(np.abs(points).max() > _SMALL and not is_grid)
