"""Small invented layers."""

import geopandas
from shapely import LineString, Point

UTM, ORIGIN = "EPSG:25832", (500_000, 6_000_000)
RING = [[(0, 0), (100, 0)], [(100, 0), (0, 100)], [(0, 100), (0, 0)]]
SPUR = [(0, 100), (-100, 100), (-100, 200)]


def moved(points):
    """From metres around the origin to coordinates of UTM."""
    return [(ORIGIN[0] + x, ORIGIN[1] + y) for x, y in points]


def lines(*drawn, crs=UTM, **columns):
    return geopandas.GeoDataFrame(columns, geometry=[LineString(moved(d)) for d in drawn], crs=crs)


def points(*spots, **columns):
    return geopandas.GeoDataFrame(columns, geometry=list(map(Point, moved(spots))), crs=UTM)


def town(**columns):
    """The ring 1-2-3, and a bent spur from 3 to 4."""
    return lines(*RING, SPUR, name=["Quay", "Hill", "Wall", "Tørn"], **columns)
