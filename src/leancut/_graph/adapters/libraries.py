"""The graph objects of other libraries. One that the caller has not imported is never loaded."""

from __future__ import annotations

import sys
from collections.abc import Callable, Iterable
from dataclasses import replace
from itertools import chain, compress
from operator import itemgetter
from typing import Any

import numpy as np

from leancut._base.errors import InputError, InputTypeError
from leancut._base.messages import phrase
from leancut._base.pair_keys import packed

from ..checks import check_size
from ..labels import Labels
from ..listing import Listing
from ..names import Names, number_names
from ..two_way import is_street_network
from ..vertex_data import VertexData
from .asked import Asked
from .attributes import keys_of, with_attributes, with_copies, with_vertex_data
from .models import list_model
from .pandapower import pandapower_model, tables_of


def _directed(call: str) -> InputTypeError:
    remedy = phrase("pass {}, or {two_way=True} to pair each arc with its reverse", call)
    remedy += phrase(", or {one_way=True} to keep the direction of those without one too")
    return InputTypeError("the graph is directed: " + remedy)


def converter_for(source: Any) -> Callable[[Any, Asked], Listing] | None:
    """What lists this object's edges, if it comes from a known library."""
    for module, kind, convert in (
        ("networkx", "Graph", _from_networkx),
        ("igraph", "Graph", _from_igraph),
        ("rustworkx", "PyGraph", _from_rustworkx),
        ("rustworkx", "PyDiGraph", _from_rustworkx),
        ("pandapower.auxiliary", "pandapowerNet", _from_pandapower),
        ("scipy.sparse", "sparray", _from_sparse),
        ("scipy.sparse", "spmatrix", _from_sparse),
    ):
        if isinstance(source, getattr(sys.modules.get(module), kind, ())):
            return convert
    return None


def _from_networkx(graph: Any, asked: Asked) -> Listing:
    """The edges in the order of `graph.edges`, without a Python step for each."""
    is_directed, is_osmnx = graph.is_directed(), _is_osmnx(graph)
    if is_directed and not (is_osmnx or asked.admits_arcs):
        raise _directed("graph.to_undirected()")
    names = Names(tuple(graph))
    rows = dict(graph.adjacency())
    if hasattr(graph, "_graph"):  # a view, whose rows may count neighbours that they hide
        rows = {u: {v: row[v] for v in row} for u, row in rows.items()}
    position = names._index_of.__getitem__
    degrees = np.fromiter(map(len, rows.values()), np.int64)
    order = np.fromiter(map(position, rows), np.int32)
    tails = order.repeat(degrees)
    heads = np.fromiter(map(position, chain.from_iterable(rows.values())), np.int32)
    turn = order.argsort()
    listed = np.ones(len(tails), dtype=bool) if is_directed else turn[tails] <= turn[heads]
    edges, labels = np.column_stack([tails[listed], heads[listed]]), None
    every = chain.from_iterable(row.values() for row in rows.values())
    records: Iterable[Any] = compress(every, listed.tolist())
    if graph.is_multigraph():
        keys = list(records)
        records = chain.from_iterable(parallel.values() for parallel in keys)
        edges = edges.repeat(np.fromiter(map(len, keys), np.int64), axis=0)
        labels = Labels.of("key", chain.from_iterable(keys), shown=True)
    listing = Listing(edges, names, None, labels, graph.is_multigraph() or None, is_directed)
    if asked.vertex_data and any(nodes := list(map(itemgetter(1), graph.nodes(data=True)))):
        listing = with_vertex_data(listing, VertexData.of_records(nodes, graph.graph.get("crs")))
    has_attributes = is_directed or asked.reads_attributes or listing.positions is not None
    return with_attributes(
        listing if is_directed else _undirected(listing),
        asked,
        sorted(set().union(*records), key=str) if has_attributes else (),
        lambda name: [value for _, _, value in graph.edges(data=name)],
    )


def _is_osmnx(graph: Any) -> bool:
    """By its maker's mark, or by its first edge, since a copy may have lost that."""
    first = next(iter(graph.edges(data=True)), None) if graph.is_multigraph() else None
    is_marked = str(graph.graph.get("created_with")).startswith("OSMnx")
    return is_marked or (first is not None and is_street_network(first[2]))


def _undirected(listing: Listing) -> Listing:
    return replace(listing, can_pair=np.zeros(len(listing.edges), dtype=bool))


def _from_igraph(graph: Any, asked: Asked) -> Listing:
    if graph.is_directed() and not asked.admits_arcs:
        raise _directed('graph.as_undirected(mode="collapse")')
    names, titles = Names(range(graph.vcount())), set(graph.vs.attributes())
    if "name" in titles and _can_name(labels := tuple(graph.vs["name"])):
        names, titles = Names(labels), titles - {"name"}
    edges = np.fromiter(chain.from_iterable(graph.get_edgelist()), np.int32).reshape(-1, 2)
    listing = Listing(edges, names, None, None, graph.has_multiple() or None, graph.is_directed())
    crs = graph["crs"] if "crs" in graph.attributes() else None
    listing = with_vertex_data(listing, VertexData(titles, graph.vs.get_attribute_values, crs))
    return with_attributes(
        listing if graph.is_directed() else _undirected(listing),
        asked,
        graph.es.attributes(),
        lambda name: graph.es[name] if name in graph.es.attributes() else [None] * len(edges),
    )


def _can_name(labels: tuple[Any, ...]) -> bool:
    try:
        return len({x for x in labels if x is not None and x == x}) == len(labels)
    except TypeError:  # not hashable
        return False


def _from_rustworkx(graph: Any, asked: Asked) -> Listing:
    if (is_directed := hasattr(graph, "in_degree")) and not asked.admits_arcs:
        raise _directed("graph.to_undirected(multigraph=False)")
    _, names = number_names(list(graph.node_indices()))
    edges = names.indices(np.asarray(graph.edge_list()).astype(np.int64).ravel()).reshape(-1, 2)
    listing = Listing(edges, names, None, None, graph.has_parallel_edges() or None, is_directed)
    payloads = graph.nodes()
    if any(issubclass(kind, dict) for kind in set(map(type, payloads))):
        nodes = [payload if isinstance(payload, dict) else {} for payload in payloads]
        crs = graph.attrs.get("crs") if isinstance(graph.attrs, dict) else None
        listing = with_vertex_data(listing, VertexData.of_records(nodes, crs))
    if asked.weights is True:
        listing, asked = replace(listing, weights=graph.edges()), asked._replace(weights=None)
    if asked.copies is True:
        listing, asked = with_copies(listing, graph.edges()), asked._replace(copies=None)
    return with_attributes(
        listing if is_directed else _undirected(listing),
        asked,
        keys_of(graph.edges()),
        lambda name: [data.get(name) if isinstance(data, dict) else None for data in graph.edges()],
    )


def _from_pandapower(net: Any, asked: Asked) -> Listing:
    return list_model(pandapower_model(tables_of(net), asked), asked)


def _from_sparse(matrix: Any, asked: Asked) -> Listing:
    if matrix.ndim != 2 or matrix.shape[0] != matrix.shape[1]:
        raise InputError(f"an adjacency matrix must be square, not of the shape {matrix.shape}")
    if asked.weights is not None and asked.weights is not True:
        raise InputTypeError("a sparse matrix holds its own weights: pass weights=True")
    if asked.copies is not None and asked.copies is not True:
        raise InputTypeError(phrase("a sparse matrix holds its own copies: pass {copies=True}"))
    if not isinstance(asked.one_way, bool | None):
        raise InputTypeError(phrase("a sparse matrix holds its own arcs: pass {one_way=True}"))
    n, has_values = matrix.shape[0], bool(asked.weights or asked.copies)
    check_size(n, 0)
    entries = matrix.tocoo(copy=True)
    if matrix.format in ("bsr", "dia"):  # their zeros only fill up blocks and diagonals
        entries.eliminate_zeros()
    if has_values and entries.dtype.kind in "biu":
        entries.data = _summable(entries.data, repeats=not entries.has_canonical_format)
    rows = entries.tocsr()  # adds up repeated entries, and keeps zeros
    rows.sort_indices()  # the entries of a DOK matrix claim to be in order, and are not
    entries = rows.tocoo(copy=True)
    upper, lower = entries.row < entries.col, entries.row > entries.col
    kept = np.ones(len(upper), dtype=bool)
    if has_values and not asked.two_way and (is_zero := entries.data == 0).any():
        rows.eliminate_zeros()  # they give the matrix no direction
        kept, upper, lower = ~_are_spare_zeros(entries, is_zero), upper & ~is_zero, lower & ~is_zero
    if upper.any() and lower.any() and not asked.two_way:
        _require_symmetry(rows, values=has_values)
        kept &= ~lower
    edges = np.column_stack([entries.row[kept], entries.col[kept]]).astype(np.int32)
    listing = Listing(edges, Names(range(n)), entries.data[kept] if asked.weights else None)
    return with_copies(listing, entries.data[kept]) if asked.copies else listing


def _are_spare_zeros(entries: Any, is_zero: Any) -> Any:
    """Those whose edge the opposite entry stands for."""
    row, column = entries.row.astype(np.int64), entries.col.astype(np.int64)
    leading = packed(row, column)[~is_zero | (row < column)]
    return is_zero & np.isin(packed(column, row), leading)


def _summable(values: Any, repeats: bool) -> Any:
    """Integers in a type in which the sum of repeated entries does not wrap around."""
    if repeats and np.abs(values.astype(np.float64)).sum() > 1.5 * 2**62:
        raise InputError("the matrix's entries add up to more than the limit on weights")
    return values if values.dtype == np.uint64 else values.astype(np.int64)


def _require_symmetry(rows: Any, values: bool) -> None:
    columns = rows.tocsc()
    parts = ("indptr", "indices", "data") if values else ("indptr", "indices")
    if not all(np.array_equal(getattr(rows, p), getattr(columns, p), True) for p in parts):
        raise InputError(
            "the matrix is neither symmetric nor triangular, so its graph is directed: "
            + phrase("pass matrix.maximum(matrix.T), or {two_way=True}")
        )
