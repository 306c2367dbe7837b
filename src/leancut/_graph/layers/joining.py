"""Makes junctions where lines meet, and says where they nearly do."""

from __future__ import annotations

from decimal import ROUND_UP, Context
from typing import NamedTuple

import numpy as np

from leancut._base.arrays import distinct
from leancut._base.errors import InputError
from leancut._base.messages import mention, phrase
from leancut._base.wording import count

from ..lines import Lengths
from .gaps import Gaps, close_gaps, find_gaps, loose_ends
from .layer import Parts
from .pieces import Pieces, cut_into_pieces, point_numbers
from .ruler import Ruler

# An end touches a line, or lies close to it, within this share of the median length of a piece.
# On the earth, it must also be within so many metres.
_TOUCHING, _TOUCHING_METRES = 1e-4, 0.01
_CLOSE, _CLOSE_METRES = 0.1, 5


class Joined(NamedTuple):
    pieces: Pieces
    lengths: Lengths
    notes: list[str]


def join_lines(lines: Parts, snap: float, ruler: Ruler) -> Joined:
    pieces = cut_into_pieces(lines, point_numbers(lines.shapes.points))
    if not len(pieces.edges):
        raise InputError("no line of the layer has a length")
    lengths = ruler.along(pieces.shapes)
    touching, close = np.median(lengths) * np.array([_TOUCHING, _CLOSE])
    if ruler.crs:
        touching, close = min(touching, _TOUCHING_METRES), min(close, _CLOSE_METRES)
    reach, is_loose = max(snap, touching), loose_ends(pieces)
    gaps = find_gaps(pieces, lengths, np.where(is_loose, max(close, reach), reach), ruler)
    closed = gaps.where(gaps.widths <= reach)

    notes = ["joined the lines where they share a point"]
    if len(joined := distinct(closed.junctions)):
        how = f"within {snap:g}{ruler.unit} of" if snap else "that touch"
        notes.append(f"joined {count(len(joined), 'end')} {how} another line")
    left = gaps.where(is_loose[gaps.junctions] & ~np.isin(gaps.junctions, joined))
    if len(left.junctions):
        notes.append(_loose_note(pieces, left.narrowest(), ruler))
    if len(joined):
        pieces = close_gaps(pieces, closed, reach, touching, ruler)
        lengths = ruler.along(pieces.shapes)
    return Joined(pieces, lengths, notes)


def _loose_note(pieces: Pieces, gaps: Gaps, ruler: Ruler) -> str:
    widest = float(Context(2, ROUND_UP).create_decimal(gaps.widths.max()))
    ends = count(len(distinct(gaps.junctions)), "loose end lies", "loose ends lie")
    x, y = pieces.positions[gaps.junctions[gaps.widths.argmin()]]
    fact = f"{ends} within {widest:g}{ruler.unit} of another line, as at ({x:.9g}, {y:.9g})"
    return fact + phrase(": to join such ends, pass {}", mention("snap", widest))
