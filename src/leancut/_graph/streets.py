"""The shapes, lengths and names in the attributes of edges, as OSMnx writes them."""

from __future__ import annotations

import re
from collections.abc import Callable, Collection
from contextlib import suppress
from typing import Any

import numpy as np

from leancut._base.arrays import Positions

from .lines import Lines, Shapes
from .vertex_data import coordinate

TITLES = frozenset({"geometry", "length", "name"})

_LINE = re.compile(r"\s*LINESTRING[ ZM]*\((.*)\)\s*", re.IGNORECASE | re.DOTALL)
_QUOTED = re.compile(r"""'([^']*)'|"([^"]*)\"""")
_NO_POINTS = np.empty((0, 2))


def lines_of(known: Collection[Any], attribute: Callable[[str], list[Any]]) -> Lines | None:
    """`attribute(name)` has each edge's value, or None. Only OSMnx's lengths have a known unit."""
    shapes = lengths = captions = None
    if "geometry" in known:
        drawn = list(map(_points, attribute("geometry")))
        if any(sizes := list(map(len, drawn))):
            shapes = Shapes.of_sizes(sizes, np.concatenate(drawn))
    if "osmid" in known and "length" in known:
        lengths = np.array(list(map(coordinate, attribute("length")))) / 1000
    if "name" in known and not {"osmid", "geometry"}.isdisjoint(known):
        captions = np.array(list(map(caption, attribute("name"))), dtype=object)
    found = shapes, lengths, captions
    return Lines(*found) if any(each is not None for each in found) else None


def caption(name: Any) -> str:
    """A street that was joined from several has a list of names, or in a file the text of one."""
    if isinstance(name, str) and name.startswith(("['", '["')):
        name = ["".join(found) for found in _QUOTED.findall(name)]
    if isinstance(name, list | tuple | np.ndarray):
        return " / ".join(sorted(filter(None, map(caption, name))))
    return name.strip() if isinstance(name, str) else ""


def _points(geometry: Any) -> Positions:
    """Of a line of Shapely, or its well-known text. Anything else has none."""
    with suppress(ValueError, TypeError):
        if isinstance(geometry, str) and (found := _LINE.fullmatch(geometry)):
            points = np.array([point.split()[:2] for point in found[1].split(",")], dtype=float)
        elif getattr(geometry, "geom_type", None) == "LineString":
            points = np.array(geometry.coords, dtype=float)
        else:
            return _NO_POINTS
        if len(points) > 1 and points.shape[1] > 1 and np.isfinite(points).all():
            return points[:, :2]
    return _NO_POINTS
