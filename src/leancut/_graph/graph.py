"""The graph that every job works on."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Sequence
from copy import copy
from dataclasses import replace
from functools import cached_property
from typing import Any, Self

import numpy as np

from leancut import _core
from leancut._base.arrays import Indices, Lists, Mask, Positions, Weights, distinct, frozen
from leancut._base.errors import InputError, InputTypeError
from leancut._base.messages import mention, phrase
from leancut._base.pair_keys import packed
from leancut._base.public import public
from leancut._base.saved import Reader, Savable, Writer, require

from .adapters import Asked, EdgesLike, list_edges
from .checks import check_size, checked_snap, optional_flag
from .columns import Column, Table
from .edge_attributes import checked_names
from .features import Features
from .geo_extra import is_geoframe
from .geography import are_degrees, steps_in_km
from .labels import Labels
from .lines import Lengths, Lines, Shapes
from .listing import Attributes, Listing, Tidied, tidy
from .names import Names, number_names
from .notes import Noted
from .one_way import reads_arcs
from .selection import Where
from .table import Tabular
from .weights import has_zeros, saved_weights


@public
class Graph(Noted, Savable, Tabular):
    """An immutable graph. It is undirected, but to the jobs about failures from sources.

    Loops are dropped, and their vertices stay. Every job builds one from what it is given, so build
    it yourself to run several. It is no container, and is always true: `n` and `m` count its
    vertices and edges.

    Parameters
    ----------
    edges : array, iterable of pairs, table, sparse matrix or graph
        An (m, 2) integer array over the vertices 0..n-1, pairs of hashable names, a data frame or
        Arrow table, a SciPy sparse matrix, a dict of neighbours, a dict or series from pairs to
        weights or attributes, a graph of NetworkX, igraph or rustworkx, a GeoDataFrame of lines, or
        a network of pandapower.
    n : int, optional
        The number of vertices of a graph on 0..n-1, which may add isolated ones.
    multigraph : bool, optional
        Whether a repeated pair is several parallel edges, rather than one. By default it is one
        in arrays and pairs. A table's rows are judged by their further columns and by how many
        have a reverse, and refused where those leave it open.
    weights : sequence of numbers, str or True, optional
        A non-negative number for each edge: its capacity, or infinity if it cannot be cut. Or the
        name of an edge attribute or a column, or True for the values of a sparse matrix. False
        leaves out those of a dict from pairs.
    columns : two names or numbers, optional
        A table's two columns of ends.
    two_way : bool, optional
        Whether the input lists arcs, of which one and its reverse are one edge: two vertices get
        max(forward, backward) edges. It admits directed graphs, and is the default for OSMnx's.
    label : sequence of names, str or True, optional
        A name for each edge, or the attribute or column that has it. Rows with different labels
        are parallel edges. True puts keys or row numbers into the tables of results.
    copies : sequence of integers, str or True, optional
        How many parallel edges each row stands for, each with the row's weight and label. Or the
        attribute or column that says it, or True for what `weights=True` would take.
    where : mapping, optional
        From columns or edge attributes to the value, or the values, that a row must have, in any
        letter case. By default a row is left out if its in_service, active, status or BR_STATUS
        is false, and that column holds nothing but truth values. `{}` keeps every row.
    one_way : mask, str or bool, optional
        The edges that lead only from their first end to their second, or the attribute or column
        that marks them. True pairs arcs as `two_way` does, and takes those without a reverse.
        False takes none. By default they are the arcs whose `oneway` is true, and those without a
        reverse in a table of arcs that has further columns.
    edge_attributes : str, or several, optional
        Columns or edge attributes to keep, such as the one that `groups` names.
    snap : float, optional
        Join the ends of a GeoDataFrame's lines to other lines within this distance: in metres, or
        without a coordinate system in the map's units. Columns that name the ends are ignored.

    Attributes
    ----------
    n : int
    m : int
    edges : ndarray of int32, shape (m, 2)
        The ends of each edge as vertex indices, in the order given. A one-way edge's tail is first.
    weights : ndarray or None
        The weight of each edge: int64 if all are whole, and else float64.
    one_way : ndarray of bool, or None
        Which edges lead only from `edges[i, 0]` to `edges[i, 1]`. None if all lead both ways.
    names : Names
        The name of each vertex index.
    labels : list or None
    captions : tuple of str, or None
    multigraph : bool
        Whether repeated pairs were kept as parallel edges.
    notes : tuple of str
        How the input was read, and what was dropped or merged, in words.
    positions : ndarray of shape (n, 2), or None
        Where the source puts each vertex: x to the right and y up, NaN if nowhere.
    geographic : bool or None
        Whether `positions` are longitude and latitude. None if the source does not say.
    crs : str or None
        The coordinate system of `positions` and `shapes` that the source states: a code such as
        "EPSG:4326", or well-known text.
    shapes : sequence of arrays, or None
    lengths : ndarray of float64, or None
    edge_captions : tuple of str, or None
        What a map calls each edge, such as the name of its street. They may repeat, or be "".
    unit : str or None
        That of the attributes "demand" and "supply", such as "MW", if the format says it.
    attributes : dict from str to tuple, or None
        Each vertex's text or None, for the attributes that `read_graph` was asked for, and for a
        power grid's "demand" and "supply".
    edge_attributes : dict from str to tuple, or None
        Each edge's text or None, for those that were asked for. The values of a list, and those
        of rows that became one edge, are joined by ";".
    is_thinned : bool

    Raises
    ------
    InputError, InputTypeError
        If `edges` is none of the above, is directed, or does not fit the other arguments.

    See Also
    --------
    read_graph : A graph from a file.
    EdgeStream : For more edges than fit in memory.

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
    weights: Weights | None
    names: Names
    multigraph: bool
    notes: tuple[str, ...]
    positions: Positions | None = None
    geographic: bool | None = None
    crs: str | None = None
    unit: str | None = None
    attributes: Attributes | None = None
    one_way: Mask | None = None
    edge_attributes: Attributes | None = None
    _is_thinned: bool = False
    _labels: Labels | None = None
    _shapes: Shapes | None = None  # these two only as the source gives them
    _lengths: Lengths | None = None
    edge_captions: tuple[str, ...] | None = None
    _idle: tuple[Any, ...] = ()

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
        copies: Iterable[int] | str | bool | None = None,
        where: Where | None = None,
        one_way: Iterable[bool] | str | bool | None = None,
        edge_attributes: str | Iterable[str] | None = None,
        snap: float | None = None,
    ) -> None:
        if isinstance(edges, Graph):
            raise InputTypeError("this is a leancut Graph already: pass it on as it is")
        asked = Asked(
            n,
            None if multigraph is None else bool(multigraph),
            weights,
            columns,
            reads_arcs(one_way, optional_flag(two_way, mention("two_way"))),
            label,
            copies,
            where,
            one_way,
            None if edge_attributes is None else checked_names(edge_attributes),
            None if snap is None else checked_snap(snap),
        )
        if is_geoframe(edges):
            from .layers.edges import list_geoframe

            listing = list_edges(edges, asked, list_geoframe)
        elif snap is None:
            listing = list_edges(edges, asked)
        else:
            raise InputError(phrase("{snap} is for the lines of a GeoDataFrame"))
        self._build(tidy(listing), listing.notes)

    def _build(self, tidied: Tidied, notes: Iterable[str]) -> None:
        listing = tidied.listing
        self._set(edges=listing.edges, weights=listing.weights, names=listing.names)
        self._set(multigraph=bool(listing.multigraph))
        self._set_notes((*notes, *tidied.notes))
        self._set(positions=listing.positions, geographic=listing.geographic)
        self._set(attributes=listing.attributes, _idle=listing.idle)
        self._set(_labels=listing.labels, crs=listing.crs, unit=listing.unit)
        if lines := listing.lines:
            if lines.shapes is not None and self.positions is not None:
                lines = lines._replace(shapes=lines.shapes.fitted(self.positions, self.edges))
            self._set_lines(lines)
        if listing.arrows is not None and listing.arrows.any():
            self._set(one_way=listing.arrows != 0)
        if kept := listing.edge_attributes:
            self._set(edge_attributes={name: tuple(texts) for name, texts in kept.items()})

    def _set_lines(self, lines: Lines) -> None:
        self._set(_shapes=None if self.positions is None else lines.shapes, _lengths=lines.lengths)
        if lines.captions is not None and lines.captions.any():
            self._set(edge_captions=tuple(lines.captions))

    def _lines(self) -> Lines | None:
        captions = self.edge_captions and np.array(self.edge_captions, dtype=object)
        found: Any = self._shapes, self._lengths, captions
        return Lines(*found) if any(each is not None for each in found) else None

    @property
    def n(self) -> int:
        """The number of vertices."""
        return len(self.names)

    @property
    def m(self) -> int:
        """The number of edges: each parallel edge counts, and a weighted edge counts once."""
        return len(self.edges)

    @property
    def captions(self) -> tuple[str, ...] | None:
        """The label of each vertex, where those are not the names. They may repeat, or be ""."""
        return self.names.captions

    @cached_property
    def shapes(self) -> Shapes | None:
        """The points of each edge. None without `positions`.

        `shapes[i]` has a row (x, y) for each, from `edges[i, 0]` to `edges[i, 1]`. All lie in the
        one array `shapes.points`, from `shapes.begin[i]` up to `shapes.begin[i + 1]`.
        An edge that the source does not draw is straight, or has no points if an end lies nowhere.
        """
        if self._shapes is None and self.positions is not None:
            return Shapes.straight(self.positions, self.edges)
        return self._shapes

    @cached_property
    def lengths(self) -> Lengths | None:
        """The length of each edge in km, or NaN. None if nothing tells it.

        It is what the source states, or else measured along the shape.
        """
        if self._lengths is not None or not self.geographic or self.shapes is None:
            return self._lengths
        points = self.shapes.points
        return frozen(self.shapes.sums(steps_in_km(points))) if are_degrees(points).all() else None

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
        """A row for each edge, and then a loop at each vertex that the table would else lose.

        Parallel edges all start at one end, since a row and its reverse would be read as one edge.
        Only a one-way edge starts at its tail, and has 1 in a column `oneway`.
        """
        first = _core.first_copies(self.n, self.edges) if self.multigraph else ()
        edges = self.edges.take(first, axis=0) if len(first) else self.edges
        if self.one_way is not None:
            edges = np.where(self.one_way[:, None], self.edges, edges)
        lone = np.flatnonzero(np.bincount(self.edges.ravel(), minlength=self.n) == 0)
        table = {
            title: Column(np.concatenate([ends, lone], dtype=np.int32), self.names)
            for title, ends in zip(("source", "target"), edges.T, strict=True)
        }
        if self.weights is not None:
            table["weight"] = Column(np.pad(self.weights, (0, len(lone))))
        if self.one_way is not None:
            table["oneway"] = Column(np.pad(self.one_way, (0, len(lone))).astype(np.int32))
        if self._labels and self._labels.shown:
            is_edge = np.arange(self.m + len(lone)) < self.m
            table["label"] = self._labels.column(np.arange(self.m)).spread(is_edge)
        return table

    def features(self, graph: Graph) -> Features:
        """What a map shows: each edge, and each vertex that has none."""
        table = self.table()
        ends = table["source"].values
        rows = np.arange(len(ends) + 1)
        edges = Lists(np.minimum(rows, self.m), np.arange(self.m))
        lone = Lists(np.maximum(rows - self.m, 0), ends[self.m :])
        return Features(table, edges, lone, Lists(0 * rows, self.edges[:0]))

    def __repr__(self) -> str:
        kinds = ", multigraph" if self.multigraph else ""
        kinds += "" if self.weights is None else ", weighted"
        return f"Graph(n={self.n}, m={self.m}{kinds})"

    def __setstate__(self, state: dict[str, object]) -> None:
        """A pickle may hold the captions beside the names, which its results share."""
        captions = state.pop("captions", None)
        super().__setstate__(state)
        if captions:
            self.names._set(captions=captions)

    def _write_parts(self, out: Writer) -> None:
        out.part(self.names)
        out.fields(hypergraph=False, multigraph=self.multigraph, thinned=self._is_thinned)
        out.fields(captions=self.captions is not None)
        out.values(notes=self.notes)
        out.arrays(weights=self.weights)
        if has_zeros(self.weights):
            out.needs_version(4)
        out.arrays(edges=self.edges, positions=self.positions)
        if self.one_way is not None:
            out.needs_version(5)
            out.arrays(one_way=np.flatnonzero(self.one_way).astype(np.int32))
        if self.geographic is not None:
            out.fields(geographic=self.geographic)
        for key, text in (("crs", self.crs), ("unit", self.unit)):
            if text is not None:
                out.needs_version(5)
                out.fields(**{key: text})
        if lines := self._lines():
            lines.write_parts(out)
        if self._labels is not None:
            self._labels._write_parts(out)
        if self.attributes:
            out.needs_version(3)
            out.fields(attributes=True)
            out.values(attribute_names=self.attributes, attribute_texts=self.attributes.values())
        if kept := self.edge_attributes:
            out.needs_version(5)
            out.fields(edge_attributes=True)
            out.values(edge_attribute_names=kept, edge_attribute_texts=kept.values())

    @classmethod
    def _read_parts(cls, saved: Reader) -> Self:
        n = len(names := saved.part(Names))
        edges = saved.indices("edges", n).reshape(-1, 2)
        check_size(n, m := len(edges))
        low, high = np.minimum(*edges.T), np.maximum(*edges.T)
        require((low != high).all(), "an edge is a loop")
        if not (multigraph := saved.field("multigraph", bool)):
            require(len(distinct(packed(low, high))) == m, "an edge repeats")
        points = saved.floats("positions", 2 * n).reshape(n, 2) if saved.has("positions") else None
        graph = cls.__new__(cls)
        graph._set(edges=edges, weights=saved_weights(saved, "weights", m, zeros=True), names=names)
        graph._set(multigraph=multigraph, notes=saved.texts("notes"), positions=points)
        graph._set(_is_thinned=saved.field("thinned", bool))
        if saved.has("one_way") and len(marked := saved.indices("one_way", m)):
            graph._set(one_way=np.bincount(marked, minlength=m) > 0)
        if saved.has_field("geographic"):
            graph._set(geographic=saved.field("geographic", bool))
        graph._set(**{k: saved.field(k, str) for k in ("crs", "unit") if saved.has_field(k)})
        graph._set_lines(Lines.read_parts(saved, m))
        if saved.has_field("label_kind"):
            graph._set(_labels=Labels._read_parts(saved, m))
        if saved.has_field("attributes"):
            graph._set(attributes=_saved_attributes(saved, "attribute", n))
        if saved.has_field("edge_attributes"):
            graph._set(edge_attributes=_saved_attributes(saved, "edge_attribute", m))
        return graph


def _saved_attributes(saved: Reader, kind: str, n: int) -> Attributes:
    columns = saved.values(f"{kind}_texts")
    for texts in columns:
        is_whole = type(texts) is tuple and len(texts) == n
        require(is_whole and all(isinstance(t, str | None) for t in texts), "an attribute is wrong")
    return dict(zip(saved.texts(f"{kind}_names"), columns, strict=True))


def graph_of_indices(
    edges: Indices, names: Names, *, multigraph: bool = False, weights: Any = None
) -> Graph:
    """Takes over an (m, 2) int32 array of indices into `names`; loops and repeats may occur."""
    return graph_of(tidy(Listing(np.ascontiguousarray(edges), names, weights, None, multigraph)))


def bare_graph(source: EdgesLike) -> Graph:
    """`Graph(source)`, without a look at any attributes."""
    return graph_of(tidy(list_edges(source, Asked(where={}, one_way=False, vertex_data=False))))


def graph_of(tidied: Tidied, notes: Iterable[str] = (), *, thinned: bool = False) -> Graph:
    graph = Graph.__new__(Graph)
    graph._build(tidied, notes)
    graph._set(_is_thinned=thinned)
    return graph


def listing_of(graph: Graph) -> Listing:
    """Its edges are no arcs, so none pairs with another."""
    kept = (graph.edge_attributes or {}).items()
    return Listing(
        graph.edges,
        graph.names,
        graph.weights,
        graph._labels,
        graph.multigraph,
        can_pair=np.zeros(graph.m, dtype=bool),
        positions=graph.positions,
        geographic=graph.geographic,
        arrows=None if graph.one_way is None else graph.one_way.astype(np.int8),
        edge_attributes={name: np.array(texts, dtype=object) for name, texts in kept} or None,
        lines=graph._lines(),
        crs=graph.crs,
        unit=graph.unit,
    )


def with_idle_vertices(graph: Graph) -> Graph | None:
    """With a vertex without edges for each that its file has out of service, if there are any."""
    if not graph._idle:
        return None
    vertices, names = number_names([*graph.names, *graph._idle])
    listing = Listing(vertices[graph.edges], names, graph.weights, graph._labels, graph.multigraph)
    return graph_of(tidy(replace(listing, arrows=listing_of(graph).arrows)))


def without_arrows(graph: Graph) -> Graph:
    graph = copy(graph)
    graph._set(one_way=None)
    return graph


def labels_of(graph: Graph) -> Labels | None:
    return graph._labels


def without_parallel_edges(graph: Graph) -> Graph:
    """For the jobs that count vertices. A multigraph loses its weights, labels and arrows too."""
    return graph_of_indices(graph.edges, graph.names) if graph.multigraph else graph
