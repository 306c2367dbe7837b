"""GeoJSON. It does not go to GDAL, which would fetch a coordinate system that a file links to."""

from __future__ import annotations

import re
from array import array
from collections.abc import Sequence
from itertools import chain
from operator import itemgetter
from typing import TYPE_CHECKING, Any

import numpy as np

from leancut._base.garbage import without_collection
from leancut._graph import Graph
from leancut._graph.geo_extra import require_geo
from leancut._graph.geography import WGS84
from leancut._graph.lines import Shapes

from ..options import Options, errors_of
from ..text.json_document import load_json
from ..text.rows import Text
from .common.layer_files import graph_of_layer

if TYPE_CHECKING:
    from leancut._graph.layers.layer import Layer

_CODE = re.compile(r"(?:.*\W)?(EPSG|ESRI)\W(?:[\d.]*[:/])?(\d{1,6})", re.IGNORECASE)
# How many lists lie around the points, and whether those form lines.
_KINDS = {"Point": (0, False), "MultiPoint": (1, False)}
_KINDS |= {"LineString": (1, True), "MultiLineString": (2, True)}
_X_AND_Y, _flat = itemgetter(0, 1), chain.from_iterable


def read(text: Text, options: Options) -> Graph:
    return graph_of_layer(text.path, layer_of(text), options, ["read as geojson"])


@without_collection()
def layer_of(text: Text) -> Layer:
    with errors_of(text.path):
        require_geo("reading GeoJSON")
    import pandas

    from leancut._graph.layers.layer import Layer, Parts

    parsed = _Parts()
    document = load_json(text, object_hook=parsed.take_geometry)
    features = _features(text, document)
    rows, owners = [], array("q", [-1]) * len(parsed.sizes)
    for at, feature in enumerate(features):
        try:
            for part in _parts_of(feature["geometry"]):
                owners[part] = at
            row = dict(feature.get("properties") or ())
        except (LookupError, TypeError, ValueError, AttributeError):
            raise text.error(None, f"feature {at} is not valid GeoJSON") from None
        rows.append({"id": feature["id"], **row} if "id" in feature else row)
        features[at] = None  # makes room
    own = np.flatnonzero(np.asarray(owners) >= 0)
    parts = Parts(Shapes.of_sizes(parsed.sizes, parsed.coordinates), np.asarray(owners)).take(own)
    table = pandas.DataFrame(rows, dtype=object)
    with errors_of(text.path):
        return Layer.of_parts(table, parts, np.array(parsed.are_lines, bool)[own], _crs(document))


class _Parts:
    """Takes the coordinates as they are parsed, since lists of them need ten times the room."""

    def __init__(self) -> None:
        self.coordinates, self.sizes, self.are_lines = array("d"), list[int](), list[bool]()

    def take_geometry(self, found: dict[str, Any]) -> Any:
        """A geometry becomes the range of its parts, among all that have been parsed."""
        if "coordinates" not in found or (kind := _KINDS.get(str(found.get("type")))) is None:
            return found
        (depth, is_line), parts, start = kind, found["coordinates"], len(self.sizes)
        try:
            if depth == is_line:
                parts = [parts] if parts else []
            for part in parts:
                points = part if is_line else [part]
                self.coordinates.fromlist([*_flat(map(_X_AND_Y, points))])  # all or nothing
                self.sizes.append(len(points))
                self.are_lines.append(is_line)
        except (LookupError, TypeError, OverflowError):
            return found
        return range(start, len(self.sizes))


def _features(text: Text, document: Any) -> list[Any]:
    if isinstance(document, dict) and document.get("type") == "Feature":
        return [document]
    if isinstance(document, dict) and isinstance(features := document.get("features"), list):
        return features
    raise text.error(None, "this JSON is no GeoJSON layer: that has a list of 'features'")


def _parts_of(geometry: Any) -> Sequence[int]:
    if isinstance(geometry, range):
        return geometry
    if geometry is None or geometry["type"] in ("Polygon", "MultiPolygon"):
        return []
    return [part for each in geometry["geometries"] for part in _parts_of(each)]


def _crs(document: dict[str, Any]) -> str | None:
    """Files from before RFC 7946 may name another system than longitude and latitude."""
    match document.get("crs"):
        case None:
            return WGS84
        case {"properties": {"name": str(name)}} if name.upper().endswith("CRS84"):
            return WGS84
        case {"properties": {"name": str(name)}} if code := _CODE.fullmatch(name):
            return f"{code[1].upper()}:{code[2]}"
        case {"properties": {"code": int(number)}}:
            return f"EPSG:{number}"
    return None
