"""A cactus as a command gives it: with as many of its cuts as were asked for."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Self

import numpy as np

from leancut._base.arrays import MAX_VERTICES, Indices
from leancut._base.errors import InputError, VerificationError
from leancut._base.wording import SHOWN, amount, count, count_vertices
from leancut._common.forms.pictures import Marks
from leancut._common.forms.record import (
    Record,
    RecordReader,
    integers,
)
from leancut._common.result import Answer
from leancut._graph import Column, Graph, Table, name_column
from leancut._graph.zero_edges import without_zero_edges, zero_edges
from leancut._subjects.edge_cuts.results.cut import listed_elements

from .cactus import Cactus, require_cactus
from .listed_cuts import StatedCuts, cut_lines, cut_objects, require_size


@dataclass(frozen=True)
class CutListing(Answer):
    cactus: Cactus
    limit: int | None = None

    k = None
    _records = ("cactus",)

    def table(self) -> Table:
        return self.cactus.table(self.limit)

    def record(self) -> Record:
        cactus, graph = self.cactus, self.cactus.graph
        fields = {
            "count": len(cactus),
            "size": cactus.size if len(cactus) else None,
            "vertices": name_column(graph.names),
            "nodes": Column(cactus.nodes),
            "parents": Column(cactus.tree_edges[:, 0]),
            "rings": Column(cactus.rings),
            "cuts": cut_objects(graph, "cut_off", *cactus.listing(self.limit)),
        }
        return Record("cactus", fields)

    def summary(self) -> str:
        cactus = self.cactus
        if (balanced := cactus.most_balanced()) is None:
            return "no cut splits the graph"
        smaller = int(np.bincount(balanced.side_labels).min())
        lines = [
            f"{count(len(cactus), 'minimum cut')} of size {amount(cactus.size)}, "
            f"on {count(len(cactus.critical_edge_indices), 'edge')}",
            f"the most balanced cuts off {count_vertices(smaller)}:",
            f"  {listed_elements(balanced, 4 * SHOWN)}",
        ]
        cut_off, edges = cactus.listing(2 * SHOWN if self.limit is None else self.limit)
        if len(edges):
            lines += cut_lines(cactus.graph, "cuts off", cut_off, edges)
        if 0 < len(edges) < len(cactus):
            lines.append(f"and {len(cactus) - len(edges):,} more")
        return "\n".join(lines)

    def diagram(self) -> Marks:
        critical = np.bincount(self.cactus.critical_edge_indices, minlength=self.cactus.graph.m)
        return Marks({"node": self.cactus.nodes}, {"cut": critical})

    def save(self, path: str) -> None:
        self.cactus.save(path)

    @classmethod
    def _read_record(cls, record: RecordReader) -> Self:
        graph = record.graph
        assert isinstance(graph, Graph)  # a hypergraph's records have other names
        parent = _indices(record, "parents", MAX_VERTICES)
        nodes, rings = record.by_vertex("nodes"), _indices(record, "rings", len(parent))
        if nodes.max(initial=0) > len(parent):
            raise InputError(f"there is no node {nodes.max()}")
        try:
            require_cactus(graph, nodes, parent, rings)
        except InputError as error:
            raise VerificationError(error.message) from None
        cactus = Cactus(graph, nodes, parent, rings)
        if (stated := record.field("count", int)) != len(cactus):
            raise VerificationError(f"the cactus has {len(cactus):,} cuts, not {stated:,}")
        require_size(record, cactus.size)
        return cls(*_with_its_cuts(record, cactus))


def _indices(record: RecordReader, name: str, most: int) -> Indices:
    return integers(record.field(name, list), name, most).astype(np.int32)


def _with_its_cuts(record: RecordReader, cactus: Cactus) -> tuple[Cactus, int]:
    """The cactus whose cuts are listed, and how many are. They may omit all edges of weight 0."""
    cuts = record.field("cuts", list)
    stated = StatedCuts.of_objects(record, cuts, "cut_off")
    cut_off, true = cactus.listing(len(cuts))
    if len(true.items) > len(stated.edges.items) and not len(zero_edges(stated.graph)):
        graph = without_zero_edges(cactus.graph)
        cactus = Cactus(graph, cactus.nodes, cactus.tree_edges[:, 0].copy(), cactus.rings)
        cut_off, true = cactus.listing(len(cuts))
    if not stated.are(cactus.graph, true) or stated.sides != cut_off.tolist():
        raise VerificationError("the listed cuts are not the first ones of the cactus")
    return cactus, len(cuts)
