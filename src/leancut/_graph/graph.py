"""The graph that every job works on."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Sequence
from copy import copy
from typing import Any, Self

import numpy as np

from .. import _core
from .._arrays import Indices, Positions, Weights, distinct
from .._errors import InputTypeError, RepeatedRowsWarning, warn
from .._saved import Reader, Savable, Writer, require
from .._wording import count
from .adapters import Asked, EdgesLike, list_edges
from .checks import check_size, optional_flag
from .labels import Labels
from .listing import Attributes, Listing, Tidied, tidy
from .names import Names
from .table import Column, Table, Tabular
from .weights import saved_weights


class Graph(Savable, Tabular):
    """An immutable undirected graph.

    Loops are dropped, and their vertices stay.

    Parameters
    ----------
    edges : array, iterable of pairs, table, sparse matrix or graph
        An (m, 2) integer array over the vertices 0..n-1, pairs of hashable names, a data frame or
        Arrow table, a SciPy sparse matrix, a dict of neighbours, or a graph of NetworkX, igraph or
        rustworkx.
    n : int, optional
        The number of vertices of a graph on 0..n-1, which may add isolated ones.
    multigraph : bool, optional
        Whether a repeated pair is several parallel edges, rather than one. By default it is one,
        with a `RepeatedRowsWarning` if a table repeats it in the same direction.
    weights : sequence of numbers, str or True, optional
        A non-negative number for each edge: its capacity, or infinity if it cannot be cut. Or the
        name of an edge attribute or a column, or True for the values of a sparse matrix.
    columns : two names or numbers, optional
        A table's two columns of ends.
    two_way : bool, optional
        Whether the input lists arcs, of which one and its reverse are one edge: two vertices get
        max(forward, backward) edges. It admits directed graphs, and is the default for OSMnx's.
    label : sequence of names, str or True, optional
        A name for each edge, or the attribute or column that has it. Rows with different labels
        are parallel edges. True puts keys or row numbers into the tables of results.

    Raises
    ------
    InputError, InputTypeError
        If `edges` is none of the above, is directed, or does not fit the other arguments.

    Examples
    --------
    >>> g = Graph([("a", "b"), ("b", "a"), ("b", "c"), ("d", "d")])
    >>> g
    Graph(n=4, m=2)
    >>> g.edges.tolist(), list(g.names)
    ([[0, 1], [1, 2]], ['a', 'b', 'c', 'd'])
    >>> g.notes
    ('dropped 1 loop', 'merged 1 repeated pair')
    """

    edges: Indices
    """The ends of each edge as vertex indices, shape (m, 2), in the order given."""
    weights: Weights | None
    """The positive weight of each edge: int64 if all are whole, and else float64. Or None."""
    names: Names
    """The name of each vertex index."""
    multigraph: bool
    """Whether repeated pairs were kept as parallel edges."""
    notes: tuple[str, ...]
    """How the input was read, and what was dropped or merged, in words."""
    positions: Positions | None = None
    """Where the file draws each vertex: shape (n, 2), x to the right and y up, NaN if nowhere."""
    captions: tuple[str, ...] | None = None
    """The file's label of each vertex, where those are not the names. They may repeat, or be ""."""
    attributes: Attributes | None = None
    """The vertex attributes that `read_graph` was asked for: each vertex's text, or None."""
    _is_thinned: bool = False
    _labels: Labels | None = None
    _doubtful: int = 0

    def __init__(
        self,
        edges: EdgesLike,
        n: int | None = None,
        *,
        multigraph: bool | None = None,
        weights: Iterable[float] | str | bool | None = None,
        columns: Sequence[int | str] | None = None,
        two_way: bool | None = None,
        label: Iterable[Hashable] | str | bool | None = None,
    ) -> None:
        if isinstance(edges, Graph):
            raise InputTypeError("this is a leancut Graph already: pass it on as it is")
        asked = Asked(
            n,
            None if multigraph is None else bool(multigraph),
            weights,
            columns,
            optional_flag(two_way, "two_way"),
            label,
        )
        self._build(tidy(list_edges(edges, asked)), ())
        warn_of_repeats(self, "the table")

    def _build(self, tidied: Tidied, notes: Iterable[str]) -> None:
        listing = tidied.listing
        self._set(edges=listing.edges, weights=listing.weights, names=listing.names)
        self._set(multigraph=bool(listing.multigraph), notes=(*notes, *tidied.notes))
        self._set(positions=listing.positions, captions=listing.captions)
        self._set(attributes=listing.attributes)
        self._set(_labels=listing.labels, _doubtful=tidied.doubtful)

    @property
    def n(self) -> int:
        """The number of vertices."""
        return len(self.names)

    @property
    def m(self) -> int:
        """The number of edges: each parallel edge counts, and a weighted edge counts once."""
        return len(self.edges)

    @property
    def is_thinned(self) -> bool:
        """Whether it has only those edges of a stream that a job needed."""
        return self._is_thinned

    @property
    def labels(self) -> list[Any] | None:
        """The name of each edge: what `label` gave, or a multigraph's key, or a table's row number.

        Rows count from 0, below any header. None if the source has no such thing.
        """
        return None if self._labels is None else self._labels.values(np.arange(self.m))

    def table(self) -> Table:
        """A row for each edge, and then a loop at each vertex that the table would else lose."""
        lone = np.flatnonzero(np.bincount(self.edges.ravel(), minlength=self.n) == 0)
        table = {
            title: Column(np.concatenate([ends, lone], dtype=np.int32), self.names)
            for title, ends in zip(("source", "target"), self.edges.T, strict=True)
        }
        if self.weights is not None:
            table["weight"] = Column(np.pad(self.weights, (0, len(lone))))
        if self._labels and self._labels.shown:
            is_edge = np.arange(self.m + len(lone)) < self.m
            table["label"] = self._labels.column(np.arange(self.m)).spread(is_edge)
        return table

    def __repr__(self) -> str:
        kinds = ", multigraph" * self.multigraph + ", weighted" * (self.weights is not None)
        return f"Graph(n={self.n}, m={self.m}{kinds})"

    def _write_parts(self, out: Writer) -> None:
        out.part(self.names)
        out.fields(hypergraph=False, multigraph=self.multigraph, thinned=self._is_thinned)
        out.fields(captions=self.captions is not None)
        out.values(notes=self.notes)
        out.arrays(weights=self.weights)
        out.values(captions=self.captions)
        out.arrays(edges=self.edges, positions=self.positions)
        if self._labels is not None:
            self._labels._write_parts(out)
        if self.attributes:
            out.needs_version(3)
            out.fields(attributes=True)
            out.values(attribute_names=self.attributes, attribute_texts=self.attributes.values())

    @classmethod
    def _read_parts(cls, saved: Reader) -> Self:
        n = len(names := saved.part(Names))
        edges = saved.indices("edges", n).reshape(-1, 2)
        check_size(n, m := len(edges))
        low, high = np.minimum(*edges.T), np.maximum(*edges.T)
        require((low != high).all(), "an edge is a loop")
        if not (multigraph := saved.field("multigraph", bool)):
            require(len(distinct(low.astype(np.int64) << 32 | high)) == m, "an edge repeats")
        captions = saved.texts("captions") if saved.field("captions", bool) else None
        require(captions is None or len(captions) == n, "there is not one caption for each vertex")
        points = saved.floats("positions", 2 * n).reshape(n, 2) if saved.has("positions") else None
        graph = cls.__new__(cls)
        graph._set(edges=edges, weights=saved_weights(saved, "weights", m), names=names)
        graph._set(multigraph=multigraph, notes=saved.texts("notes"), positions=points)
        graph._set(captions=captions, _is_thinned=saved.field("thinned", bool))
        if saved.has_field("label_kind"):
            graph._set(_labels=Labels._read_parts(saved, m))
        if saved.has_field("attributes"):
            graph._set(attributes=_saved_attributes(saved, n))
        return graph


def _saved_attributes(saved: Reader, n: int) -> Attributes:
    columns = saved.values("attribute_texts")
    for texts in columns:
        is_whole = type(texts) is tuple and len(texts) == n
        require(is_whole and all(isinstance(t, str | None) for t in texts), "an attribute is wrong")
    return dict(zip(saved.texts("attribute_names"), columns, strict=True))


def graph_of_indices(
    edges: Indices, names: Names, *, multigraph: bool = False, weights: Any = None
) -> Graph:
    """Takes over an (m, 2) int32 array of indices into `names`; loops and repeats may occur."""
    return graph_of(tidy(Listing(np.ascontiguousarray(edges), names, weights, None, multigraph)))


def graph_of(tidied: Tidied, notes: Iterable[str] = (), *, thinned: bool = False) -> Graph:
    graph = Graph.__new__(Graph)
    graph._build(tidied, notes)
    graph._set(_is_thinned=thinned)
    return graph


def listing_of(graph: Graph) -> Listing:
    """Its edges have no direction, so none pairs with another."""
    can_pair = np.zeros(graph.m, dtype=bool)
    return Listing(
        graph.edges, graph.names, graph.weights, graph._labels, graph.multigraph, False, can_pair
    )


def labels_of(graph: Graph) -> Labels | None:
    return graph._labels


def doubtful_repeats(graph: Graph) -> int:
    """How many merged rows repeated a pair in the same direction, with no word from the caller."""
    return graph._doubtful


def warn_of_repeats(graph: Graph, source: str) -> None:
    if graph._doubtful:
        warn(
            f"{source} has {count(graph._doubtful, 'repeat')} of a pair in the same direction, "
            "merged into one edge each time: pass multigraph=True to keep them as parallel edges, "
            "two_way=True to do so where each edge is listed in both directions, or "
            "multigraph=False to merge them without this warning",
            RepeatedRowsWarning,
        )


def with_notes(graph: Graph, notes: tuple[str, ...]) -> Graph:
    graph = copy(graph)
    graph._set(notes=notes)
    return graph


def has_parallel_edges(edges: Indices) -> bool:
    _, _, repeats = _core.simplify(edges)
    return repeats > 0


def without_parallel_edges(graph: Graph) -> Graph:
    """For the jobs that count vertices. A multigraph loses its weights and labels too."""
    return graph_of_indices(graph.edges, graph.names) if graph.multigraph else graph
