"""The graph that every job works on."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from copy import copy
from typing import Any, Self

import numpy as np

from .. import _core
from .._arrays import Indices, Positions, Weights, distinct, edges_where
from .._errors import InputError, InputTypeError
from .._saved import Reader, Savable, Writer, require
from .._wording import count
from .adapters import EdgesLike, number_edges
from .checks import check_size
from .names import Names
from .table import Column, Table, Tabular
from .weights import BadWeightError, checked_weights, saved_weights

_DROPPED = (
    ("dropped {}", "loop"),
    ("merged {}", "repeated pair"),
    ("dropped {} of weight 0", "edge"),
)


class Graph(Savable, Tabular):
    """An immutable undirected graph.

    Loops are dropped, and their vertices stay.

    Parameters
    ----------
    edges : array, iterable of pairs, table, sparse matrix or graph
        An (m, 2) integer array over the vertices 0..n-1, pairs of hashable names, a data frame or
        Arrow table, a SciPy sparse matrix, or a graph of NetworkX, igraph or rustworkx.
    n : int, optional
        The number of vertices of a graph on 0..n-1, which may add isolated ones.
    multigraph : bool, default False
        Whether a repeated pair is several parallel edges, rather than one.
    weights : sequence of numbers, str or True, optional
        A non-negative number for each edge: its capacity, or infinity if it cannot be cut. Or the
        name of an edge attribute or a column, or True for the values of a sparse matrix.
    columns : two names or numbers, optional
        A table's two columns of ends.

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
    _is_thinned: bool = False

    def __init__(
        self,
        edges: EdgesLike,
        n: int | None = None,
        *,
        multigraph: bool = False,
        weights: Iterable[float] | str | bool | None = None,
        columns: Sequence[int | str] | None = None,
    ) -> None:
        if isinstance(edges, Graph):
            raise InputTypeError("this is a leancut Graph already: pass it on as it is")
        source = number_edges(edges, n, weights, columns)
        self._build(source.edges, source.names, multigraph or source.multigraph, source.weights, ())

    def _build(
        self, edges: Indices, names: Names, multigraph: bool, weights: Any, notes: Iterable[str]
    ) -> None:
        check_size(len(names), len(edges))
        if weights is not None:
            try:
                weights = checked_weights(weights, len(edges))
            except BadWeightError as error:
                u, v = names.take(edges[error.at])
                raise InputError(f"{error}: it is the row {u!r}-{v!r}") from None
        edges, weights, dropped = _tidy(edges, weights, names, multigraph)
        notes = [*notes]
        for number, (note, noun) in zip(dropped, _DROPPED, strict=True):
            notes += [note.format(count(number, noun))] * bool(number)
        self._set(
            edges=edges,
            weights=weights,
            names=names,
            multigraph=bool(multigraph),
            notes=tuple(notes),
        )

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

    def table(self) -> Table:
        """A row for each edge, and then a loop at each vertex that the table would else lose."""
        lone = np.flatnonzero(np.bincount(self.edges.ravel(), minlength=self.n) == 0)
        table = {
            title: Column(np.concatenate([ends, lone], dtype=np.int32), self.names)
            for title, ends in zip(("source", "target"), self.edges.T, strict=True)
        }
        if self.weights is not None:
            table["weight"] = Column(np.pad(self.weights, (0, len(lone))))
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
        return graph


def graph_of_indices(
    edges: Indices,
    names: Names,
    *,
    multigraph: bool = False,
    weights: Any = None,
    notes: Iterable[str] = (),
    positions: Positions | None = None,
    captions: tuple[str, ...] | None = None,
) -> Graph:
    """Takes over an (m, 2) int32 array of indices into `names`; loops and repeats may occur."""
    graph = Graph.__new__(Graph)
    graph._build(np.ascontiguousarray(edges), names, multigraph, weights, notes)
    graph._set(positions=positions, captions=captions)
    return graph


def with_notes(graph: Graph, notes: tuple[str, ...], *, thinned: bool = False) -> Graph:
    graph = copy(graph)
    graph._set(notes=notes, _is_thinned=thinned or graph.is_thinned)
    return graph


def has_parallel_edges(edges: Indices) -> bool:
    _, _, repeats = _core.simplify(edges)
    return repeats > 0


def _tidy(
    edges: Indices, weights: Weights | None, names: Names, multigraph: bool
) -> tuple[Indices, Weights | None, tuple[int, int, int]]:
    """What stays, and how many edges were dropped for each of the reasons in `_DROPPED`."""
    if weights is None and not multigraph:
        ends, loops, repeats = _core.simplify(edges)
        return ends.reshape(-1, 2) if loops or repeats else edges, None, (loops, repeats, 0)

    def keep(mask: Any) -> int:
        nonlocal edges, weights
        if lost := len(mask) - int(np.count_nonzero(mask)):
            edges, weights = edges_where(edges, mask), None if weights is None else weights[mask]
        return lost

    loops, repeats = keep(edges[:, 0] != edges[:, 1]), 0
    if weights is None:
        return edges, None, (loops, 0, 0)
    if not multigraph and len(first := _core.first_copies(len(names), edges)):
        _require_equal_weights(edges, weights, first, names)
        repeats = keep(first == np.arange(len(first), dtype=np.int32))
    zeros = keep(weights > 0)
    return edges, weights, (loops, repeats, zeros)


def _require_equal_weights(edges: Indices, weights: Weights, first: Indices, names: Names) -> None:
    for at in np.flatnonzero(weights != weights[first])[:1]:
        u, v = names.take(edges[at])
        raise InputError(
            f"the pair {u!r}-{v!r} is listed with the weights {weights[first[at]]} and "
            f"{weights[at]}; to add them up, ask for a multigraph"
        )
