"""The graph objects of other libraries. One that the caller has not imported is never loaded."""

from __future__ import annotations

import sys
from collections.abc import Callable
from itertools import chain
from typing import Any, NamedTuple

import numpy as np

from ..._arrays import Indices
from ..._errors import InputError, InputTypeError
from ..checks import check_size
from ..names import Names, number_names


class Numbered(NamedTuple):
    """Edges as given, loops and repeats included, in an array that the caller does not hold."""

    edges: Indices
    names: Names
    multigraph: bool = False  # the source states its parallel edges on purpose
    weights: Any = None


def converter_for(source: Any) -> Callable[[Any, Any], Numbered] | None:
    """What numbers this object, given it and the weights, if it comes from a known library."""
    for module, kind, convert in (
        ("networkx", "Graph", _from_networkx),
        ("igraph", "Graph", _from_igraph),
        ("rustworkx", "PyGraph", _from_rustworkx),
        ("rustworkx", "PyDiGraph", _from_rustworkx),
        ("scipy.sparse", "sparray", _from_sparse),
        ("scipy.sparse", "spmatrix", _from_sparse),
    ):
        if isinstance(source, getattr(sys.modules.get(module), kind, ())):
            return convert
    return None


def _from_networkx(graph: Any, weights: Any) -> Numbered:
    """The edges in the order of `graph.edges`, without a Python step for each."""
    if graph.is_directed():
        raise InputTypeError("the graph is directed: pass graph.to_undirected()")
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
    forward = turn[tails] <= turn[heads]
    edges = np.column_stack([tails[forward], heads[forward]])
    if graph.is_multigraph():
        keys = chain.from_iterable(row.values() for row in rows.values())
        edges = edges.repeat(np.fromiter(map(len, keys), np.int64)[forward], axis=0)
    if isinstance(weights := _attribute(weights), str):
        values = [value for _, _, value in graph.edges(data=weights)]
        weights = _all_present(values, weights, edges, names)
    return Numbered(edges, names, graph.is_multigraph(), weights)


def _from_igraph(graph: Any, weights: Any) -> Numbered:
    if graph.is_directed():
        raise InputTypeError('the graph is directed: pass graph.as_undirected(mode="collapse")')
    names = Names(range(graph.vcount()))
    if "name" in graph.vs.attributes() and _can_name(labels := tuple(graph.vs["name"])):
        names = Names(labels)
    edges = np.fromiter(chain.from_iterable(graph.get_edgelist()), np.int32).reshape(-1, 2)
    if isinstance(weights := _attribute(weights), str):
        values = graph.es[weights] if weights in graph.es.attributes() else [None] * len(edges)
        weights = _all_present(values, weights, edges, names)
    return Numbered(edges, names, graph.has_multiple(), weights)


def _attribute(weights: Any) -> Any:
    return "weight" if weights is True else weights


def _can_name(labels: tuple[Any, ...]) -> bool:
    try:
        return len({x for x in labels if x is not None and x == x}) == len(labels)
    except TypeError:  # not hashable
        return False


def _from_rustworkx(graph: Any, weights: Any) -> Numbered:
    if hasattr(graph, "in_degree"):
        raise InputTypeError("the graph is directed: pass graph.to_undirected(multigraph=False)")
    _, names = number_names(list(graph.node_indices()))
    edges = names.indices(np.asarray(graph.edge_list()).astype(np.int64).ravel()).reshape(-1, 2)
    if weights is True:
        weights = graph.edges()
    elif isinstance(weights, str):
        values = [data.get(weights) if isinstance(data, dict) else None for data in graph.edges()]
        weights = _all_present(values, weights, edges, names)
    return Numbered(edges, names, graph.has_parallel_edges(), weights)


def _all_present(values: list[Any], attribute: str, edges: Indices, names: Names) -> list[Any]:
    for at, value in enumerate(values):
        if value is None:
            u, v = names.take(edges[at])
            raise InputError(f"the edge {u!r}-{v!r} has no attribute {attribute!r}")
    return values


def _from_sparse(matrix: Any, weights: Any) -> Numbered:
    if matrix.ndim != 2 or matrix.shape[0] != matrix.shape[1]:
        raise InputError(f"an adjacency matrix must be square, not of the shape {matrix.shape}")
    if weights is not None and weights is not True:
        raise InputTypeError("a sparse matrix holds its own weights: pass weights=True")
    n = matrix.shape[0]
    check_size(n, 0)
    entries = matrix.tocoo(copy=True)
    if matrix.format in ("bsr", "dia"):  # their zeros only fill up blocks and diagonals
        entries.eliminate_zeros()
    if weights and entries.dtype.kind in "biu":
        entries.data = _summable(entries.data, repeats=not entries.has_canonical_format)
    rows = entries.tocsr()  # adds up repeated entries, and keeps zeros
    if weights:
        rows.eliminate_zeros()
    entries = rows.tocoo()
    upper, lower = entries.row < entries.col, entries.row > entries.col
    kept = np.ones(len(upper), dtype=bool)
    if upper.any() and lower.any():
        _require_symmetry(rows, values=bool(weights))
        kept = ~lower
    edges = np.column_stack([entries.row[kept], entries.col[kept]]).astype(np.int32)
    return Numbered(edges, Names(range(n)), weights=entries.data[kept] if weights else None)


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
            "pass matrix.maximum(matrix.T)"
        )
