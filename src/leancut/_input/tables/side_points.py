"""A layer of points that goes with a graph. Each point stands for the vertex nearest to it."""

from __future__ import annotations

from collections import defaultdict
from typing import Any

from leancut._base.errors import InputError
from leancut._base.wording import count
from leancut._graph import Graph
from leancut._graph.adapters.titles import titles_a_key, words_of
from leancut._graph.geography import LATITUDES, LONGITUDES
from leancut._graph.selection import marks_only_some

from ..text.rows import shown
from .header import is_figure
from .side_columns import Shape, holds
from .side_table import SideTable

GEOMETRY = "geometry"  # stands for the points, where the caller names the column of the vertices
_NO_AMOUNTS = {"fid", "objectid", "gid", "id", "osmid", "x", "y", *LONGITUDES, *LATITUDES}


def vertices_at_points(table: SideTable) -> list[Any] | None:
    """The vertex of each row. None unless the rows are points, and no column names vertices."""
    graph, layer, asked = table.graph, table.layer, table.asked
    if layer is None or (asked and asked[0].lower() != GEOMETRY) or not len(layer.points.features):
        return None
    naming = [at for at in range(len(table.titles)) if all(map(table.is_vertex, table.column(at)))]
    if not asked and any(not holds(table, at, is_figure) for at in naming):
        return None
    if not isinstance(graph, Graph) or graph.positions is None:
        if naming and not asked:
            return None
        raise table.error(
            None, "the network has no coordinates, so no vertex is nearest to a point"
        )
    from leancut._graph.layers.nearest import nearest_vertices

    try:
        vertices, farthest = nearest_vertices(layer, graph.positions, graph.crs, graph.geographic)
    except InputError as error:
        raise table.error(None, error.message) from None
    if not asked and any(_lie_at(table, graph, at, vertices) for at in naming):
        return None
    points = count(len(vertices), "point")
    table.notes.append(f"took the nearest vertex for {points}, at most {farthest} away")
    return graph.names.take(vertices)


def names_at_points(table: SideTable, vertices: list[Any]) -> list[Any]:
    """Each once. A layer with a column of yes and no may mean only some of its points."""
    for at in () if table.asked else _own_columns(table):
        if marks_only_some(table.column(at)):
            remedy = f", or pass {table.argument}-columns {GEOMETRY}" * table.argument.startswith(
                "--"
            )
            doubt = f"the column {shown(table.titles[at])} may mark only some points, but all count"
            raise table.error(None, f"{doubt}: leave it out{remedy}")
    return list(dict.fromkeys(vertices))


def sums_at_points(table: SideTable, vertices: list[Any], shape: Shape) -> dict[Any, float]:
    """Without a column of numbers, each point counts 1."""
    if (at := _amounts(table, shape)) is None:
        table.notes.append("each point counts 1")
    else:
        table.notes.append(f"added up their {shown(table.titles[at])}")
    numbers = [1] * len(vertices) if at is None else table.numbers(at, shape.numbers[0][0])
    sums: dict[Any, float] = defaultdict(int)
    for vertex, number in zip(vertices, numbers, strict=True):
        sums[vertex] += number
    return dict(sums)


def _lie_at(table: SideTable, graph: Graph, at: int, nearest: Any) -> bool:
    """Whether its numbers name vertices: most lie where the nearest do, and some are others."""
    assert graph.positions is not None
    cells = zip(table.rows, table.column(at), strict=True)
    named = graph.names.indices([table.vertex(line, field) for (line, _), field in cells])
    is_there = (graph.positions[named] == graph.positions[nearest]).all(axis=1)
    return titles_a_key(table.titles[at]) and is_there.mean() > 0.5 and (named != nearest).any()


def _own_columns(table: SideTable) -> list[int]:
    """All but ids and coordinates."""
    titles = enumerate(table.titles)
    return [
        at for at, t in titles if t and not titles_a_key(t) and _NO_AMOUNTS.isdisjoint(words_of(t))
    ]


def _amounts(table: SideTable, shape: Shape) -> int | None:
    if table.asked[1:]:
        return table.find(table.asked[1])
    numeric = [at for at in _own_columns(table) if holds(table, at, is_figure)]
    titled = [at for at in numeric if {*words_of(table.titles[at])} & {*shape.numbers[0]}]
    found = titled or numeric
    if len(found) > 1:
        titles = ", ".join(shown(table.titles[at]) for at in found[:10])
        remedy = "keep only the one that is meant"
        if table.argument.startswith("--"):
            remedy = f"name one with {table.argument}-columns {GEOMETRY} NUMBER"
        raise table.error(None, f"the points have numbers in the columns {titles}: {remedy}")
    return found[0] if found else None
