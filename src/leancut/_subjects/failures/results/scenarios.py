"""Many what-if questions in a few arrays."""

from __future__ import annotations

from itertools import chain
from typing import Any, NamedTuple, Self

import numpy as np

from leancut._base.arrays import (
    MAX_EDGES,
    MAX_TOTAL_WEIGHT,
    NO_INDICES,
    UNBOUNDED,
    Indices,
    Lists,
    Offsets,
    Units,
    distinct,
    frozen,
)
from leancut._base.errors import InputError
from leancut._base.public import pickled_by_name
from leancut._base.saved import Reader, Writer, require
from leancut._common.forms.record import (
    Items,
    Nested,
    RecordReader,
    Tuples,
    field_of,
    integers,
    vertex_lists,
)
from leancut._graph import Column, Names

from .model import EXTENDED_SAVED_VERSION

NO_PAIR = ANY_COPY = -1

_Arrays = tuple[Offsets, Indices]


@pickled_by_name
class Scenarios(NamedTuple):
    vertices: Lists
    """Those that fail in each scenario."""
    edges: Lists
    """Likewise. The items are rows of two ends."""
    copies: Units
    """How many fail of each of those edges."""
    pairs: Indices
    """The two vertices that each scenario asks about, or `NO_PAIR` twice."""
    which: Indices | None = None
    """For each of `edges`, how many parallel ones come before it. None if that makes no difference.

    A question may have `ANY_COPY`. Its answer says which edge has failed.
    """
    groups: Lists | None = None
    """Those that fail in each scenario. None if no scenario has any."""
    added: Lists | None = None
    """The rows of two ends of the edges that each scenario builds. Likewise."""

    @classmethod
    def of(
        cls,
        vertices: Lists | None,
        edges: Lists | None,
        groups: Lists | None,
        added: Lists | None,
        pairs: Indices,
        copies: Units | None = None,
    ) -> Self:
        """The rows of `edges` may have `which` as a third column."""
        edges, which = edges or _empty(len(pairs), 2), None
        if edges.items.shape[1] == 3:
            which, edges = edges.items[:, 2].copy(), edges.holding(edges.items[:, :2].copy())
        copies = np.ones(len(edges.items), dtype=np.int64) if copies is None else copies
        vertices = vertices or _empty(len(pairs))
        return cls(vertices, edges, copies, pairs, which, _if_any(groups), _if_any(added))

    @property
    def asks(self) -> Any:
        """Which scenarios have a pair."""
        return self.pairs[:, 0] != NO_PAIR

    @property
    def is_extended(self) -> bool:
        return not (self.which is None and self.groups is None and self.added is None)

    def sizes(self) -> Any:
        """How many vertices, edges and groups fail in each."""
        sizes = np.bincount(self.edges.owners(), self.copies, q := len(self.pairs))
        for lists in (self.vertices, self.groups or _empty(q)):
            sizes = sizes + Lists.of_keys(distinct(lists.keys()), q).sizes()
        return sizes

    def by_ends_alone(self) -> Self:
        """Without `which`. An edge that it names twice still fails once."""
        if self.which is None:
            return self
        rows = np.column_stack([self.edges.owners(), np.sort(self.edges.items), self.which])
        is_kept = self.which == ANY_COPY
        is_kept[np.unique(rows, axis=0, return_index=True)[1]] = True
        return self._replace(
            edges=self.edges.where(is_kept), copies=self.copies[is_kept], which=None
        )

    def failures(self) -> tuple[_Arrays, _Arrays, Units, Indices, _Arrays, _Arrays]:
        """As the kernel takes them."""
        q, which = len(self.pairs), NO_INDICES if self.which is None else self.which
        vertices, edges, groups, added = (
            (lists.begin, lists.items)
            for lists in (
                self.vertices,
                self.edges,
                self.groups or _empty(q),
                self.added or _empty(q, 2),
            )
        )
        return vertices, edges, self.copies, which, groups, added

    def freeze(self) -> None:
        for part in self:
            for array in (part.begin, part.items) if isinstance(part, Lists) else (part,):
                if array is not None:
                    frozen(array)

    def fields(self, names: Names, group_names: Names) -> dict[str, Items]:
        """For the objects of a record."""
        ends = [Column(column, names) for column in self.edges.items.T]
        fields: dict[str, Items] = {
            "vertices": vertex_lists(names, self.vertices),
            "edges": Nested(self.edges.begin, Tuples([*ends, Column(self.copies)])),
        }
        if self.which is not None:
            fields["which"] = Nested(self.edges.begin, Column(self.which))
        if self.groups is not None:
            fields["groups"] = vertex_lists(group_names, self.groups)
        if self.added is not None:
            ends = [Column(column, names) for column in self.added.items.T]
            fields["added"] = Nested(self.added.begin, Tuples(ends))
        between = Lists(offsets(2 * self.asks), self.pairs[self.asks].ravel())
        return fields | {"between": vertex_lists(names, between)}

    def write(self, out: Writer) -> None:
        out.arrays(failed_vertex_begin=self.vertices.begin, failed_vertices=self.vertices.items)
        out.arrays(failed_edge_begin=self.edges.begin, failed_edges=self.edges.items)
        out.arrays(copies=self.copies, pairs=self.pairs, which=self.which)
        if self.groups is not None:
            out.arrays(failed_group_begin=self.groups.begin, failed_groups=self.groups.items)
        if self.added is not None:
            out.arrays(added_begin=self.added.begin, added=self.added.items)
        if self.is_extended:
            out.needs_version(EXTENDED_SAVED_VERSION)

    @classmethod
    def saved(cls, saved: Reader, n: int, group_names: Names) -> Self:
        vertices = saved.lists("failed_vertex_begin", saved.indices("failed_vertices", n))
        ends, q = saved.indices("failed_edges", n).reshape(-1, 2), len(vertices)
        edges = saved.lists("failed_edge_begin", ends, q)
        pairs = saved.indices("pairs", n, 2 * q, NO_PAIR).reshape(-1, 2)
        require(((pairs == NO_PAIR).sum(axis=1) != 1).all(), "a pair lacks a vertex")
        copies, groups, added = saved.integers("copies", 1, UNBOUNDED, len(ends)), None, None
        which = saved.indices("which", MAX_EDGES, len(ends)) if saved.has("which") else None
        if saved.has("failed_groups"):
            failed = saved.indices("failed_groups", len(group_names))
            groups = saved.lists("failed_group_begin", failed, q)
        if saved.has("added"):
            added = saved.lists("added_begin", saved.indices("added", n).reshape(-1, 2), q)
        return cls(vertices, edges, copies, pairs, which, groups, added)

    @classmethod
    def stated(cls, record: RecordReader, objects: list[Any], group_names: Names) -> Self:
        def has(name: str) -> bool:
            return any(name in one for one in objects)

        begin, rows = stated_lists(objects, "edges")
        if not all(type(row) is list and len(row) == 3 and row[2] for row in rows):
            raise InputError("a failed edge must be [u, v, copies]")
        edges = Lists(begin, _stated_ends(record, rows))
        copies = integers([row[2] for row in rows], "copies", MAX_TOTAL_WEIGHT)
        between = stated_vertices(record, objects, "between")
        if not np.isin(between.sizes(), (0, 2)).all():
            raise InputError("'between' must hold two vertices or none")
        pairs = np.full((len(objects), 2), NO_PAIR, dtype=np.int32)
        pairs[between.sizes() == 2] = between.items.reshape(-1, 2)
        which = groups = added = None
        if has("which"):
            begin, numbers = stated_lists(objects, "which")
            if not np.array_equal(begin, edges.begin):
                raise InputError("'which' must have a number for each failed edge")
            which = integers(numbers, "which", MAX_EDGES).astype(np.int32)
        if has("groups"):
            begin, named = stated_lists(objects, "groups")
            if not all(name in group_names for name in named):
                raise InputError("a failed group is not among 'edge_groups'")
            groups = Lists(begin, group_names.indices(named))
        if has("added"):
            begin, rows = stated_lists(objects, "added")
            if not all(type(row) is list and len(row) == 2 for row in rows):
                raise InputError("an added edge must be [u, v]")
            added = Lists(begin, _stated_ends(record, rows))
        vertices = stated_vertices(record, objects, "vertices")
        return cls(vertices, edges, copies, pairs, which, groups, added)


def _empty(count: int, *shape: int) -> Lists:
    return Lists(np.zeros(count + 1, dtype=np.int64), np.zeros((0, *shape), dtype=np.int32))


def _if_any(lists: Lists | None) -> Lists | None:
    return lists if lists and len(lists.items) else None


def _stated_ends(record: RecordReader, rows: list[Any]) -> Indices:
    return record.indices([end for row in rows for end in row[:2]]).reshape(-1, 2)


def offsets(sizes: Any) -> Offsets:
    """Where lists of these sizes begin, and where the last one ends."""
    begin = np.zeros(len(sizes) + 1, dtype=np.int64)
    begin[1:] = np.cumsum(sizes)
    return begin


def stated_lists(objects: list[Any], name: str) -> tuple[Offsets, list[Any]]:
    lists = [field_of(holder, name, list) for holder in objects]
    return offsets(list(map(len, lists))), list(chain.from_iterable(lists))


def stated_vertices(record: RecordReader, objects: list[Any], name: str) -> Lists:
    begin, names = stated_lists(objects, name)
    return Lists(begin, record.indices(names))
