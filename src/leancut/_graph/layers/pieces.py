"""Cuts lines into pieces at their junctions: their ends, and the points that they share."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
import pandas

from leancut._base.arrays import Indices, Integers, Positions

from ..lines import Shapes
from .layer import Parts


class Pieces(NamedTuple):
    """Each leads from one junction to the next. Junctions count from 0, in the layer's order."""

    shapes: Shapes
    features: Integers
    edges: Indices
    positions: Positions


def point_numbers(points: Positions) -> Integers:
    """Equal for equal points, from 0."""
    numbers: Integers = pandas.factorize(np.ascontiguousarray(points).view(complex).ravel())[0]
    return numbers


def cut_into_pieces(lines: Parts, numbers: Integers) -> Pieces:
    """Points of the same number are one. A line that has only one gives no piece."""
    owners = lines.shapes.owners()
    moves = np.flatnonzero((np.diff(numbers, prepend=-1) != 0) | (np.diff(owners, prepend=-1) != 0))
    moves = moves[np.bincount(owners[moves])[owners[moves]] > 1]
    points, numbers, owners = lines.shapes.points[moves], numbers[moves], owners[moves]

    is_first, is_last = np.diff(owners, prepend=-1) != 0, np.diff(owners, append=-1) != 0
    stops = np.flatnonzero(is_first | is_last | (np.bincount(numbers)[numbers] > 1))
    junctions = pandas.factorize(numbers[stops])[0].astype(np.int32)
    positions = np.empty((junctions.max(initial=-1) + 1, 2))
    positions[junctions[::-1]] = points[stops[::-1]]

    leaving = np.flatnonzero(~is_last[stops])
    starts, sizes = stops[leaving], stops[leaving + 1] - stops[leaving] + 1
    places = np.arange(sizes.sum()) + (starts - (sizes.cumsum() - sizes)).repeat(sizes)
    edges = np.column_stack([junctions[leaving], junctions[leaving + 1]])
    shapes = Shapes.of_sizes(sizes, points[places])
    return Pieces(shapes, lines.features[owners[starts]], edges, positions)
