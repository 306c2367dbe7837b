"""Tables that give each vertex or edge its probability, failure rate or repair time."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from leancut._base.errors import InputError
from leancut._graph import Graph
from leancut._input.tables.side_columns import SideColumns
from leancut._input.tables.side_kinds import edges_in
from leancut._input.tables.side_table import SideTable

from .quantities import Quantity


def read_vertex_figures(table: SideTable, quantity: Quantity) -> Mapping[Any, float]:
    name_column, at = (columns := SideColumns(table, quantity.shape)).choose()
    if not table.rows:
        raise table.error(None, f"the table gives no vertex a {quantity.noun}")
    quantity.check_title(columns.title(at), table.column(at))
    figures: dict[Any, float] = {}
    for (line, _), typed, number in zip(
        table.rows, table.column(name_column), _numbers(table, at, quantity), strict=True
    ):
        if (name := table.vertex(line, typed)) in figures:
            raise table.error(line, f"the vertex {typed!r} is listed twice")
        figures[name] = number
    return figures


def read_edge_figures(table: SideTable, quantity: Quantity, graph: Graph) -> Mapping[Any, float]:
    """By pair or label. A pair stands for all its parallel edges, so its rows must agree."""
    columns = SideColumns(table, quantity.edge_shape)
    if not table.rows:
        raise table.error(None, f"the table gives no edge a {quantity.noun}")
    if table.asked and len(table.asked) not in (2, 3):
        raise InputError(f"{table.argument}-columns takes {quantity.edge_shape.usage}")
    at = table.find(table.asked[-1]) if table.asked else columns.of_amounts(quantity.titles)
    quantity.check_title(columns.title(at), table.column(at))
    table.asked, columns.filled = table.asked[:-1], [c for c in columns.filled if c != at]
    figures: dict[Any, float] = {}
    for (line, _), edge, number in zip(
        table.rows, edges_in(table, columns, graph), _numbers(table, at, quantity), strict=True
    ):
        if figures.setdefault(edge, number) != number:
            cause = f"{edge!r} has another {quantity.noun} above: name parallel edges by labels"
            raise table.error(line, cause)
    return figures


def _numbers(table: SideTable, at: int, quantity: Quantity) -> list[float]:
    cells, lines = table.column(at), [line for line, _ in table.rows]
    if not any("%" in cell for cell in cells):
        return table.numbers(at, quantity.noun)
    found = quantity.numbers(cells, lambda row: f"the {quantity.noun} in line {lines[row]}")
    return list(found.tolist())
