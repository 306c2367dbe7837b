"""A search for one cut, which may have found none."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any, Self

import numpy as np

from .._errors import InputError, VerificationError
from .._graph import AnyGraph, Column, Table
from .._wording import SHOWN, below, plain_name
from .cut import NO_INDICES, Cut, listed_elements
from .pictures import Marks
from .record import Record, RecordReader, edge_field, edge_items, record_name
from .result import Answer


@dataclass(frozen=True)
class CutSearch(Answer):
    graph: AnyGraph
    k: int | None
    between: tuple[Any, Any] | None  # None for a cut of the whole graph
    cut: Cut | None
    removes_vertices: bool = False

    _records = ("cut", "hypergraph_cut", "vertex_cut")

    def table(self) -> Table:
        return self._shown.table()

    def record(self) -> Record:
        graph, cut, shown = self.graph, self.cut, self._shown
        lists = {edge_field(graph): edge_items(graph, shown.edge_indices)}
        if shown.vertex_indices is not None:
            lists["vertices"] = Column(shown.vertex_indices, graph.names)
        fields = {
            "global": self.between is None,
            "between": self.between if cut is None else cut.between,
            "size": None if cut is None else len(cut),
            **(dict.fromkeys(lists) if cut is None else lists),
        }
        return Record("vertex_cut" if self.removes_vertices else record_name(graph, "cut"), fields)

    def summary(self) -> str:
        kind = "vertex cut" if self.removes_vertices else "cut"
        if (cut := self.cut) is None:
            if self.between is None:
                return f"no {kind}{below(self.k)} splits the graph"
            u, v = map(plain_name, self.between)
            return f"no {kind}{below(self.k)} separates {u} from {v}"
        u, v = map(plain_name, cut.between)
        if not len(cut):
            return f"a minimum {kind} has size 0: no path joins {u} to {v}"
        elements = listed_elements(cut, 4 * SHOWN)
        return f"a minimum {kind} has size {len(cut):,}, and separates {u} from {v}:\n  {elements}"

    def diagram(self) -> Marks:
        edges, vertices = self._shown.edge_indices, self._shown.vertex_indices
        in_cut = {"cut": np.bincount(edges, minlength=self.graph.m)}
        if vertices is None:
            return Marks({}, in_cut)
        return Marks({"separator": np.bincount(vertices, minlength=self.graph.n)}, in_cut)

    @property
    def _shown(self) -> Cut:
        """No cut has the columns of an empty one."""
        if self.cut is not None:
            return self.cut
        vertices = NO_INDICES if self.removes_vertices else None
        return Cut(self.graph, NO_INDICES, (0, 0), vertex_ids=vertices)

    @classmethod
    def _read_record(cls, record: RecordReader) -> Self:
        graph, k, removes_vertices = (
            record.graph,
            record.optional_k(),
            record.result == "vertex_cut",
        )
        is_global, found = record.field("global", bool), not record.is_null("size")
        if is_global and removes_vertices:
            raise InputError("a vertex cut lies between two vertices, so 'global' must be false")
        if is_global and not found:
            return cls(graph, k, None, None)
        u, v = graph.names.index_pairs([record.field("between", list)])[0].tolist()
        cut = None
        if found:
            listed, edges = record.edges(record.field(edge_field(graph), list))
            vertices = record.vertices("vertices") if removes_vertices else None
            cut = Cut(listed, edges, (u, v), vertex_ids=vertices, is_global=is_global)
            if len(cut) != (size := record.field("size", int)):
                raise VerificationError(f"the cut has the size {len(cut)}, not {size}")
        between = None if is_global else (graph.names[u], graph.names[v])
        return cls(graph, k, between, cut, removes_vertices)
