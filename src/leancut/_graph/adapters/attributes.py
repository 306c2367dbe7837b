"""What an object's attributes say about its edges and its vertices."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping, Set
from dataclasses import replace
from itertools import compress
from typing import Any

import numpy as np

from leancut._base.arrays import first_item
from leancut._base.errors import InputError
from leancut._base.messages import phrase

from ..copies import BadCopiesError, checked_copies
from ..edge_attributes import texts_of
from ..labels import Labels
from ..listing import Listing
from ..one_way import TAIL, along_edges, is_one_way_title, read_marks, undirected_remark
from ..selection import coded, select_by_attributes, spellings, values_of
from ..streets import lines_of
from ..vertex_data import VertexData
from .asked import Asked


def with_vertex_data(listing: Listing, data: VertexData) -> Listing:
    if not data:
        return listing
    names, (positions, geographic) = listing.names.with_captions(data.labels()), data.positions()
    crs = data.crs(geographic)
    return replace(listing, names=names, positions=positions, geographic=geographic, crs=crs)


def with_attributes(
    listing: Listing, asked: Asked, known: Iterable[Any], of_rows: Callable[[str], list[Any]]
) -> Listing:
    """`known` are the attributes' names, and `of_rows(name)` has the value of each row, or None."""
    known = list(dict.fromkeys(known))
    listing = listing.selected(select_by_attributes(asked.where, known, of_rows))

    def attribute(name: str) -> list[Any]:
        return list(of_kept_rows(listing, of_rows(name), name))

    if (name := asked.weight_attribute) is not None:
        listing = replace(listing, weights=_of_every_edge(listing, name, attribute(name)))
    if (name := asked.copies_attribute) is not None:
        listing = with_copies(listing, _of_every_edge(listing, name, attribute(name)))
    if (name := asked.label_attribute) is not None:
        if (values := attribute(name)) and all(value is None for value in values):
            raise InputError(f"no edge has the attribute {name!r}")
        listing = replace(listing, labels=Labels.of("given", values))
    if names := asked.edge_attributes:
        texts = {name: texts_of(_values(listing, name, known, attribute)) for name in names}
        listing = replace(listing, edge_attributes=texts)
    if asked.vertex_data:
        listing = replace(listing, lines=lines_of(known, attribute))
    return _with_arrows(listing, asked, known, attribute)


def _values(
    listing: Listing, name: str, known: list[Any], attribute: Callable[[str], list[Any]]
) -> list[Any]:
    return values_of(spellings(name, known), attribute) if len(listing.edges) else []


def _with_arrows(
    listing: Listing, asked: Asked, known: list[Any], attribute: Callable[[str], list[Any]]
) -> Listing:
    """The usual marks keep arcs from being paired, whatever else is asked for."""
    are_arcs, turned = listing.can_pair is None, "osmid" in known
    marks, title = None, asked.one_way_attribute
    if usual := list(filter(is_one_way_title, known)):
        cells = coded(values_of(usual, attribute))
        marks = read_marks(usual[0], *cells, asked=False, turned=turned)
        listing = replace(listing, can_pair=marks.arrows == 0) if are_arcs else listing
    if title is not None:
        cells = coded(_values(listing, title, known, attribute))
        marks = read_marks(title, *cells, asked=True, turned=turned)
    if marks is None:
        return listing
    arrows, remarks = marks
    if not are_arcs and arrows.any():
        arrows = along_edges(arrows, attribute(TAIL), listing.names.pairs(listing.edges))
        if np.count_nonzero(arrows) < np.count_nonzero(marks.arrows):
            if title is not None:
                cause = "an undirected graph does not keep the order of an edge's ends: "
                raise InputError(cause + phrase("for {one_way}, pass a directed graph or a table"))
            remarks += (undirected_remark(usual[0]),)
    return replace(listing, arrows=arrows, remarks=remarks)


def of_kept_rows(listing: Listing, values: Any, noun: str) -> Any:
    """From a sequence with a value for each row of the source. Anything else is refused later."""
    kept = None if listing.selection is None else listing.selection.kept
    if kept is None or isinstance(values, str | bytes | Set) or not np.iterable(values):
        return values
    if len(values := values if isinstance(values, np.ndarray) else list(values)) != len(kept):
        raise InputError(
            noun + f" must have a value for each of the {len(kept):,} rows, also those that are "
            f"left out, not {len(values):,}"
        )
    return values[kept] if isinstance(values, np.ndarray) else list(compress(values, kept))


def keys_of(records: Iterable[Any]) -> Iterable[Any]:
    return (key for record in records if isinstance(record, Mapping) for key in record)


def with_copies(listing: Listing, copies: Any) -> Listing:
    try:
        return replace(listing, copies=checked_copies(copies, len(listing.edges), "edge"))
    except BadCopiesError as error:
        u, v = listing.names.full_names(listing.edges[error.at])
        raise InputError(error.message + f": it is the row {u!r}-{v!r}") from None


def _of_every_edge(listing: Listing, name: str, values: list[Any]) -> list[Any]:
    if (at := first_item(at for at, value in enumerate(values) if value is None)) is not None:
        u, v = listing.names.full_names(listing.edges[at])
        raise InputError(f"the edge {u!r}-{v!r} has no attribute {name!r}")
    return values
