"""Picks the adapter for an object, and numbers plain arrays and pairs itself."""

from __future__ import annotations

import os
import reprlib
from collections.abc import Callable, Hashable, Iterable, Mapping, Set
from contextlib import suppress
from dataclasses import replace
from functools import partial
from typing import Any, Protocol, TypeAlias

import numpy as np
from numpy.typing import NDArray

from leancut._base.arrays import Indices, Offsets, is_masked
from leancut._base.errors import InputError, InputTypeError
from leancut._base.messages import mention, phrase

from ..checks import check_size, whole_number
from ..labels import given_labels
from ..listing import Listing
from ..names import Names, flatten_pairs, is_missing, number_names
from ..one_way import given_arrows
from ..selection import checked_where
from .asked import Asked
from .attributes import of_kept_rows, with_copies
from .frames import is_frame, list_frame
from .libraries import converter_for
from .neighbours import is_dict_of_neighbours, list_neighbours
from .pair_values import is_keyed_by_pairs, list_pair_values, refuse_items, refuse_other_order


class _IgraphGraph(Protocol):
    def get_edgelist(self) -> Any: ...


class _RustworkxGraph(Protocol):
    def edge_list(self) -> Any: ...


class _SparseMatrix(Protocol):
    def tocoo(self) -> Any: ...


class _ArrowTable(Protocol):
    def __arrow_c_stream__(self) -> object: ...


EdgesLike: TypeAlias = Iterable[Any] | _IgraphGraph | _RustworkxGraph | _SparseMatrix | _ArrowTable
"""What `Graph` takes. Arrays, pairs, data frames and NetworkX's graphs are iterables."""


def list_edges(
    source: Any, asked: Asked, adapter: Callable[[Any, Asked], Listing] | None = None
) -> Listing:
    """Number the edges of any supported source, with the weights and labels that go with them."""
    asked = asked._replace(
        n=None if asked.n is None else whole_number(asked.n, "n", 0),
        weights=None if asked.weights is False else asked.weights,
        label=None if asked.label is False else asked.label,
        copies=None if asked.copies is False else asked.copies,
        where=None if asked.where is None else checked_where(asked.where),
        own_weights=asked.weights is not False,
    )
    listing = (adapter or _listing)(source, asked)
    if asked.where and listing.selection is None:
        raise InputError(phrase("{where} is for tables, and for edges that have attributes"))
    if listing.weights is None and asked.weights is not None:
        refuse_other_order(asked.weights, listing, "weights")
        listing = replace(listing, weights=of_kept_rows(listing, asked.weights, "weights"))
    if listing.copies is None and asked.copies is not None:
        refuse_other_order(asked.copies, listing, mention("copies"))
        listing = with_copies(listing, of_kept_rows(listing, asked.copies, mention("copies")))
    is_named = listing.labels is not None and listing.labels.kind == "given"
    if asked.label is not None and asked.label is not True and not is_named:
        refuse_other_order(asked.label, listing, mention("label"))
        label = of_kept_rows(listing, asked.label, mention("label"))
        listing = replace(listing, labels=given_labels(label, len(listing.edges)))
    if asked.edge_attributes and listing.edge_attributes is None:
        raise InputError(f"no edge has the attribute {asked.edge_attributes[0]!r}")
    if isinstance(asked.one_way, str) and listing.arrows is None:
        raise InputError(phrase("these edges have no attributes: give {one_way} a mask"))
    if not isinstance(asked.one_way, str | bool | None):
        refuse_other_order(asked.one_way, listing, mention("one_way"))
        marks = of_kept_rows(listing, asked.one_way, mention("one_way"))
        listing = replace(listing, arrows=given_arrows(marks, len(listing.edges)), remarks=())
    # The parallel edges of a graph object stay, but its arcs may be merged.
    keeps_parallel = listing.multigraph and not (asked.two_way or listing.two_way)
    multigraph = keeps_parallel or asked.multigraph
    listing = listing.settled(multigraph, asked.two_way, asked.label, asked.one_way)
    is_open = listing.multigraph is None and not (listing.two_way or asked.admits_arcs)
    if is_open and not is_frame(source):
        return replace(listing, multigraph=False)  # a set of pairs
    return listing


def _listing(source: Any, asked: Asked) -> Listing:
    n, convert = asked.n, converter_for(source)
    if n is not None and (convert or is_frame(source)):
        raise InputError(f"a {type(source).__name__} names its own vertices: leave out n")
    if is_frame(source):
        return list_frame(source, asked.wanted)
    if asked.columns is not None:
        raise InputError("only a data frame or an Arrow table has columns to choose from")
    if convert:
        return convert(source, asked)
    if is_dict_of_neighbours(source):
        return list_neighbours(source, asked, partial(_number_ends, n=n))
    if is_keyed_by_pairs(source):
        return list_pair_values(source, asked, partial(_from_pairs, n=n))
    if isinstance(source, np.ndarray) and source.dtype.kind not in "OUS":
        return Listing(*_from_array(source, n))
    refuse_items(source)
    return Listing(*_from_pairs(source, n))


def number_hyperedges(source: Any, n: int | None) -> tuple[Offsets, Indices, Names]:
    """The size of each hyperedge, the vertex indices of all in turn, and the names."""
    if n is not None:
        n = whole_number(n, "n", 0)
    if isinstance(source, np.ndarray) and source.ndim == 2 and source.dtype.kind not in "OUS":
        members, names = _number_array(source, n, "hyperedge")
        if source.shape[1] > 2 and source.size and source.max() <= 1:
            raise InputError("this looks like an incidence matrix: list each hyperedge's vertices")
        return np.full(len(source), source.shape[1]), members.ravel(), names
    if isinstance(source, str | bytes | os.PathLike):
        raise InputTypeError(f"to read the file {source!r}, call read_hypergraph")
    if isinstance(source, Mapping) and not isinstance(source, Set):  # NetworkX's edges are both
        raise InputTypeError("hyperedges are numbered, not named: pass the mapping's values()")
    # A sparse matrix would yield the values in its rows, and a data frame its columns' names.
    if not np.iterable(source) or any(hasattr(source, a) for a in ("edges", "nnz", "columns")):
        kind = type(source).__name__
        raise InputTypeError(f"a hypergraph must be an iterable of iterables of names, not {kind}")
    hyperedges = [_members(hyperedge, i) for i, hyperedge in enumerate(source)]
    sizes = np.array([len(hyperedge) for hyperedge in hyperedges], dtype=np.int64)
    return sizes, *_number_ends(
        [name for members in hyperedges for name in members], n, "hyperedge"
    )


def _members(hyperedge: Any, i: int) -> tuple[Hashable, ...]:
    if isinstance(hyperedge, np.ndarray):
        hyperedge = hyperedge.tolist()
    elif isinstance(hyperedge, Set):
        hyperedge = sorted(hyperedge, key=repr)  # a set's own order differs from run to run
    with suppress(TypeError):
        if not isinstance(hyperedge, str | bytes):
            hash(members := tuple(hyperedge))
            return members
    raise InputError(f"item {i} is not a collection of hashable names: {reprlib.repr(hyperedge)}")


def _from_array(array: NDArray[Any], n: int | None) -> tuple[Indices, Names]:
    if array.shape in ((0,), (0, 2)):
        array = np.empty((0, 2), dtype=np.int32)
    if array.ndim != 2 or array.shape[1] != 2:
        raise InputError(
            f"an edge array must have the shape (m, 2), not {array.shape}{_remedy(array.shape)}"
        )
    return _number_array(array, n)


def _remedy(shape: tuple[int, ...]) -> str:
    if len(shape) == 2 and shape[0] == 2:
        return ": pass its transpose, edges.T"
    if len(shape) == 2 and shape[0] == shape[1]:
        return ": for an adjacency matrix, pass scipy.sparse.coo_array(matrix)"
    return ""


def _number_array(array: NDArray[Any], n: int | None, what: str = "edge") -> tuple[Indices, Names]:
    if is_masked(array):
        raise InputError(f"the {what} array has masked entries")
    if array.dtype.kind not in "iu":
        raise InputTypeError(f"the {what} array must hold integers, not {array.dtype}")
    check_size(n or 0, len(array))
    low, high = (int(array.min()), int(array.max())) if array.size else (0, -1)
    if low < 0:
        raise InputError(f"the vertices of the {what} array are 0..n-1, but it holds {low}")
    if n is None:
        n = high + 1
        try:
            check_size(n, len(array))
        except InputError as error:
            raise InputError(
                f"the {what} array holds the vertex {high}, and {error}; "
                f"to use sparse ids as names, pass {what}s.tolist()"
            ) from None
    if high >= n:
        raise InputError(f"n={n} allows vertices below {n}, but the {what}s hold {high}")
    return np.array(array, dtype=np.int32, order="C"), Names(range(n))


def _from_pairs(pairs: Any, n: int | None) -> tuple[Indices, Names]:
    if isinstance(pairs, str | bytes | os.PathLike):
        raise InputTypeError(f"to read the file {pairs!r}, call read_graph")
    if not isinstance(pairs, Iterable):
        raise InputTypeError(
            "a graph must be an (m, 2) integer array, an iterable of pairs, a data frame, "
            "a sparse matrix, a dict of neighbours, or a graph of NetworkX, igraph or rustworkx, "
            f"not {type(pairs).__module__}.{type(pairs).__name__}"
        )
    ends = flatten_pairs(pairs.tolist() if isinstance(pairs, np.ndarray) else pairs)
    indices, names = _number_ends(ends, n)
    return indices.reshape(-1, 2), names


def _number_ends(ends: list[Hashable], n: int | None, what: str = "edge") -> tuple[Indices, Names]:
    indices, names = number_names(ends)
    if not names.are_integers and any(map(is_missing, names)):
        fault = "an edge lacks an end" if what == "edge" else "a hyperedge lacks a vertex"
        raise InputError(f"{fault}: None, NaN, NA and NaT cannot name a vertex")
    if n is None:
        return indices, names
    if strays := [name for name in names if type(name) is not int or not 0 <= name < n]:
        raise InputError(f"n={n} allows the vertices 0..n-1, but the {what}s hold {strays[0]!r}")
    return _number_array(np.array(ends, dtype=np.int64), n, what)
