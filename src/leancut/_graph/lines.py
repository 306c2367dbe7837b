"""What a map or a model says about each edge: its shape, its length and its caption."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple, Self

import numpy as np
from numpy.typing import NDArray

from leancut._base.arrays import Immutable, Indices, Integers, Lists, Mask, Offsets, Positions
from leancut._base.public import pickled_by_name
from leancut._base.saved import Reader, Writer, require

Lengths = NDArray[np.float64]


@pickled_by_name
class Shapes(Immutable):
    """Lines in two arrays: line i runs through points[begin[i]:begin[i + 1]]."""

    begin: Offsets
    points: Positions

    def __init__(self, begin: Offsets, points: Positions) -> None:
        self._set(begin=begin, points=points)

    @classmethod
    def of_sizes(cls, sizes: Integers | Sequence[int], points: Any) -> Self:
        begin = np.append(0, np.cumsum(sizes, dtype=np.int64))
        return cls(begin, np.asarray(points, dtype=np.float64).reshape(-1, 2))

    @classmethod
    def of(cls, lines: Iterable[Sequence[Any]]) -> Self:
        lines = list(lines)
        return cls.of_sizes(list(map(len, lines)), [point for line in lines for point in line])

    @classmethod
    def straight(cls, positions: Positions, pairs: Indices) -> Self:
        """A line is empty if one of its ends lies nowhere."""
        is_placed = np.isfinite(positions[:, 0])[pairs].all(axis=1)
        return cls.of_sizes(np.where(is_placed, 2, 0), positions[pairs[is_placed]])

    def __len__(self) -> int:
        return len(self.begin) - 1

    def __getitem__(self, i: int) -> Positions:
        i = range(len(self))[i]
        return self.points[self.begin[i] : self.begin[i + 1]]

    def sizes(self) -> Offsets:
        return np.diff(self.begin)

    def owners(self) -> Indices:
        """The line of each point."""
        return Lists(self.begin, self.points).owners()

    def take(self, chosen: Integers) -> Shapes:
        lists = Lists(self.begin, self.points).take(chosen)
        return Shapes(lists.begin, lists.items)

    def ends(self) -> Positions:
        """The first and the last point of each line, in the shape (m, 2, 2). NaN if it is empty."""
        ends, is_drawn = np.full((len(self), 2, 2), np.nan), self.sizes() > 0
        ends[is_drawn] = self.points[
            np.column_stack([self.begin[:-1], self.begin[1:] - 1])[is_drawn]
        ]
        return ends

    def sums(self, steps: Lengths) -> Lengths:
        """Along each line, where steps[i] leads from point i to the next. NaN if it is empty."""
        owners = self.owners()
        within = owners[1:] == owners[:-1]
        total = np.bincount(owners[1:][within], steps[within], len(self))
        return np.where(self.sizes() > 0, total, np.nan)

    def fitted(self, positions: Positions, edges: Indices) -> Shapes:
        """Each leads from its edge's first end to the second. An empty one becomes straight."""
        ends, at = self.ends(), positions[edges]
        along, against = (np.abs(ends - pair).sum(axis=(1, 2)) for pair in (at, at[:, ::-1]))
        shapes = self._reversed(against < along)
        if not len(empty := np.flatnonzero(self.sizes() == 0)):
            return shapes
        straight, source = Shapes.straight(positions, edges[empty]), np.arange(len(self))
        source[empty] = len(self) + np.arange(len(empty))
        sizes = np.append(shapes.sizes(), straight.sizes())
        return Shapes.of_sizes(sizes, np.vstack([shapes.points, straight.points])).take(source)

    def _reversed(self, is_turned: Mask) -> Shapes:
        if not is_turned.any():
            return self
        owners, places = self.owners(), np.arange(len(self.points))
        mirrored = (self.begin[:-1] + self.begin[1:] - 1)[owners] - places
        return Shapes(self.begin, self.points[np.where(is_turned[owners], mirrored, places)])


class Lines(NamedTuple):
    """A value for each row, as far as the source has them."""

    shapes: Shapes | None = None
    lengths: Lengths | None = None  # in km
    captions: NDArray[np.object_] | None = None  # "" for none

    def take(self, rows: Integers) -> Lines:
        taken: Any = (None if each is None else each.take(rows) for each in self)
        return Lines(*taken)

    def padded(self, count: int) -> Lines:
        """With so many more rows, of which nothing is known."""
        shapes, lengths, captions = self
        return Lines(
            None
            if shapes is None
            else Shapes(np.pad(shapes.begin, (0, count), "edge"), shapes.points),
            None if lengths is None else np.append(lengths, np.full(count, np.nan)),
            None if captions is None else np.append(captions, np.full(count, "", dtype=object)),
        )

    def write_parts(self, out: Writer) -> None:
        out.needs_version(5)
        if self.shapes is not None:
            out.arrays(shape_begin=self.shapes.begin, shape_points=self.shapes.points)
        out.arrays(lengths=self.lengths)
        if self.captions is not None:
            out.fields(edge_captions=True)
            out.values(edge_captions=self.captions)

    @classmethod
    def read_parts(cls, saved: Reader, m: int) -> Self:
        shapes = lengths = captions = None
        if saved.has("shape_begin"):
            begin = saved.integers("shape_begin", 0, 2**62, m + 1)
            points = saved.floats("shape_points", 2 * int(begin[-1])).reshape(-1, 2)
            sizes = (shapes := Shapes(begin, points)).sizes()
            are_lines = begin[0] == 0 and ((sizes == 0) | (sizes > 1)).all()
            require(are_lines and np.isfinite(points).all(), "a shape is no line")
        if saved.has("lengths"):
            lengths = saved.floats("lengths", m)
        if saved.has_field("edge_captions"):
            captions = np.array(saved.texts("edge_captions"), dtype=object)
            require(len(captions) == m, "not every edge has a caption")
        return cls(shapes, lengths, captions)
