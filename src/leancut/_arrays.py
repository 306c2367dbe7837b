"""The array types that pass between Python and the kernels."""

from __future__ import annotations

from typing import Any, TypeVar

import numpy as np
from numpy.typing import NDArray

Indices = NDArray[np.int32]
Weights = NDArray[np.int64]
Offsets = NDArray[np.int64]

MAX_VERTICES = 2**31 - 2
MAX_EDGES = 2**30 - 1  # an edge is two arcs
MAX_TOTAL_WEIGHT = 2**61 - 1  # leaves room to count every edge from both of its ends

_Array = TypeVar("_Array", bound=NDArray[Any])


def frozen(array: _Array) -> _Array:
    """Make the array read-only, and return it."""
    array.flags.writeable = False
    return array


class Immutable:
    """Base of objects whose attributes, arrays included, never change once they are built."""

    def _set(self, **attributes: object) -> None:
        for name, value in attributes.items():
            vars(self)[name] = frozen(value) if isinstance(value, np.ndarray) else value

    def __setstate__(self, state: dict[str, object]) -> None:
        self._set(**state)

    def __setattr__(self, name: str, value: object) -> None:
        raise AttributeError(f"a {type(self).__name__} is immutable")

    def __delattr__(self, name: str) -> None:
        raise AttributeError(f"a {type(self).__name__} is immutable")
