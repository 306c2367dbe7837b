"""Runs of edges that are numbered each on its own, and how they are joined."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from enum import Flag, auto
from functools import reduce
from itertools import chain
from operator import or_
from typing import Any

import numpy as np

from leancut._base.arrays import Indices
from leancut._base.errors import InputError
from leancut._graph import Graph, Listing, has_parallel_edges
from leancut._graph.checks import check_size
from leancut._graph.edge_attributes import EdgeTexts
from leancut._graph.graph import graph_of, labels_of, listing_of
from leancut._graph.labels import Labels
from leancut._graph.listing import Tidied, tidy
from leancut._graph.names import Names, number_integers, number_names
from leancut._graph.notes import notes_of, with_notes
from leancut._graph.selection import Selection
from leancut._graph.table_rows import Run, TableRows

from .text.packed_names import PackedNames


class Origin(Flag):
    """Where names come from, which decides whether 7 and "7" are one vertex."""

    OBJECTS = 0
    FILE = auto()
    TYPED = auto()  # the cells of a text table
    FRAME = auto()


@dataclass(frozen=True, eq=False)
class Batch(Listing):
    origin: Origin = Origin.OBJECTS
    left_out: int = 0  # rows of the source that were found to lie in no small cut
    declared_vertices: int = 0  # a header says that they are 1..n
    built: Graph | None = None  # the graph of exactly these edges

    @classmethod
    def empty(cls, weighted: bool = False, notes: tuple[str, ...] = ()) -> Batch:
        weights = np.empty(0, dtype=np.int64) if weighted else None
        return cls(np.empty((0, 2), dtype=np.int32), Names(range(0)), weights, notes=notes)

    @classmethod
    def of(
        cls, listing: Listing, origin: Origin = Origin.OBJECTS, notes: tuple[str, ...] = ()
    ) -> Batch:
        return cls(**vars(replace(listing, notes=notes or listing.notes)), origin=origin)

    @classmethod
    def of_graph(cls, graph: Graph, origin: Origin = Origin.OBJECTS) -> Batch:
        batch = cls.of(listing_of(graph), origin, notes_of(graph) if origin else ())
        return replace(batch, built=graph)

    def within(self, source: str) -> Batch:
        """With the name that an error gives its rows, if there are several sources."""
        return replace(self, table=self.table and self.table.within(source))

    def without_cells(self) -> Batch:
        return replace(self, table=self.table and self.table.forgotten())

    def with_copies_folded(self) -> Batch:
        """Each run of equal edges as one row, so that copies do not pass for repeated rows."""
        edges = np.arange(len(self.edges))
        is_first = edges == 0
        labels = None if self.labels is None else self.labels.codes(edges)
        kept = (self.edge_attributes or {}).values()
        for column in (*self.edges.T, self.weights, labels, self.arrows, *kept):
            if column is not None:
                is_first[1:] |= column[1:] != column[:-1]
        rows, copies = self.where(is_first), np.diff(edges[is_first], append=len(edges))
        multigraph = has_parallel_edges(rows.edges) or None
        return replace(rows, copies=copies, multigraph=multigraph, built=None)

    @property
    def size(self) -> int:
        """Roughly the memory that it takes to join and to thin out, in edges."""
        if self.names.are_integers:  # two of them take less room than the work on one edge
            return max(len(self.edges), 0 if self.names.are_indices else len(self.names) // 2)
        return len(self.edges) + len(self.names)

    def with_declared_vertices(self) -> Batch:
        """Adds those without an edge. Only all the edges show whether the header fits them."""
        n, names = self.declared_vertices, self.names
        if n <= len(names):
            return self
        if names and not (names.are_integers and names[0] >= 1 and names[-1] <= n):
            note = f"the header declares {n:,} vertices, but they are not numbered 1..{n}"
            return replace(self, notes=(*self.notes, f"{note}: kept those that have edges"))
        edges = (names.integers() - 1).astype(np.int32)[self.edges] if names else self.edges
        note = f"the header declares {n:,} vertices, {n - len(names):,} of them without an edge"
        return replace(self, edges=edges, names=Names(range(1, n + 1)), notes=(*self.notes, note))

    def graph(self) -> Graph:
        built = self.built
        is_same = built is not None and built.multigraph == bool(self.multigraph)
        keeps_arrows = built is not None and (built.one_way is None) == (self.arrows is None)
        if built and is_same and keeps_arrows and self.labels == labels_of(built):
            # On its way from a worker, only the batch keeps the arguments in a file's notes.
            return with_notes(built, self.notes) if self.origin else built
        tidied = tidy(self)
        if not self.left_out:
            return graph_of(tidied, self.notes)
        # What `tidy` has counted is only the last of the loops and repeats.
        seen = f"streamed {self.left_out + len(self.edges):,} edges, loops and repeats included"
        kept = f"kept {len(tidied.listing.edges):,} that hold all the small cuts"
        notes = [*(self.selection.notes(1) if self.selection else ()), f"{seen}, and {kept}"]
        undirected = replace(tidied.listing, arrows=None)  # the paths that they allow are not kept
        return graph_of(Tidied(undirected, notes), self.notes, thinned=True)


def join(batches: Sequence[Batch]) -> Batch:
    """The batches' edges in turn, numbered as if they had come as one."""
    if len(batches) == 1:
        return batches[0]
    filled = [batch for batch in batches if len(batch.edges)]
    if len({batch.weights is None for batch in filled}) > 1:
        raise InputError("some chunks have weights and some have none")
    origin = reduce(or_, (batch.origin for batch in batches))
    ranks, names = _unite([batch.names for batch in batches], as_text=Origin.FILE in origin)
    check_size(len(names), sum(len(batch.edges) for batch in batches))
    stops = np.cumsum([len(batch.edges) for batch in batches])
    edges = np.empty((stops[-1], 2), dtype=np.int32)
    for rank, batch, part in zip(ranks, batches, np.split(edges, stops[:-1]), strict=True):
        part[:] = rank.take(batch.edges)
    weights = [batch.weights for batch in filled or batches if batch.weights is not None]
    copies = [batch.copies for batch in filled or batches if batch.copies is not None]
    stated = {batch.multigraph for batch in filled or batches}
    return Batch(
        edges,
        _with_captions(names, batches, ranks),
        np.concatenate(weights) if weights else None,
        _joined_labels(batches, as_text=Origin.FILE in origin),
        True if True in stated else None if None in stated else False,
        any(batch.two_way for batch in batches),
        _joined(filled, [batch.can_pair for batch in filled], np.True_),
        np.concatenate(copies) if copies else None,
        table=_joined_tables(filled),
        selection=Selection.joined([batch.selection for batch in batches if batch.selection]),
        arrows=_joined(filled, [batch.arrows for batch in filled], np.int8(0)),
        lone_arcs_lead=all(batch.lone_arcs_lead for batch in filled),
        remarks=tuple(dict.fromkeys(remark for batch in batches for remark in batch.remarks)),
        edge_attributes=_joined_texts(filled or batches),
        origin=origin,
        notes=tuple(dict.fromkeys(note for batch in batches for note in batch.notes)),
        left_out=sum(batch.left_out for batch in batches),
        declared_vertices=max(batch.declared_vertices for batch in batches),
    )


def _joined(batches: Sequence[Batch], columns: list[Any], usual: Any) -> Any:
    """A value for each row, or None if no batch has such a column."""
    if all(column is None for column in columns):
        return None
    pairs = zip(batches, columns, strict=True)
    return np.concatenate([np.full(len(b.edges), usual) if c is None else c for b, c in pairs])


def _joined_texts(batches: Sequence[Batch]) -> EdgeTexts | None:
    each = [batch.edge_attributes or {} for batch in batches]
    names = dict.fromkeys(chain.from_iterable(each))
    return {name: _joined(batches, [own.get(name) for own in each], None) for name in names} or None


def _joined_tables(batches: Sequence[Batch]) -> TableRows | None:
    """Beside a table, other edges count as its rows. Any that state parallel ones settle it."""
    if not any(b.table for b in batches) or any(b.two_way or b.multigraph for b in batches):
        return None
    tables = [
        b.table or TableRows((Run("another source", "edge", range(len(b.edges))),)) for b in batches
    ]
    runs, are_whole, are_arcs = zip(*tables, strict=True)
    stated = are_arcs[0] if len(set(are_arcs)) == 1 else None
    return TableRows(tuple(chain.from_iterable(runs)), all(are_whole), stated)


def _with_captions(names: Names, batches: Sequence[Batch], ranks: list[Indices]) -> Names:
    """Each vertex has the first that it is given."""
    if not any(batch.names.captions for batch in batches):
        return names
    captions = [""] * len(names)
    for batch, rank in zip(batches, ranks, strict=True):
        for vertex, caption in zip(rank.tolist(), batch.names.captions or (), strict=False):
            captions[vertex] = captions[vertex] or caption
    return names.with_captions(captions)


def _joined_labels(batches: Sequence[Batch], as_text: bool) -> Labels | None:
    """Row numbers run on from batch to batch. Labels that only some batches have are dropped."""
    filled = [b for b in batches if len(b.edges) or (b.labels and b.labels.rows)] or batches[-1:]
    each = [batch.labels for batch in filled if batch.labels is not None]
    kinds = {labels.kind for labels in each}
    if len(each) < len(filled) or len(kinds) > 1:
        if "given" in kinds:
            raise InputError("some chunks have labels and some have none")
        return None
    codes = [labels.codes(np.arange(len(b.edges))) for labels, b in zip(each, filled, strict=True)]
    names, rows = None, 0
    if tables := [labels.names for labels in each if labels.names is not None]:
        ranks, names = _unite(tables, as_text)
        codes = [rank[own] for rank, own in zip(ranks, codes, strict=True)]
    else:
        for at, labels in enumerate(each):
            codes[at] = codes[at].astype(np.int64) + rows
            rows = max(rows + labels.rows, int(codes[at].max(initial=-1)) + 1)
    shown = any(labels.shown for labels in each)
    return Labels(each[0].kind, np.concatenate(codes), names, shown, rows)


def _unite(tables: list[Names], as_text: bool) -> tuple[list[Indices], Names]:
    """All the names, and for each table where its own stand among them.

    In files, the names are integers only if all are. Tables of the names 0..n-1 share one entry.
    """
    longest = max((table for table in tables if table.are_indices), key=len, default=None)
    tables = [longest if longest is not None and t.are_indices else t for t in tables]
    distinct = list({id(table): table for table in tables}.values())
    packed = [table for table in distinct if isinstance(table, PackedNames) and table]
    if all(table.are_integers for table in distinct):
        ranks, names = number_integers(np.concatenate([table.integers() for table in distinct]))
    elif packed and sum(map(len, packed)) == sum(map(len, distinct)):
        ranks, names = PackedNames.united(packed)
    else:
        values = list(chain.from_iterable(distinct))
        if as_text and any(isinstance(table[0], str) for table in distinct if table):
            values = list(map(str, values))
        ranks, names = number_names(values)
    parts = np.split(ranks, np.cumsum([len(table) for table in distinct]))
    part_of = dict(zip(map(id, distinct), parts, strict=False))
    return [part_of[id(table)] for table in tables], names
