"""The arguments that the jobs have in common."""

from __future__ import annotations

import os
import reprlib
from typing import Any, TypeAlias

import numpy as np

from .._arrays import UNBOUNDED, Indices
from .._errors import InputError, InputTypeError, UnknownVertexError
from .._graph import AnyGraph, Graph, Hypergraph
from .._graph.adapters import EdgesLike
from .._graph.checks import whole_number
from .._input import names_hypergraph, read_graph, read_hypergraph
from .._input.streams import EdgeStream, gathered

GraphLike: TypeAlias = Graph | EdgeStream | str | os.PathLike[str] | EdgesLike
"""A `Graph`, anything that `Graph` takes, the path of a file, or edges in chunks."""


def as_graph(source: GraphLike | Hypergraph, k: int | None = None, *, mixed: bool = False) -> Graph:
    """A `Graph` as it is, a path read as a file, and anything else through `Graph`.

    Of a stream, a k keeps only a subgraph with the same edge cuts and vertex cuts of size < k.
    `mixed` asks for the cuts that remove both edges and vertices too.
    """
    if isinstance(source, Graph):
        return source
    if isinstance(source, str | os.PathLike):
        return read_graph(source)
    if isinstance(source, Hypergraph):
        raise InputTypeError(
            "this job needs a graph: of a hypergraph, only the cut tree, the components and "
            "minimum cuts of hyperedges can be found"
        )
    return gathered(source, k, mixed)


def as_any_graph(
    source: GraphLike | Hypergraph, k: int | None = None, *, mixed: bool = False
) -> AnyGraph:
    """Like `as_graph`, but a `Hypergraph` and the path of an .hgr file are welcome too."""
    if isinstance(source, str | os.PathLike) and names_hypergraph(source):
        return read_hypergraph(source)
    return source if isinstance(source, Hypergraph) else as_graph(source, k, mixed=mixed)


def as_terminals(terminals: Any, graph: Graph) -> Indices:
    """The indices of a collection of names: distinct and rising."""
    if isinstance(terminals, str | bytes) or not np.iterable(terminals):
        given = reprlib.repr(terminals)
        raise InputTypeError(f"terminals must be a collection of vertices, such as [{given}]")
    if hasattr(terminals, "columns"):  # a data frame would yield its columns' names
        raise InputTypeError("terminals must be one column, not a whole table")
    if not isinstance(terminals, np.ndarray):
        terminals = list(terminals)
    elif terminals.ndim != 1:
        raise InputError(f"an array of terminals must be flat, not of shape {terminals.shape}")
    if len(terminals) and isinstance(terminals[0], bool | np.bool_):
        raise InputTypeError("terminals must be vertices, not a mask of True and False")
    chosen = np.zeros(graph.n, dtype=bool)
    try:
        chosen[graph.names.indices(terminals)] = True
    except UnknownVertexError as error:
        raise UnknownVertexError(f"the terminal {error}") from None
    return np.flatnonzero(chosen).astype(np.int32)


def check_k(k: object) -> int:
    return whole_number(k, "k", 1)


def check_optional_k(k: object) -> int | None:
    return None if k is None else check_k(k)


def kernel_k(k: int | None) -> int:
    """k within the kernels' integer range, with the same meaning."""
    return UNBOUNDED if k is None else min(k, UNBOUNDED)


def check_choice(what: str, value: object, *choices: str) -> None:
    if not isinstance(value, str) or value not in choices:
        offered = " or ".join(map(repr, choices))
        raise InputError(f"{what}={value!r} is not available: use {offered}")
