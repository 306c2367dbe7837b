"""A result's features as GeoJSON or as a GeoPackage, through pyogrio."""

from __future__ import annotations

import warnings
from collections.abc import Iterator
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import numpy as np

from leancut._base.errors import InputError
from leancut._common.result import Answer
from leancut._graph import AnyGraph
from leancut._graph.geography import WGS84


def geojson_bytes(graph: AnyGraph, answer: Answer) -> Iterator[bytes]:
    """In longitude and latitude, if the coordinate system is known. JSON has no infinity."""
    frame = answer.to_geopandas(graph)
    reals = frame.select_dtypes(float).columns
    frame[reals] = frame[reals].replace(np.inf, np.nan)
    yield _written("result.geojson", {"result": frame.to_crs(WGS84) if frame.crs else frame})


def geopackage_bytes(graph: AnyGraph, answer: Answer) -> Iterator[bytes]:
    """A layer of lines and one of points, as far as there are any. A feature may be in both."""
    frame = answer.to_geopandas(graph)
    import shapely

    geometry = np.array(frame.geometry.array)
    has_both = shapely.get_type_id(geometry) == shapely.GeometryType.GEOMETRYCOLLECTION
    lines, points = (
        np.where(has_both, shapely.get_geometry(geometry, i), geometry) for i in (0, 1)
    )
    is_line, is_point = shapely.get_dimensions(lines) == 1, shapely.get_dimensions(points) == 0
    is_nowhere = ~is_line & ~is_point
    layers = {}
    if is_line.any() or not is_point.any():
        layers["lines"] = frame.set_geometry(lines, crs=frame.crs)[is_line | is_nowhere]
    if is_point.any():
        is_kept = is_point if layers else is_point | is_nowhere
        layers["points"] = frame.set_geometry(points, crs=frame.crs)[is_kept]
    yield _written("result.gpkg", layers)


def _written(name: str, layers: dict[str, Any]) -> bytes:
    import pyogrio
    from pyogrio.errors import DataLayerError, DataSourceError

    with TemporaryDirectory() as folder, warnings.catch_warnings():
        warnings.filterwarnings("ignore", "'crs' was not provided")
        try:
            for layer, frame in layers.items():
                pyogrio.write_dataframe(frame, Path(folder, name), layer=layer)
        except (DataLayerError, DataSourceError, UnicodeError) as error:
            raise InputError(f"the map cannot be written: {error}") from None
        return Path(folder, name).read_bytes()
