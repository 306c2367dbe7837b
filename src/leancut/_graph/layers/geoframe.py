"""Features as a GeoDataFrame."""

from __future__ import annotations

from typing import Any

import geopandas
import numpy as np
import shapely

from leancut._base.arrays import Integers, Lists

from ..columns import Column, Table, pandas_frame
from ..features import Features, MappedGraph
from ..geography import WGS84
from ..lines import Shapes
from ..names import Names
from .ruler import known_crs


def geoframe(graph: MappedGraph, features: Features) -> Any:
    """A feature that has both lines and points is a collection of the two."""
    lines, points = _lines_and_points(graph, features)
    geometry = np.where(shapely.is_missing(lines), points, lines)
    both = np.flatnonzero(~shapely.is_missing(lines) & ~shapely.is_missing(points))
    if len(both):
        geometry[both] = shapely.geometrycollections(np.column_stack([lines[both], points[both]]))
    crs = known_crs(graph.crs or (WGS84 if graph.geographic else None))
    return geopandas.GeoDataFrame(pandas_frame(_table(graph, features)), geometry=geometry, crs=crs)


def _lines_and_points(graph: MappedGraph, features: Features) -> tuple[Any, Any]:
    """The geometry of each feature, or None. What lies nowhere is left out."""
    _, edges, vertices, links = features
    positions, shapes = graph.positions, graph.shapes
    drawn = shapes.take(edges.items), Shapes.straight(positions, links.items)
    owners = np.append(edges.owners(), links.owners())
    lines = _gathered(len(edges), owners, np.concatenate(list(map(_lines, drawn))), "linestrings")
    spots = positions[vertices.items]
    points = np.where(np.isnan(spots[:, 0]), None, shapely.points(spots))
    return lines, _gathered(len(edges), vertices.owners(), points, "points")


def _lines(shapes: Shapes) -> Any:
    lines = np.full(len(shapes), None)
    return shapely.linestrings(shapes.points, indices=shapes.owners(), out=lines)


def _gathered(count: int, owners: Integers, parts: Any, kind: str) -> Any:
    """Single parts, unless some feature has several: a layer has one type."""
    order = owners.argsort(kind="stable")
    order = order[~shapely.is_missing(parts[order])]
    owners, parts, geometry = owners[order], parts[order], np.full(count, None)
    if (np.diff(owners) == 0).any():
        return getattr(shapely, f"multi{kind}")(parts, indices=owners, out=geometry)
    geometry[owners] = parts
    return geometry


def _table(graph: MappedGraph, features: Features) -> Table:
    """With what helps to read a map: the captions of vertices and edges, and lengths."""
    table, edges = dict(features.table), features.edges
    vertex = table.get("vertex")
    if graph.captions and vertex and vertex.names is graph.names:
        table.setdefault("caption", vertex._replace(names=Names(graph.captions)))
    if graph.edge_captions and len(edges.items) and not any(t.startswith("label") for t in table):
        table.setdefault("name", _captions(graph.edge_captions, edges))
    if graph.lengths is not None and len(edges.items):
        km = np.bincount(edges.owners(), graph.lengths[edges.items], len(edges))
        table.setdefault("km", Column(km, filled=edges.sizes() > 0))
    return table


def _captions(captions: tuple[str, ...], edges: Lists, most: int = 5) -> Column:
    each = (
        dict.fromkeys(filter(None, map(captions.__getitem__, edges[i]))) for i in range(len(edges))
    )
    texts = tuple("; ".join([*own][:most]) + ("; ..." if len(own) > most else "") for own in each)
    return Column(np.arange(len(texts)), Names(texts))
