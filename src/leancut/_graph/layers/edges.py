"""The edges of a layer of lines. Its columns count as those of any table."""

from __future__ import annotations

from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np
import pandas

from leancut._base.arrays import Integers
from leancut._base.errors import InputError
from leancut._base.messages import mention, phrase
from leancut._base.wording import count

from ..adapters.asked import Asked
from ..adapters.frames import MissingCellError, cells_of, list_frame
from ..labels import Labels
from ..lines import Lines, Shapes
from ..listing import Listing
from ..names import Names
from ..operations import has_parallel_edges
from ..repeats import Reading, Repeats
from ..streets import caption
from ..table_rows import Run, TableRows
from .joining import join_lines
from .layer import Layer
from .named_ends import as_names, end_columns, positions_of_ends, stray_lines
from .overlaps import are_retraced, first_overlaps
from .ruler import Ruler

_BY_POINTS = phrase("to join the lines where they meet instead, pass {}", mention("snap", 0))
_STAND_INS = ("first end of the line", "last end of the line")
_SERIALS = {"fid", "ogc_fid", "objectid"}  # A GIS gives a new one even to a copy of a feature.


def list_geoframe(frame: Any, asked: Asked) -> Listing:
    if asked.n is not None:
        raise InputError("a GeoDataFrame names its own vertices: leave out n")
    return list_layer(Layer.of_geoframe(frame), asked)


def list_layer(layer: Layer, asked: Asked, *, may_join: bool = True) -> Listing:
    if asked.columns is not None and asked.snap is not None:
        raise InputError(phrase("{columns} names the ends, so there are none to {snap}"))
    ruler = Ruler(layer.crs, layer.lines.shapes.points)
    ends = asked.columns or (end_columns(layer.table) if asked.snap is None else None)
    if ends is not None:
        listing = _by_columns(layer, asked._replace(columns=ends), ruler)
    elif not len(layer.lines.features):
        holds = "only points" if len(layer.points.features) else "no lines"
        raise InputError(f"the layer has {holds}, and no columns that name the ends of edges")
    elif not may_join:
        raise InputError("lines that are joined where they meet must be in one layer: merge them")
    else:
        listing = _by_points(layer, asked, ruler)
    notes = listing.notes
    if ruler.crs is None and len(layer.lines.features):
        why = "do not fit the layer's" if layer.crs else "have no"
        notes += (f"the coordinates {why} coordinate system, so lengths are not known",)
    return replace(listing, crs=ruler.crs, geographic=ruler.geographic, notes=notes)


def _by_columns(layer: Layer, asked: Asked, ruler: Ruler) -> Listing:
    table = layer.table
    titled = [end for end in asked.columns if isinstance(end, str) and end in table.columns]
    table = table.assign(**{end: as_names(table[end]) for end in titled})
    try:
        listing = list_frame(table, asked.wanted)
    except MissingCellError as error:
        advice = "; " + _BY_POINTS if error.title in asked.columns else ""
        raise InputError(f"feature {error.row} has no value in {error.title!r}" + advice) from None
    if listing.two_way and {"u", "v", "from", "to"} <= {*table.columns, *table.index.names}:
        listing = replace(listing, two_way=False, multigraph=True)  # OSMnx has paired the arcs
    listing = replace(listing, notes=("ends in columns {!r} and {!r}".format(*asked.columns),))
    (parts, features), rows = layer.lines, _features_of(listing)
    if not len(features):
        return listing
    sizes = np.bincount(features, parts.sizes(), len(table)).astype(np.int64)
    shapes = Shapes.of_sizes(sizes, parts.points).take(rows)
    lengths = np.where(sizes > 0, np.bincount(features, ruler.along(parts), len(table)), np.nan)
    lines = Lines(shapes, ruler.in_km(lengths[rows]), _captions(table, rows))
    positions = positions_of_ends(shapes, listing.edges, len(listing.names))
    notes = listing.notes
    if strays := stray_lines(shapes, positions[listing.edges]):
        fact = f"the shapes of {count(strays, 'line')} end far from the vertices that those name: "
        notes += (fact + _BY_POINTS,)
    return replace(listing, lines=lines, positions=positions, notes=notes)


def _by_points(layer: Layer, asked: Asked, ruler: Ruler) -> Listing:
    table = layer.table.assign(**dict.fromkeys(_STAND_INS, 0))
    by_feature = list_frame(table, asked.wanted._replace(ends=_STAND_INS))
    counted = _features_of(by_feature)
    if by_feature.selection:
        by_feature.selection.notes(len(counted))  # refuses a choice that leaves nothing
    lines = layer.lines.take(np.flatnonzero(np.isin(layer.lines.features, counted)))
    pieces, lengths, notes = join_lines(lines, asked.snap or 0, ruler)
    if others := np.count_nonzero(~np.isin(counted, lines.features)):
        notes.insert(0, f"passed over {count(int(others), 'feature')} without a line")

    kept = np.flatnonzero(~are_retraced(pieces))
    features = pieces.features[kept]
    rows = counted.searchsorted(features)
    if asked.has_sequences and not np.array_equal(features, counted):
        raise InputError("the lines are cut at their junctions: name a column, not a sequence")
    listing = replace(
        by_feature.take(rows),
        edges=pieces.edges[kept],
        names=Names(range(1, len(pieces.positions) + 1)),
        copies=None if by_feature.copies is None else by_feature.copies[rows],
        two_way=False,
        positions=pieces.positions,
        lines=Lines(pieces.shapes, ruler.in_km(lengths)).take(kept),
        notes=tuple(notes),
    )
    if asked.multigraph is None and not asked.two_way:
        told = [at for at, title in enumerate(table.columns) if str(title).lower() not in _SERIALS]
        if asked.label is not None:
            told = list(range(len(table.columns)))
        run = Run("", "feature", features, True, partial(cells_of, table, told))
        listing = _with_overlaps(listing, TableRows((run,), are_arcs=asked.two_way))
    return _with_names(listing, _captions(layer.table, features), asked)


def _features_of(listing: Listing) -> Integers:
    kept = None if listing.selection is None else listing.selection.kept
    return np.arange(len(listing.edges)) if kept is None else np.flatnonzero(kept)


def _with_overlaps(listing: Listing, table: TableRows) -> Listing:
    """Pieces that lie on each other are judged as a table's repeats. Others are parallel edges."""
    assert listing.lines is not None
    assert listing.lines.shapes is not None
    edges = listing.edges
    first = first_overlaps(len(listing.names), edges, listing.lines.shapes)
    if not (overlaps := int(np.count_nonzero(first != np.arange(len(first))))):
        return replace(listing, multigraph=has_parallel_edges(edges) or None)
    labels = listing.labels
    codes = labels.codes(np.arange(len(edges))) if labels and labels.kind == "given" else None
    repeats = Repeats(table, edges, listing.names, first.astype(np.int32))
    if repeats.reading(codes, listing.can_pair) is Reading.ARCS:
        is_shared = np.bincount(first)[first] > 1
        can_pair, arrows = listing.can_pair, listing.arrows
        if arrows is None and listing.lone_arcs_lead:
            arrows = (~is_shared).astype(np.int8)
        can_pair = is_shared if can_pair is None else is_shared & can_pair
        return replace(listing, two_way=True, can_pair=can_pair, arrows=arrows)
    note = f"kept {count(overlaps, 'stretch', 'stretches')} drawn over another as parallel edges"
    return replace(listing, multigraph=True, notes=(*listing.notes, note))


def _captions(table: Any, features: Integers) -> Any:
    """Of each row, from a column "name"."""
    titles = [at for at, title in enumerate(table.columns) if str(title).lower() == "name"]
    if not titles:
        return None
    column = table.iloc[:, titles[0]]
    may_hold_lists = pandas.api.types.infer_dtype(column) != "string"
    codes, names = (column.map(caption) if may_hold_lists else column).factorize()
    return np.array([*map(caption, names), ""], dtype=object)[codes[features]]


def _with_names(listing: Listing, captions: Any, asked: Asked) -> Listing:
    """As junctions have only numbers, the lines' names are labels unless others are given."""
    if captions is None or not captions.any():
        return listing
    assert listing.lines is not None
    listing = replace(listing, lines=listing.lines._replace(captions=captions))
    if asked.label is None and asked.multigraph is not False:
        codes, names = pandas.factorize(captions)
        return replace(listing, labels=Labels("given", codes, Names(tuple(names))))
    return listing
