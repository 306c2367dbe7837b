"""A number for each vertex."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from typing import Any

import numpy as np
from numpy.typing import DTypeLike, NDArray

from leancut._base.arrays import Immutable, Reals
from leancut._base.errors import UnknownVertexError
from leancut._base.public import public
from leancut._base.wording import SHOWN, listing
from leancut._graph import Names


@public
class VertexFigures(Immutable, Mapping[Any, float]):
    """A number for each vertex: a mapping from names, backed by an array.

    A `Risk` holds them. Do not construct one yourself.

    A caption that one vertex has finds it too. An unknown name is a `KeyError`.

    Attributes
    ----------
    array : ndarray of float64
        The numbers by vertex index. `numpy.asarray` gives them too.
    names : Names
        The vertices, in that order.

    Examples
    --------
    >>> down = risk([("a", "b"), ("b", "c")], edge_probability=0.5, sources="a").unavailability
    >>> down["c"], down.array.tolist(), max(down, key=down.get)
    (0.75, [0.0, 0.5, 0.75], 'c')
    """

    array: Reals
    names: Names

    def __init__(self, names: Names, array: Reals) -> None:
        self._set(names=names, array=array)

    def __getitem__(self, name: object) -> float:
        try:
            return float(self.array[self.names.index(name)])
        except UnknownVertexError as error:
            raise KeyError(error.message) from None

    def __iter__(self) -> Iterator[Any]:
        return iter(self.names)

    def __len__(self) -> int:
        return len(self.names)

    def __array__(self, dtype: DTypeLike | None = None, copy: bool | None = None) -> NDArray[Any]:
        return np.array(self.array, dtype) if copy else np.asarray(self.array, dtype)

    def __repr__(self) -> str:
        first = (f"{name!r}: {self[name]:.7g}" for name in self.names[:SHOWN])
        return f"VertexFigures({{{listing(first, len(self))}}})"
