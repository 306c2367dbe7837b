"""Candidates for new edges, from where the vertices lie."""

from __future__ import annotations

from typing import Any, NamedTuple

import numpy as np

from leancut._base.arrays import Indices, Integers, Positions
from leancut._base.errors import InputError, InputTypeError
from leancut._base.messages import mention, phrase
from leancut._base.public import public
from leancut._common.arguments import GraphLike, as_graph
from leancut._graph import Graph
from leancut._graph.checks import optional_flag, whole_number
from leancut._graph.geography import are_degrees, look_like_degrees
from leancut._graph.operations import distinct_pairs
from leancut._input.table_reader import is_table, open_table
from leancut._input.tables.side_kinds import read_positions

from .highs import Floats

_EARTH_RADIUS = 6371.0088  # the mean, in kilometres


@public
def near_pairs(
    g: GraphLike, count: int = 10, *, positions: Any = None, geographic: bool | None = None
) -> tuple[list[tuple[Any, Any]], Floats]:
    """Each vertex with its nearest others, as `candidates` and `costs` for `augment`.

    Each pair comes once, also if an edge joins it already. A vertex without coordinates is in none.

    Parameters
    ----------
    g : GraphLike
        A `Graph`, anything that `Graph` takes, the path of a file, or edges in chunks.
    count : int, default 10
        How many others each vertex is paired with.
    positions : mapping from names to (x, y), frame or path, optional
        By default, the `positions` of the graph.
    geographic : bool, optional
        Whether x and y are longitude and latitude. Distances are then kilometres on a sphere.
        By default, what `Graph.geographic` says of the graph's own positions, or a table's titles.
        It is needed where nothing says it, and the numbers look like degrees.

    Returns
    -------
    list of pairs of names, and ndarray
        The pairs, and the distance of each.

    Raises
    ------
    LeancutError
        If `g` is no graph, it has no coordinates, `geographic` is needed, or an argument is out of
        its range.

    See Also
    --------
    augment : Chooses among the pairs.

    Notes
    -----
    It asks SciPy's k-d tree [1]_ for the nearest others of each vertex. For a fixed `count`, that
    usually takes O(n log n) time. There are at most `count` times n pairs.

    References
    ----------
    .. [1] J. L. Bentley, "Multidimensional Binary Search Trees Used for Associative Searching",
       Communications of the ACM 18, 1975.

    Examples
    --------
    >>> places = {"a": (0, 0), "b": (3, 4), "c": (3, 5)}
    >>> near_pairs([("a", "b"), ("b", "c")], 1, positions=places)
    ([('a', 'b'), ('b', 'c')], array([5., 1.]))
    """
    count, graph = whole_number(count, "count", 1), as_graph(g)
    sites = sites_of(graph, positions, geographic)
    pairs = sites.nearest(count)
    return graph.names.pairs(pairs), sites.distances(pairs)


class Sites(NamedTuple):
    points: Positions
    """Of each vertex, in a plane or on the unit sphere. NaN if it has no coordinates."""
    is_geographic: bool

    @property
    def placed(self) -> Integers:
        return np.flatnonzero(np.isfinite(self.points).all(axis=1))

    def nearest(self, count: int) -> Indices:
        return distinct_pairs(*self.nearest_to(self.placed, self.placed, count + 1).T)

    def nearest_to(self, vertices: Integers, among: Integers, count: int) -> Integers:
        """Each vertex with so many of the others, as pairs."""
        from scipy.spatial import KDTree

        count = min(count, len(among))
        others = KDTree(self.points[among]).query(self.points[vertices], count)[1]
        return np.column_stack([vertices.repeat(count), among[others.ravel()]])

    def distances(self, pairs: Integers) -> Floats:
        chords: Floats = np.linalg.norm(self.points[pairs[:, 0]] - self.points[pairs[:, 1]], axis=1)
        if self.is_geographic:
            return 2 * _EARTH_RADIUS * np.arcsin(np.minimum(chords / 2, 1))
        return chords


def sites_of(graph: Graph, positions: Any, geographic: bool | None) -> Sites:
    if is_table(positions):
        positions, stated = read_positions(open_table(positions, graph, "positions"))
        geographic = stated if geographic is None else geographic
    points = graph.positions if positions is None else _by_vertex(graph, positions)
    if points is None or len(placed := np.flatnonzero(np.isfinite(points).all(axis=1))) < 2:
        raise InputError(phrase("fewer than two vertices have coordinates: pass {positions}"))
    points, geographic = points[placed], optional_flag(geographic, mention("geographic"))
    if geographic is None and positions is None:
        geographic = graph.geographic
    if geographic is None and look_like_degrees(points):
        raise InputError(
            phrase(
                "the coordinates could be degrees: pass {geographic=True} if x is the longitude "
                "and y the latitude, or {geographic=False} if they lie in a plane"
            )
        )
    if geographic:
        _require_degrees(graph, placed, points)
        points = _on_the_sphere(points)
    located = np.full((graph.n, points.shape[1]), np.nan)
    located[placed] = points
    return Sites(located, bool(geographic))


def _by_vertex(graph: Graph, positions: Any) -> Positions:
    if not hasattr(positions, "items") or hasattr(positions, "columns"):
        raise InputTypeError(
            phrase("{positions} must map names to (x, y), not be a {}", type(positions).__name__)
        )
    points, seen = np.full((graph.n, 2), np.nan), set()
    for name, point in positions.items():
        if (vertex := graph.names.index(name)) in seen:
            raise InputError(f"the vertex {graph.names.full_name(vertex)!r} has two positions")
        seen.add(vertex)
        try:
            x, y = point
            points[vertex] = float(x), float(y)
        except (TypeError, ValueError):
            raise InputError(f"the position of {name!r} is {point!r}, not two numbers") from None
    return points


def _require_degrees(graph: Graph, vertices: Integers, points: Positions) -> None:
    if not (fits := are_degrees(points)).all():
        at = int(fits.argmin())
        name, point = graph.names.full_name(vertices[at]), tuple(points[at].tolist())
        raise InputError(
            f"{name!r} lies at {point}, which is no longitude and latitude: "
            + phrase("pass {geographic=False} if the coordinates lie in a plane")
        )


def _on_the_sphere(degrees: Positions) -> Positions:
    longitude, latitude = np.radians(degrees).T
    around = np.cos(latitude)
    return np.column_stack(
        [around * np.cos(longitude), around * np.sin(longitude), np.sin(latitude)]
    )
