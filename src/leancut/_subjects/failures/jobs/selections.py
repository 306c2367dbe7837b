"""The vertices or edges that an argument picks: by name, by marks, or by an attribute."""

from __future__ import annotations

import os
import reprlib
from collections.abc import Collection, Iterable, Mapping, Sequence
from contextlib import suppress
from typing import Any

import numpy as np

from leancut._base.arrays import NO_INDICES, Indices, Integers, Lists, Mask, distinct, first_true
from leancut._base.errors import FileError, InputError, InputTypeError, UnknownVertexError
from leancut._base.messages import mention
from leancut._common.arguments import GraphLike, as_graph, as_vertex_set
from leancut._graph import Graph, Hypergraph, shown_labels
from leancut._graph.adapters.pair_values import is_keyed_by_pairs
from leancut._graph.graph import labels_of
from leancut._graph.selection import FALSE_OR_BLANK, plain
from leancut._input import read_graph
from leancut._input.streams import EdgeStream
from leancut._input.streams.chunks import recognise
from leancut._input.streams.dask_workers import is_dask_frame
from leancut._input.table_reader import is_layer, open_table
from leancut._input.tables.side_kinds import read_names
from leancut._input.text.fields import is_number

from .printed_names import EdgeNames

_SEQUENCES = tuple, list, frozenset, np.ndarray


def graph_with(
    g: GraphLike, attributes: Iterable[str | None], edge_attributes: Iterable[str | None]
) -> Graph:
    """Like `as_graph`, and keeps those of the source's attributes and columns that are named."""
    of_vertices, of_edges = list(filter(None, attributes)), list(filter(None, edge_attributes))
    if isinstance(g, str | os.PathLike):
        return read_graph(g, attributes=of_vertices, edge_attributes=of_edges)
    if not of_edges or isinstance(g, Graph | Hypergraph | EdgeStream):
        return as_graph(g)
    is_chunked, g = recognise(g)
    if is_chunked or is_dask_frame(g):
        return as_graph(EdgeStream(g, edge_attributes=of_edges))
    return Graph(g, edge_attributes=of_edges)


def edge_attribute(graph: Graph, name: str) -> Sequence[str | None]:
    """One that the graph has kept, in any letter case."""
    kept = graph.edge_attributes or {}
    if alike := [title for title in kept if plain(title) == plain(name)]:
        return kept[name if name in kept else alike[0]]
    raise InputError(
        f"the graph has not kept a column {name!r}: read or build it with edge_attributes={name!r}"
    )


def vertex_attribute(g: Any, graph: Graph, name: str) -> Sequence[Any] | None:
    """By vertex index, with None where a vertex has none. None if no vertex has one.

    `graph` is what became of the caller's `g`.
    """
    values: Sequence[Any] = ()
    if name in (graph.attributes or ()):
        values = (graph.attributes or {})[name]
    elif isinstance(g, str | os.PathLike) and os.path.isfile(g):  # noqa: PTH113 (no pipe)
        with suppress(FileError):
            values = (read_graph(g, attributes=name).attributes or {})[name]
    elif hasattr(g, "adjacency") and hasattr(g, "nodes"):  # NetworkX
        values = [g.nodes[v].get(name) for v in graph.names]
    elif hasattr(g, "vertex_attributes") and name in g.vertex_attributes():  # igraph
        values = g.vs[name]
    return None if graph.n and all(value is None for value in values) else values


def marked(values: Sequence[Any], what: str, wanted: Sequence[str] | None = None) -> Indices:
    """The places whose value is one of the wanted, or without any, is true or positive."""
    meanings = list(map(_meaning, values))
    if wanted is not None:
        marks = list(map(set(map(_meaning, wanted)).__contains__, meanings))
    else:
        marks = [m > 0 if isinstance(m, float) else m not in FALSE_OR_BLANK for m in meanings]
        words = sorted({m for m in meanings if isinstance(m, str)} - {"inf", "infinity"})
        if all(marks) and len(words) > 1:
            raise InputError(
                f"{what} would mark all, with values such as {words[0]!r} and {words[1]!r}: "
                "say which value marks one, or list them"
            )
    return np.flatnonzero(marks).astype(np.int32)


def picked_vertices(g: Any, graph: Graph, given: Any, noun: str) -> Indices:
    """Rising. A string that names no vertex may name the attribute that marks them."""
    if is_layer(given) and not (isinstance(given, str) and given in graph.names):
        given = read_names(open_table(given, graph, f"{noun}s"))
    if _has_marks(given):
        given = _marked_keys(given, f"the mapping of {noun}s")
    elif isinstance(given, Collection) and not isinstance(given, str) and given not in graph.names:
        _refuse_column_of_marks(given, graph.n, noun)
    if isinstance(given, Collection) and given not in graph.names and _is_empty(given):
        return np.zeros(0, dtype=np.int32)
    try:
        return np.sort(as_vertex_set(given, graph, noun))
    except UnknownVertexError:
        if not isinstance(given, str) or (values := vertex_attribute(g, graph, given)) is None:
            raise
    if not len(vertices := marked(values, f"the attribute {given!r}")):
        raise InputError(f"the attribute {given!r} marks no vertex")
    return vertices


def picked_edges(graph: Graph, given: Any) -> Mask:
    """Those that `protected_edges` names."""
    is_picked = np.zeros(graph.m, dtype=bool)
    is_picked[EdgeFinder(graph).rows(given, mention("protected_edges"))] = True
    return is_picked


def is_by_label(given: Any, graph: Graph) -> bool:
    """Whether it is a series with a value for each label in its index, not for each edge in turn.

    Numbers may just count the rows, unless the index has a name.
    """
    if not (hasattr(given, "iloc") and given.ndim == 1 and shown_labels(graph)):
        return False
    keys, labels = (list(map(str, each)) for each in (given.index, graph.labels or ()))
    if keys == labels:
        return False
    if given.index.dtype.kind in "iu":
        return given.index.name is not None and set(keys) <= set(labels)
    return not set(keys).isdisjoint(labels)


class EdgeFinder:
    """Sets of edges, in which a pair or a label stands for all the edges that have it."""

    def __init__(self, graph: Graph) -> None:
        self._graph, self._names = graph, EdgeNames(graph)

    def rows(self, given: Any, what: str, bare_keys: bool = True) -> Indices:
        """Rising, from a mask, or from pairs, labels and triples (u, v, label or key).

        Without `bare_keys`, a multigraph's key is no label if several edges have it.
        """
        items = self._items(given, what)
        if isinstance(items, np.ndarray):
            if items.shape != (self._graph.m,):
                raise InputError(what + f" has {items.size:,} marks, for {self._graph.m:,} edges")
            return np.flatnonzero(items).astype(np.int32)
        ends = [tuple(item) for item in items if isinstance(item, _SEQUENCES)]
        found = [self.between([pair for pair in ends if len(pair) != 3], what).items]
        found += [self._keyed(triple, what) for triple in ends if len(triple) == 3]
        labels = (item for item in items if not isinstance(item, _SEQUENCES))
        found += [self._labelled(label, what, bare_keys) for label in labels]
        return distinct(np.concatenate(found)).astype(np.int32)

    def _items(self, given: Any, what: str) -> list[Any] | Mask:
        if isinstance(given, bytes) or not np.iterable(given) or hasattr(given, "columns"):
            raise InputTypeError(
                what + f" must be a collection of pairs or labels, not {reprlib.repr(given)}"
            )
        is_keyed = _has_marks(given) and is_by_label(given, self._graph)
        if is_keyed or isinstance(given, Mapping) or is_keyed_by_pairs(given):
            given = _marked_keys(given, what) if _has_values(given) else list(given)
        if getattr(given, "dtype", None) == np.bool_ and len(given):
            return np.asarray(given)
        items = given.tolist() if isinstance(given, np.ndarray) else list(given)
        is_mask = items and all(isinstance(item, bool | np.bool_) for item in items)
        return np.array(items, dtype=bool) if is_mask else items

    def between(self, pairs: list[Any], what: str) -> Lists:
        """The edges of each pair."""
        if not pairs:
            return Lists(np.zeros(1, dtype=np.int64), NO_INDICES)
        rows = self._names.between(ends := self._ends(pairs, what))
        if (lacking := first_true(rows.sizes() == 0)) is not None:
            u, v = self._graph.names.full_names(ends[lacking])
            raise InputError(what + f": the graph has no edge between {u!r} and {v!r}")
        return rows

    def _ends(self, pairs: list[Any], what: str) -> Indices:
        try:
            return self._graph.names.index_pairs(pairs)
        except UnknownVertexError as error:
            raise UnknownVertexError(what + f": the end {error}") from None
        except InputError as error:
            raise InputError(what + ": " + error.message) from None

    def _keyed(self, triple: tuple[Any, ...], what: str) -> Integers:
        u, v, key = triple
        ((one, other),) = self._ends([(u, v)], what).tolist()
        if not len(rows := self._names.labelled_between(one, other, key)):
            cause = f": no edge between {u!r} and {v!r} has the label or key {reprlib.repr(key)}"
            raise InputError(what + cause)
        return rows

    def _labelled(self, label: Any, what: str, bare_keys: bool) -> Integers:
        rows, labels = self._names.labelled(label), labels_of(self._graph)
        if not len(rows) or (not bare_keys and labels and labels.kind == "key" and len(rows) > 1):
            hint = ": one edge is written [(u, v)]" if label in self._graph.names else ""
            raise InputError(
                what + f": {reprlib.repr(label)} is neither a pair of vertices nor the label of "
                f"an edge{hint}"
            )
        return rows


def _has_marks(given: Any) -> bool:
    """A series of anything but truth values lists names."""
    if isinstance(given, Mapping):
        return _has_values(given)
    return hasattr(given, "items") and getattr(getattr(given, "dtype", None), "kind", "") == "b"


def _has_values(keyed: Any) -> bool:
    """NetworkX's nodes and edges, and a dict made of keys alone, are just their keys."""
    return not all(value is None or isinstance(value, Mapping) for _, value in keyed.items())


def _marked_keys(keyed: Any, what: str) -> list[Any]:
    items = list(keyed.items())
    return [items[at][0] for at in marked([value for _, value in items], what).tolist()]


def _is_empty(given: Collection[Any]) -> bool:
    return not (given.size if isinstance(given, np.ndarray) else len(given))


def _refuse_column_of_marks(given: Collection[Any], n: int, noun: str) -> None:
    if getattr(given, "ndim", 1) != 1 or len(given) != n or (n < 5 and isinstance(given, list)):
        return
    numbers = [int(item) for item in given if isinstance(item, int | np.integer)]
    if len(numbers) == n and (numbers.count(0) > 1 or (n > 2 and set(numbers) <= {0, 1})):
        raise InputError(f"the {noun}s look like a number for each vertex: list their names")


def _meaning(value: Any) -> float | str:
    """So that 3 is 3.0, and True is true."""
    text = "" if value is None else str(value).strip()
    return float(text) if is_number(text) else text.lower()
