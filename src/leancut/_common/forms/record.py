"""A result's fields in JSON: held as whole columns for writing, and checked when read back."""

from __future__ import annotations

from collections.abc import Mapping
from itertools import chain
from math import inf
from typing import Any, NamedTuple, TypeAlias

import numpy as np

from leancut._base.arrays import (
    MAX_REAL_TOTAL,
    MAX_TOTAL_WEIGHT,
    MAX_VERTICES,
    Indices,
    Lists,
    Offsets,
    Weights,
    first_true,
)
from leancut._base.errors import InputError, VerificationError
from leancut._base.pair_keys import packed
from leancut._graph import (
    AnyGraph,
    Column,
    Hypergraph,
    Names,
    edge_table,
    edge_word,
    graph_of_indices,
    shown_labels,
)
from leancut._graph.hypergraph import require_hyperedges
from leancut._graph.names import parsed_indices
from leancut._graph.weights import are_real, checked_weights, vertex_costs

FORMAT = "leancut-json"
VERSIONS = (1, 2, 3)
HYPERGRAPH = "hypergraph_"  # in front of the name of a record that lists hyperedges


class Tuples(NamedTuple):
    """Item i lists the cell i of each column."""

    columns: list[Column]


class Objects(NamedTuple):
    """Item i has the item i of each field."""

    fields: Mapping[str, Items]


class Nested(NamedTuple):
    """Item i lists items[begin[i]:begin[i + 1]]."""

    begin: Offsets
    items: Items


Items: TypeAlias = Column | Tuples | Objects | Nested
"""A list in JSON."""


class Record(NamedTuple):
    result: str
    fields: Mapping[str, object]
    """`Items`, or small values that `json` takes as they are."""
    version: int = 1
    """The oldest in which the fields mean what they do here."""


def record_name(graph: AnyGraph, result: str) -> str:
    return HYPERGRAPH * isinstance(graph, Hypergraph) + result


def edge_field(graph: AnyGraph) -> str:
    return edge_word(graph) + "s"


def edge_items(graph: AnyGraph, edges: Indices) -> Items:
    """Each edge as [u, v] or [u, v, weight], or each hyperedge as its index."""
    if isinstance(graph, Hypergraph):
        return Column(edges)
    return Tuples([cells for title, cells in edge_table(graph, edges).items() if title != "label"])


def label_fields(graph: AnyGraph, edges: Indices) -> dict[str, Column]:
    """The labels of some edges, if they are shown."""
    return {"labels": labels.column(edges)} if (labels := shown_labels(graph)) else {}


def vertex_lists(names: Names, lists: Lists) -> Nested:
    return Nested(lists.begin, Column(lists.items, names))


class RecordReader:
    """Hands out the fields of a parsed record, in the terms of the graph that it is about.

    A field of the wrong shape is an `InputError`. One that is well formed, but cannot be right for
    the graph, is a `VerificationError`.
    """

    def __init__(self, document: Any, graph: AnyGraph) -> None:
        if not isinstance(document, dict) or document.get("format") != FORMAT:
            raise InputError("this is not a JSON result of leancut")
        if (version := document.get("version")) not in VERSIONS:
            raise InputError(
                f"this release reads the format up to version {VERSIONS[-1]}, not {version!r}"
            )
        self._document, self.graph, self.version = document, graph, version
        self.result: str = self.field("result", str)
        has_hyperedges = isinstance(graph, Hypergraph)
        if self.result != "components" and self.result.startswith(HYPERGRAPH) != has_hyperedges:
            kind = "hypergraph" if has_hyperedges else "graph"
            raise VerificationError(f"the result {self.result!r} is not one for a {kind}")

    def field(self, name: str, *kinds: type) -> Any:
        return field_of(self._document, name, *kinds)

    def has(self, name: str) -> bool:
        return name in self._document

    def is_null(self, name: str) -> bool:
        return self._document.get(name, 0) is None

    def k(self) -> float:
        k = self._document.get("k")
        has_weights = self.graph.weights is not None or self.has("vertex_weights")
        return k if type(k) is float and 0 < k < inf and has_weights else self.whole_k()

    def whole_k(self) -> int:
        if (k := self.field("k", int)) < 1:
            raise InputError(f"k is {k}")
        return int(k)

    def optional_k(self) -> float | None:
        return None if self.is_null("k") else self.k()

    def weights(self, values: list[Any], name: str) -> Weights:
        """Weights or sizes. They are real if the graph's are."""
        if not are_real(self.graph.weights):
            return integers(values, name, MAX_TOTAL_WEIGHT)
        if not all(
            type(v) in (int, float) and (0 <= v <= MAX_REAL_TOTAL or v == inf) for v in values
        ):
            raise InputError(f"{name!r} must hold non-negative numbers")
        return np.array(values, dtype=np.float64)

    def vertices(self, name: str) -> Indices:
        return self.indices(self.field(name, list))

    def indices(self, names: list[Any]) -> Indices:
        return parsed_indices(self.graph.names, names)

    def by_vertex(self, name: str, keys: str = "vertices") -> Indices:
        """The values in the field `name`, by vertex index. With other keys, the rest get -1."""
        vertices = self.vertices(keys)
        values = integers(self.field(name, list), name, MAX_VERTICES)
        if len(values) != len(vertices):
            raise InputError(f"{len(vertices)} {keys} have {len(values)} {name}")
        counts = np.bincount(vertices, minlength=self.graph.n)
        if (v := first_true(counts != 1 if keys == "vertices" else counts > 1)) is not None:
            raise VerificationError(
                f"the result does not list {self.graph.names[v]!r} exactly once"
            )
        ordered = np.full(self.graph.n, -1, dtype=np.int32)
        ordered[vertices] = values
        return ordered

    def edges(self, rows: list[Any]) -> tuple[AnyGraph, Indices]:
        """The distinct rows as a graph on the same vertices, and the edge of each row.

        The rows for a hypergraph are indices, and need no graph of their own.
        """
        if isinstance(self.graph, Hypergraph):
            indices = integers(rows, "hyperedges", MAX_VERTICES)
            require_hyperedges(indices, self.graph.m)
            return self.graph, indices.astype(np.int32)
        if not all(type(row) is list and len(row) in (2, 3) for row in rows):
            raise InputError("an edge must be [u, v] or [u, v, weight]")
        ends = self.indices([end for row in rows for end in row[:2]]).reshape(-1, 2)
        weights = self.weights([row[2] if row[2:] else 1 for row in rows], "weight")
        if (ends[:, 0] == ends[:, 1]).any():
            raise VerificationError("a cut has a loop")
        keys = packed(ends[:, 0], ends[:, 1])
        order = np.lexsort((weights, keys))
        fresh = np.diff(keys[order], prepend=-1) != 0
        fresh[1:] |= weights[order[1:]] != weights[order[:-1]]
        edge_ids = np.empty(len(rows), dtype=np.int32)
        edge_ids[order] = np.cumsum(fresh) - 1
        kept = order[fresh]
        names = self.graph.names
        return graph_of_indices(ends[kept], names, multigraph=True, weights=weights[kept]), edge_ids


def field_of(holder: Any, name: str, *kinds: type) -> Any:
    if not isinstance(holder, dict) or type(value := holder.get(name)) not in kinds:
        raise InputError(f"the field {name!r} is missing, or is no {kinds[0].__name__}")
    return value


def integers(values: list[Any], name: str, most: int) -> Weights:
    if not all(type(value) is int and 0 <= value <= most for value in values):
        raise InputError(f"{name!r} must hold integers from 0 to {most:,}")
    return np.array(values, dtype=np.int64)


def flattened(lists: list[list[Any]]) -> tuple[Indices, list[Any]]:
    """The list of each item, and the items."""
    owners = np.arange(len(lists), dtype=np.int32).repeat(list(map(len, lists)))
    return owners, list(chain.from_iterable(lists))


def cost_rows(names: Names, costs: Weights, usual: int = 1) -> Tuples:
    """Each vertex whose cost is not the usual one, with that cost."""
    unusual = np.flatnonzero(costs != usual)
    return Tuples([Column(unusual, names), Column(costs[unusual])])


def stated_costs(record: RecordReader, name: str, usual: int = 1) -> Weights:
    rows = record.field(name, list)
    if not all(type(row) is list and len(row) == 2 for row in rows):
        raise InputError(f"{name!r} must hold pairs of a vertex and a number")
    weights = checked_weights([weight for _, weight in rows], len(rows), "row")
    return vertex_costs(record.graph.n, record.indices([name for name, _ in rows]), weights, usual)
