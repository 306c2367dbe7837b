"""Many cuts in a summary and in JSON, each with the number of vertices on one side."""

from __future__ import annotations

from math import inf, isclose
from typing import Any, NamedTuple, Self

import numpy as np

from leancut._base.arrays import Integers, Lists, Offsets
from leancut._base.errors import VerificationError
from leancut._base.wording import SHOWN
from leancut._common.forms.record import (
    Nested,
    Objects,
    RecordReader,
    edge_items,
    field_of,
    flattened,
    label_fields,
)
from leancut._graph import Column, Graph
from leancut._subjects.edge_cuts.results.cut import Cut, listed_elements


def cut_lines(graph: Graph, title: str, sides: Offsets, edges: Lists) -> list[str]:
    width = max(10, len(title))
    lines = [f"\n{title:>{width}}  by the edges"]
    for i, vertices in enumerate(sides):
        shown = listed_elements(Cut(graph, edges[i], (0, 0)), 2 * SHOWN)
        lines.append(f"{vertices:{width},}  {shown}")
    return lines


def cut_objects(graph: Graph, title: str, sides: Offsets, edges: Lists) -> Objects:
    lists = {"edges": edge_items(graph, edges.items), **label_fields(graph, edges.items)}
    cuts = {name: Nested(edges.begin, items) for name, items in lists.items()}
    return Objects({title: Column(sides), **cuts})


def require_size(record: RecordReader, true: float) -> None:
    size = inf
    if not record.is_null("size"):
        size = record.weights([record.field("size", int, float)], "size")[0]
    if size != true and (type(true) is int or not isclose(size, true, rel_tol=1e-13)):
        raise VerificationError(f"the first cut has the size {true}, not {size}")


class StatedCuts(NamedTuple):
    graph: Graph
    """Of the edges that they list."""
    edges: Lists
    sides: list[int] | None = None

    @classmethod
    def of(cls, record: RecordReader, cuts: list[list[Any]]) -> Self:
        owners, rows = flattened(cuts)
        graph, ids = record.edges(rows)
        assert isinstance(graph, Graph)
        return cls(graph, Lists.by_label(owners, len(cuts)).holding(ids))

    @classmethod
    def of_objects(cls, record: RecordReader, cuts: list[Any], title: str) -> Self:
        stated = cls.of(record, [field_of(cut, "edges", list) for cut in cuts])
        return stated._replace(sides=[field_of(cut, title, int) for cut in cuts])

    def are(self, graph: Graph, edges: Lists) -> bool:
        return np.array_equal(_rows(self.graph, self.edges), _rows(graph, edges))


def _rows(graph: Graph, cuts: Lists) -> Integers:
    """(cut, end, end), in an order that does not depend on that of the edges."""
    rows = np.column_stack([cuts.owners(), np.sort(graph.edges[cuts.items])])
    return rows[np.lexsort(rows.T)]
