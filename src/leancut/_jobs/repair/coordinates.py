"""Candidates for new edges, from where the vertices lie."""

from __future__ import annotations

from typing import Any

import numpy as np

from ..._arrays import Positions, distinct_pairs
from ..._errors import InputError, InputTypeError
from ..._graph import Graph
from ..._graph.checks import whole_number
from ..arguments import GraphLike, as_graph
from .highs import Floats, scipy_module

_EARTH_RADIUS = 6371.0088  # the mean, in kilometres


def near_pairs(
    g: GraphLike, count: int = 10, *, positions: Any = None, geographic: bool = False
) -> tuple[list[tuple[Any, Any]], Floats]:
    """Each vertex with its nearest others, as `candidates` and `costs` for `augment`.

    Each pair comes once, also if an edge joins it already. A vertex without coordinates is in none.
    This needs SciPy.

    Parameters
    ----------
    g : GraphLike
        A `Graph`, anything that `Graph` takes, the path of a file, or edges in chunks.
    count : int, default 10
        How many others each vertex is paired with.
    positions : mapping from names to (x, y), optional
        By default, the `positions` that the graph has from its file.
    geographic : bool, default False
        Whether x and y are longitude and latitude. Distances are then kilometres on a sphere.

    Returns
    -------
    list of pairs of names, and ndarray
        The pairs, and the distance of each.

    Raises
    ------
    LeancutError
        If `g` is no graph, it has no coordinates, or an argument is out of its range.

    Examples
    --------
    >>> places = {"a": (0, 0), "b": (3, 4), "c": (3, 5)}
    >>> near_pairs([("a", "b"), ("b", "c")], 1, positions=places)
    ([('a', 'b'), ('b', 'c')], array([5., 1.]))
    """
    count, graph = whole_number(count, "count", 1), as_graph(g)
    points = graph.positions if positions is None else _by_vertex(graph, positions)
    if points is None or len(placed := np.flatnonzero(np.isfinite(points).all(axis=1))) < 2:
        raise InputError("fewer than two vertices have coordinates: pass positions")
    points = _on_the_sphere(points[placed]) if geographic else points[placed]
    tree = scipy_module("spatial", "the search for near pairs").KDTree(points)
    others = tree.query(points, min(count + 1, len(points)))[1]
    pairs = distinct_pairs(np.arange(len(points))[:, None], others)
    distances = np.linalg.norm(points[pairs[:, 0]] - points[pairs[:, 1]], axis=1)
    if geographic:
        distances = 2 * _EARTH_RADIUS * np.arcsin(np.minimum(distances / 2, 1))
    return graph.names.pairs(placed[pairs].astype(np.int32)), distances


def _by_vertex(graph: Graph, positions: Any) -> Positions:
    if not hasattr(positions, "items") or hasattr(positions, "columns"):
        raise InputTypeError(
            f"positions must map names to (x, y), not be a {type(positions).__name__}"
        )
    points = np.full((graph.n, 2), np.nan)
    for name, point in positions.items():
        vertex = graph.names.index(name)
        try:
            x, y = point
            points[vertex] = float(x), float(y)
        except (TypeError, ValueError):
            raise InputError(f"the position of {name!r} is {point!r}, not two numbers") from None
    return points


def _on_the_sphere(degrees: Positions) -> Positions:
    if (np.abs(degrees) > (360, 90)).any():
        raise InputError("some coordinates are no longitude and latitude: leave out geographic")
    longitude, latitude = np.radians(degrees).T
    around = np.cos(latitude)
    return np.column_stack(
        [around * np.cos(longitude), around * np.sin(longitude), np.sin(latitude)]
    )
