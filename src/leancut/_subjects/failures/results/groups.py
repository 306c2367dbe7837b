"""Edges that fail together, such as the cables in one duct."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Self

import numpy as np

from leancut._base.arrays import MAX_EDGES, Indices, Lists, Offsets, frozen
from leancut._base.errors import InputError
from leancut._base.public import pickled_by_name
from leancut._base.saved import Reader, Writer
from leancut._common.forms.record import Nested, Objects, RecordReader, field_of, flattened
from leancut._graph import Graph, Names, name_column

from .edge_places import place_items, places_of, rows_at, stated_places


@pickled_by_name
@dataclass(frozen=True, eq=False)
class Groups:
    names: Names
    begin: Offsets
    places: Indices
    """Of the edges of each group in turn. An edge may be in several, and a group may be empty."""

    def __post_init__(self) -> None:
        frozen(self.begin), frozen(self.places)

    @classmethod
    def of_rows(cls, graph: Graph, names: Names, rows: Lists) -> Self:
        return cls(names, rows.begin, places_of(graph, rows.items))

    def rows(self, graph: Graph) -> Lists:
        """The edges of each group."""
        return Lists(self.begin, rows_at(graph.edges, self.places, graph.names))

    def items(self, vertex_names: Names) -> Objects:
        edges = Nested(self.begin, place_items(vertex_names, self.places))
        return Objects({"name": name_column(self.names), "edges": edges})

    @classmethod
    def stated(cls, record: RecordReader) -> Self:
        groups = record.field("edge_groups", list)
        names = tuple(field_of(group, "name", str, int, float) for group in groups)
        if len(set(names)) < len(names):
            raise InputError("two groups have the same name")
        owners, rows = flattened([field_of(group, "edges", list) for group in groups])
        begin = owners.searchsorted(np.arange(len(groups) + 1))
        return cls(Names(names), begin, stated_places(record, rows))

    def write(self, out: Writer) -> None:
        self.names._write_parts(out, "group_")
        out.arrays(group_begin=self.begin, group_edges=self.places[:, :2])
        out.arrays(group_copies=self.places[:, 2])

    @classmethod
    def saved(cls, saved: Reader, n: int) -> Self:
        names, ends = Names._read_parts(saved, "group_"), saved.indices("group_edges", n)
        copies = saved.indices("group_copies", MAX_EDGES, len(ends) // 2)
        begin = saved.lists("group_begin", copies, len(names)).begin
        return cls(names, begin, np.column_stack([ends.reshape(-1, 2), copies]))
