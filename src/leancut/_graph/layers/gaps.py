"""Finds the ends that lie close to another line, and joins them to it."""

from __future__ import annotations

from typing import Any, NamedTuple

import numpy as np
import shapely

from leancut._base.arrays import Integers, Mask, Positions
from leancut._base.garbage import without_collection
from leancut._base.pair_keys import packed

from ..lines import Lengths, Shapes
from ..operations import components, distinct_pairs
from .layer import Parts
from .pieces import Pieces, cut_into_pieces
from .ruler import Ruler

_STRIPS = 200
_STEP = 1e-5  # of a coordinate, to find the scale of the map around a point


class Gaps(NamedTuple):
    """A row for each junction and each piece that passes close to it."""

    junctions: Integers
    pieces: Integers
    widths: Lengths
    feet: Positions  # the nearest point of the piece
    places: Lengths  # where that lies among the points of all pieces: 7.5 is halfway from 7 to 8

    def where(self, kept: Mask | Integers) -> Gaps:
        columns: Any = (column[kept] for column in self)
        return Gaps(*columns)

    def narrowest(self, slack: float = 0) -> Gaps:
        """Of each junction, with those that are wider by at most `slack`."""
        least = np.full(self.junctions.max(initial=-1) + 1, np.inf)
        np.minimum.at(least, self.junctions, self.widths)
        return self.where(self.widths <= least[self.junctions] + slack)


def loose_ends(pieces: Pieces) -> Mask:
    """The junctions that have a single neighbour."""
    ends = distinct_pairs(*pieces.edges.T).ravel()
    is_loose: Mask = np.bincount(ends, minlength=len(pieces.positions)) == 1
    return is_loose


@without_collection()
def find_gaps(pieces: Pieces, lengths: Lengths, reach: Lengths, ruler: Ruler) -> Gaps:
    """Those within the `reach` of each junction, unless a short piece already leads across."""
    positions, shapes = pieces.positions, pieces.shapes
    # Degrees of longitude are shorter. One factor for all keeps straight lines straight.
    stretch = np.array([np.cos(np.radians(positions[:, 1].mean())) if ruler.geographic else 1, 1])
    radii = 1.1 * reach / _least_scale(positions, stretch, ruler)

    lines = shapely.linestrings(shapes.points * stretch, indices=shapes.owners())
    spots = shapely.points(positions * stretch)
    junctions, near = _within(lines, spots, positions, radii)
    is_apart = ~_are_linked(pieces, lengths, reach, junctions, near)
    junctions, near = junctions[is_apart], near[is_apart]

    along = shapely.line_locate_point(lines[near], spots[junctions])
    feet = shapely.get_coordinates(shapely.line_interpolate_point(lines[near], along)) / stretch
    places = _places(shapes.take(near), stretch, along) + shapes.begin[near]
    gaps = Gaps(junctions, near, ruler.between(positions[junctions], feet), feet, places)
    return gaps.where(gaps.widths <= reach[junctions])


def close_gaps(pieces: Pieces, gaps: Gaps, reach: float, slack: float, ruler: Ruler) -> Pieces:
    """A junction becomes one with the ends in its reach, and cuts the nearest piece without one."""
    shapes, n = pieces.shapes, len(pieces.positions)
    ends, spots = pieces.edges[gaps.pieces], pieces.positions[gaps.junctions]
    to_ends = np.column_stack([ruler.between(spots, pieces.positions[end]) for end in ends.T])
    meets_an_end = to_ends.min(axis=1) <= reach
    nearer = ends[np.arange(len(ends)), to_ends.argmin(axis=1)]
    same = np.column_stack([gaps.junctions, nearer]).astype(np.int32)[meets_an_end]
    merged = components(n, same[same[:, 0] != same[:, 1]])

    numbers = n + np.arange(len(shapes.points))
    numbers[shapes.begin[:-1]], numbers[shapes.begin[1:] - 1] = merged[pieces.edges.T]
    cuts = gaps.where(~meets_an_end).narrowest(slack)
    cuts = cuts.where(cuts.places.argsort(kind="stable"))
    at = np.minimum(cuts.places.astype(np.int64) + 1, shapes.begin[cuts.pieces + 1] - 1)
    sizes = shapes.sizes() + np.bincount(cuts.pieces, minlength=len(shapes))
    lines = Shapes.of_sizes(sizes, np.insert(shapes.points, at, cuts.feet, axis=0))
    numbers = np.insert(numbers, at, merged[cuts.junctions])
    return cut_into_pieces(Parts(lines, pieces.features), numbers)


def _within(lines: Any, spots: Any, positions: Positions, radii: Lengths) -> Integers:
    """The spots, rising, and their lines. Asking strip by strip keeps the tree in the cache."""
    x, y = positions.T
    order = np.lexsort((y, np.floor(_STRIPS * (x - x.min()) / (np.ptp(x) or 1))))
    asked, near = shapely.STRtree(lines).query(spots[order], "dwithin", radii[order])
    return np.array([order[asked], near])[:, np.argsort(order[asked], kind="stable")]


def _least_scale(positions: Positions, stretch: Positions, ruler: Ruler) -> float:
    """The shortest distance that a stretched unit stands for, at the map's edges or within."""
    edges = np.append(positions.argmin(axis=0), positions.argmax(axis=0))
    spots = np.vstack([positions[edges], positions[:: 1 + len(positions) // 100]])
    steps = -np.copysign(_STEP, spots) / stretch
    scales = np.array([ruler.between(spots, spots + steps * axis) for axis in np.eye(2)]) / _STEP
    return float(max(scales.min(), scales.max() / 100, _STEP))  # at a pole it would be 0


def _are_linked(
    pieces: Pieces, lengths: Lengths, reach: Lengths, junctions: Integers, near: Integers
) -> Mask:
    """Whether each piece ends at its junction, or at the far end of a short piece from there."""
    ends = pieces.edges[near]
    arcs = np.vstack([pieces.edges, pieces.edges[:, ::-1]])
    short = packed(*arcs[np.tile(lengths, 2) < 2 * reach[arcs[:, 0]]].T)
    is_linked: Mask = (ends == junctions[:, None]).any(axis=1)
    for end in ends.T:
        is_linked |= np.isin(packed(junctions, end), short)
    return is_linked


def _places(shapes: Shapes, stretch: Positions, along: Lengths) -> Lengths:
    """How many points of each line lie behind, after so long a way. The next counts in part."""
    if not len(shapes):
        return along
    steps = np.hypot(*(np.diff(shapes.points, axis=0) * stretch).T)
    way, first = np.append(0, steps.cumsum()), shapes.begin[:-1]
    places = np.interp(way[first] + along, way, np.arange(len(way))) - first
    return np.asarray(np.clip(places, 0, shapes.sizes() - 1))
