"""A table whose rows are features, with their lines and points as flat arrays."""

from __future__ import annotations

from typing import Any, NamedTuple, Self

import numpy as np
import pandas
import shapely

from leancut._base.arrays import Integers, first_true
from leancut._base.errors import InputError

from ..geography import crs_text
from ..lines import Shapes

_POINT, _LINE, _RING, _COLLECTIONS = 0, 1, 2, 4  # Shapely's types; all from the last on have parts
_FARTHEST = 1e100  # beyond it, squares overflow


class Parts(NamedTuple):
    """Lines, or points as shapes of one. A feature may have several, or none."""

    shapes: Shapes
    features: Integers  # rising

    def take(self, chosen: Integers) -> Parts:
        return Parts(self.shapes.take(chosen), self.features[chosen])


class Layer(NamedTuple):
    table: Any  # a frame of pandas, without the geometry
    lines: Parts
    points: Parts
    crs: str | None

    @classmethod
    def of_parts(cls, table: Any, parts: Parts, is_line: Any, crs: str | None) -> Self:
        shapes = parts.shapes
        if (at := first_true(~(np.abs(shapes.points.ravel()) < _FARTHEST))) is not None:
            feature = parts.features[shapes.owners()[at // 2]]
            raise InputError(
                f"feature {feature} has a coordinate that is no finite number, or too large"
            )
        is_drawn = shapes.sizes() > is_line
        lines, points = (np.flatnonzero(is_drawn & kind) for kind in (is_line, ~is_line))
        return cls(table, parts.take(lines), parts.take(points), crs)

    @classmethod
    def of_geoframe(cls, frame: Any) -> Self:
        parts, features = np.array(frame.geometry.array), np.arange(len(frame))
        while ((kinds := shapely.get_type_id(parts)) >= _COLLECTIONS).any():
            parts, owners = shapely.get_parts(parts, return_index=True)
            features = features[owners]
        is_wanted = np.isin(kinds, (_POINT, _LINE, _RING))
        parts, features = parts[is_wanted], features[is_wanted]
        shapes = Shapes.of_sizes(shapely.get_num_coordinates(parts), shapely.get_coordinates(parts))
        table = pandas.DataFrame(frame.drop(columns=frame.geometry.name))
        is_line = kinds[is_wanted] != _POINT
        return cls.of_parts(table, Parts(shapes, features), is_line, crs_text(frame.crs))
