"""The cuts between two sets as a command gives them: as many as were asked for."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Self

import numpy as np

from leancut._base.arrays import Indices, Lists
from leancut._base.errors import InputError, VerificationError
from leancut._base.wording import SHOWN, amount, count
from leancut._common.forms.pictures import Marks
from leancut._common.forms.record import Record, RecordReader, edge_items
from leancut._common.result import Answer
from leancut._graph import Column, Graph, Table, name_column
from leancut._graph.names import listed_names
from leancut._subjects.edge_cuts.results.cut import Cut, listed_elements
from leancut._subjects.edge_cuts.results.set_cut import SetPair

from .lattice import LONG_COUNT, CutLattice, ends_of, known_count, require_lattice, spelled_count
from .listed_cuts import StatedCuts, cut_lines, cut_objects, require_size

_MOST_STATED = 10**300  # what any reader of JSON can hold


@dataclass(frozen=True)
class LatticeListing(Answer):
    lattice: CutLattice
    limit: int | None = None

    k = None
    _records = ("cut_lattice",)

    def table(self) -> Table:
        return self.lattice.table(self.limit)

    def record(self) -> Record:
        lattice, graph, pair = self.lattice, self.lattice.graph, ends_of(self.lattice)
        fields = {
            "sources": Column(pair.sources, graph.names),
            "targets": Column(pair.targets, graph.names),
            "count": _stated_count(lattice),
            "size": lattice.size if lattice else None,
            "vertices": name_column(graph.names),
            "nodes": Column(lattice.nodes),
            **{name: edge_items(graph, edges) for name, edges in _edge_sets(lattice).items()},
            "cuts": cut_objects(graph, "source_side", *lattice.listing(self.limit)),
        }
        return Record("cut_lattice", fields)

    def summary(self) -> str:
        lattice, graph, pair = self.lattice, self.lattice.graph, ends_of(self.lattice)
        ends = (listed_names(graph.names, vertices, 3) for vertices in (pair.sources, pair.targets))
        between = "between {{{}}} and {{{}}}".format(*ends)
        if not lattice:
            return f"no cut {between}"
        number, essential = known_count(lattice), lattice.essential_edge_indices
        lines = [
            f"{spelled_count(lattice)} minimum cut{'s' * (number != 1)} "
            f"of size {amount(lattice.size)} {between}",
            f"{count(len(lattice.critical_edge_indices), 'edge')} in some, "
            f"{len(essential):,} in every one{':' * bool(len(essential))}",
        ]
        if len(essential):
            lines.append(f"  {listed_elements(Cut(graph, essential, (0, 0)), 4 * SHOWN)}")
        source_side, edges = lattice.listing(2 * SHOWN if self.limit is None else self.limit)
        if len(edges.items):
            lines += cut_lines(graph, "sources keep", source_side, edges)
            if number is None or number >= LONG_COUNT:
                lines.append("and more")
            elif number > len(edges):
                lines.append(f"and {number - len(edges):,} more")
        return "\n".join(lines)

    def diagram(self) -> Marks:
        m = self.lattice.graph.m
        some, every = (
            np.bincount(edges, minlength=m) for edges in _edge_sets(self.lattice).values()
        )
        return Marks({"node": self.lattice.nodes}, {"cut": some, "every_cut": every})

    def save(self, path: str) -> None:
        self.lattice.save(path)

    @classmethod
    def _read_record(cls, record: RecordReader) -> Self:
        graph = record.graph
        assert isinstance(graph, Graph)  # a hypergraph's records have other names
        pair = SetPair(record.vertices("sources"), record.vertices("targets")).require_sound()
        if (nodes := record.by_vertex("nodes")).max() >= graph.n:
            raise InputError(f"there is no node {nodes.max()}")
        try:
            require_lattice(lattice := CutLattice(graph, pair, nodes))
        except InputError as error:
            raise VerificationError(error.message) from None
        stated = None if record.is_null("count") else record.field("count", int)
        if stated is not None and stated != known_count(lattice):
            raise VerificationError(f"the nodes give {spelled_count(lattice)} cuts, not {stated:,}")
        require_size(record, lattice.size)
        for name, edges in _edge_sets(lattice).items():
            if not StatedCuts.of(record, [record.field(name, list)]).are(
                graph, Lists.single(edges)
            ):
                raise VerificationError(f"the {name!r} are not those of the nodes")
        cuts = record.field("cuts", list)
        source_side, edges_of_cuts = lattice.listing(len(cuts))
        listed = StatedCuts.of_objects(record, cuts, "source_side")
        if listed.sides != source_side.tolist() or not listed.are(graph, edges_of_cuts):
            raise VerificationError("the listed cuts are not the first ones of the nodes")
        return cls(lattice, len(cuts))


def _stated_count(lattice: CutLattice) -> int | None:
    number = known_count(lattice)
    return None if number is None or number >= _MOST_STATED else number


def _edge_sets(lattice: CutLattice) -> dict[str, Indices]:
    return {
        "critical_edges": lattice.critical_edge_indices,
        "essential_edges": lattice.essential_edge_indices,
    }
