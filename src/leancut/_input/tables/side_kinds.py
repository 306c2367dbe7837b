"""What the tables that go with a graph say: of vertices, of its edges, and of new ones."""

from __future__ import annotations

from collections import defaultdict
from math import isclose
from typing import Any

from leancut._base.errors import InputError
from leancut._graph import Graph, shown_labels
from leancut._graph.adapters.titles import axes_of, certain_ends, words_of
from leancut._graph.geography import LATITUDES, LONGITUDES

from ..text.rows import cell, shown
from .group_names import rows_by_group
from .header import is_figure
from .name_cleanup import unguarded
from .side_columns import Shape, SideColumns, holds, titles_a_link
from .side_points import names_at_points, sums_at_points, vertices_at_points
from .side_table import SideTable

_COST = ("cost", "costs", "price", "weight")
_NO_COSTS = {
    *("capacity", "rating", "bandwidth", "voltage", "diameter", "lanes", "speed", "flow"),
    *("kv", "mw", "mva", "mbps", "gbps", "year", "priority", "rank", "probability"),
}
_WORTH = (
    "importance",
    "people",
    "population",
    "inhabitants",
    "customers",
    "load",
    "demand",
    "weight",
)
_AXES = (("x", "easting", *LONGITUDES), ("y", "northing", *LATITUDES))

IMPORTANCE = Shape("NAME NUMBER", "'vertex' and 'importance'", 1, (_WORTH,), least=2)
VERTEX_WEIGHTS = Shape("NAME COST", "'vertex' and 'cost'", 1, (_COST,), least=2)
_NAMES = Shape("NAME", "'vertex'", 1)
_POSITIONS = Shape("NAME X Y", "'vertex', 'x' and 'y'", 1, _AXES, least=3)
_CANDIDATES = Shape("FROM TO [COST]", "'from', 'to' and 'cost'", 2, (_COST,), least=2)
_EDGES = Shape("FROM TO, or LABEL", "'from' and 'to', or 'label'", 2)
_GROUPS = Shape(
    "GROUP FROM TO, or GROUP LABEL", "'group', and 'from' and 'to' or 'label'", 2, read="FROM TO"
)
_GROUP_TITLES = ("group", "groups", "srlg")


def read_names(table: SideTable) -> list[Any]:
    if (nearest := vertices_at_points(table)) is None:
        return _vertices(table, *SideColumns(table, _NAMES).choose())
    return names_at_points(table, nearest)


def read_vertex_numbers(table: SideTable, shape: Shape) -> dict[Any, float]:
    if shape is IMPORTANCE and (nearest := vertices_at_points(table)) is not None:
        return sums_at_points(table, nearest, shape)
    name, number = SideColumns(table, shape).choose()
    return _by_name(table, name, _summands(table, name, number, shape.numbers[0][0]))


def read_positions(table: SideTable) -> tuple[dict[Any, tuple[float, float]], bool | None]:
    """And whether the titles say longitude and latitude."""
    columns = SideColumns(table, _POSITIONS)
    name, *axes = columns.choose()
    is_reversed, geographic = axes_of(list(map(columns.title, axes)))
    x, y = (
        table.numbers(at, "coordinate", signed=True) for at in axes[:: -1 if is_reversed else 1]
    )
    return _by_name(table, name, list(zip(x, y, strict=True))), geographic


def read_candidates(table: SideTable) -> tuple[list[tuple[Any, Any]], list[float] | None]:
    one, other, *priced = (columns := SideColumns(table, _CANDIDATES)).choose()
    if priced and not table.asked:
        words = set(words_of(title := columns.title(priced[0])))
        if words & _NO_COSTS and not words.intersection(_COST):
            raise columns.doubt(f"by its title, the column {shown(title)} holds no costs")
    costs = (
        _summands(table, one, priced[0], "cost")
        if priced and any(table.column(priced[0]))
        else None
    )
    return _pairs(table, one, other), costs


def read_edges(table: SideTable, graph: Graph) -> list[Any]:
    """Pairs or labels. Beside its ends, a label tells which of parallel edges is meant."""
    return edges_in(table, SideColumns(table, _EDGES), graph)


def read_groups(table: SideTable, graph: Graph) -> dict[Any, list[Any]]:
    """From the name of each group to its pairs or labels."""
    columns = SideColumns(table, _GROUPS)
    if not table.rows:
        raise table.error(None, "the table names no group")
    if table.asked and len(table.asked) not in (2, 3):
        raise InputError(f"{table.argument}-columns takes {_GROUPS.usage}")
    at = table.find(table.asked[0]) if table.asked else _group_column(table, columns)
    table.asked, columns.filled = table.asked[1:], [c for c in columns.filled if c != at]
    edges, (names, rows) = edges_in(table, columns, graph), rows_by_group(table.column(at))
    if not names:
        raise table.error(None, "the table names no group")
    return {name: [edges[row] for row in rows[i]] for i, name in enumerate(names)}


def _group_column(table: SideTable, columns: SideColumns) -> int:
    """The one that is titled so, or else the only one that names neither vertices nor edges."""
    found = [at for at in columns.filled if columns.title(at).lower() in _GROUP_TITLES]
    if not found:
        ends = certain_ends(table.titles)
        rest = [at for at in columns.filled if columns.title(at) or not table.titles]
        found = [
            at
            for at in rest
            if (at not in ends if ends else not holds(table, at, table.is_vertex))
            and not holds(table, at, table.labels.__contains__)
        ]
    if len(found) != 1 or len(columns.filled) < 2:
        raise columns.doubt()
    return found[0]


def edges_in(table: SideTable, columns: SideColumns, graph: Graph) -> list[Any]:
    """The pair or the label in each row, from among the columns that are `filled`."""
    chosen = columns.asked()
    if table.rows and not chosen and (labelled := _labelled(table, columns, graph)):
        columns.refuse_marks(chosen := labelled)
    if len(chosen) != 1:
        return _pairs(table, *columns.choose())
    if not table.labels:
        raise columns.doubt("one column is for labels, but the graph's edges have none")
    labels = [
        label if label in table.labels else unguarded(label) for label in table.column(*chosen)
    ]
    ends: dict[str, set[Any]] = defaultdict(set)
    for label, pair in zip(graph.labels or (), graph.edges.tolist(), strict=True):
        ends[str(label)].update(pair)
    beside = () if table.asked else certain_ends(table.titles) or ()
    for (line, row), label in zip(table.rows, labels, strict=True):
        if label not in ends:
            raise table.error(line, f"the graph has no link {shown(label)}")
        typed = [table.vertex(line, field) for at in beside if (field := cell(row, at))]
        if typed and set(map(graph.names.index, typed)) != ends[label]:
            raise columns.doubt(f"in line {line}, the link {shown(label)} has other ends")
    return labels


def _labelled(table: SideTable, columns: SideColumns, graph: Graph) -> list[int]:
    """The column of labels, if there is one. Keys are none, as they repeat from pair to pair."""
    if len(columns.filled) == 1:
        return columns.filled
    if (labels := shown_labels(graph)) is None or labels.kind == "key":
        return []
    found = [at for at in columns.filled if holds(table, at, table.labels.__contains__)]
    titled = [at for at in found if titles_a_link(columns.title(at))]
    found = titled or [
        at for at in found if not holds(table, at, lambda f: is_figure(f) or table.is_vertex(f))
    ]
    if len(found) > 1:
        raise columns.doubt()
    return found


def _summands(table: SideTable, name: int, at: int, noun: str) -> list[float]:
    """The numbers, less a last row that has no name and holds their sum."""
    numbers = table.numbers(at, noun)
    if numbers[1:] and not table.column(name)[-1] and isclose(sum(numbers[:-1]), numbers[-1]):
        table.notes.append(f"passed over line {table.rows.pop()[0]}, the total")
        numbers.pop()
    return numbers


def _vertices(table: SideTable, at: int) -> list[Any]:
    return [table.vertex(line, cell(row, at)) for line, row in table.rows]


def _pairs(table: SideTable, one: int, other: int) -> list[tuple[Any, Any]]:
    return list(zip(_vertices(table, one), _vertices(table, other), strict=True))


def _by_name(table: SideTable, at: int, values: list[Any]) -> dict[Any, Any]:
    found, names = {}, table.graph.names
    for (line, _), name, value in zip(table.rows, _vertices(table, at), values, strict=True):
        if name in found:
            raise table.error(
                line, f"the vertex {names.full_name(names.index(name))!r} is listed twice"
            )
        found[name] = value
    return found
