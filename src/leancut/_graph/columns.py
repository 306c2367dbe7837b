"""The columns of a table, and their way into pandas and Arrow."""

from __future__ import annotations

from importlib import import_module
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from leancut._base.arrays import Indices, Mask
from leancut._base.errors import InputError

from .names import Names


class EdgeRows(NamedTuple):
    ends: Indices  # of all edges of a graph
    rows: Indices


class Column(NamedTuple):
    values: NDArray[Any]
    """Numbers, or with `names` the indices of vertices."""
    names: Names | None = None
    filled: Mask | None = None
    """Which cells are not empty, if some may be. An empty one's value is 0."""
    edges: EdgeRows | None = None
    """In a column of first ends, the edge of each cell that is not empty. A map draws those."""

    def spread(self, filled: Mask) -> Column:
        """A longer column, which has these cells in the rows that are `filled`."""
        if len(filled) == len(self.values):
            return self
        values = np.zeros(len(filled), dtype=self.values.dtype)
        values[filled] = self.values
        return self._replace(values=values, filled=filled)


Table = dict[str, Column]


def name_column(names: Names) -> Column:
    return Column(np.arange(len(names), dtype=np.int32), names)


def pandas_frame(table: Table) -> Any:
    pandas = _library("pandas")
    return pandas.DataFrame({title: _series(pandas, column) for title, column in table.items()})


def arrow_table(table: Table) -> Any:
    pyarrow = _library("pyarrow")
    used = {id(column.names): column.names for column in table.values()}
    names = {key: _arrow_names(pyarrow, held) for key, held in used.items() if held is not None}
    arrays = {}
    for title, (values, held, filled, _) in table.items():
        wide = values.astype(np.int64) if values.dtype.kind in "iu" else values
        array = pyarrow.array(wide, mask=None if filled is None else ~filled)
        arrays[title] = array if held is None else names[id(held)].take(array)
    return pyarrow.table(arrays)


def _library(name: str) -> Any:
    try:
        return import_module(name)
    except ImportError:
        raise InputError(f"this table needs {name}, which is not installed") from None


def _name_array(names: Names) -> NDArray[Any]:
    """Of int64 if that holds every name, and else of objects."""
    if names.are_integers:
        return names.integers()
    if all(type(name) is int and -(2**63) <= name < 2**63 for name in names):
        return np.array(names[:], dtype=np.int64)
    return np.fromiter(names, dtype=object, count=len(names))


def _series(pandas: Any, column: Column) -> Any:
    values, names, filled, _ = column
    if names:  # without any, every cell is empty
        values = _name_array(names)[values]
    if values.dtype.kind in "iu":
        values = values.astype(np.int64)
        return values if filled is None else pandas.arrays.IntegerArray(values, ~filled)
    return values if filled is None else np.where(filled, values, np.nan)


def _arrow_names(pyarrow: Any, names: Names) -> Any:
    if (array := _name_array(names)).dtype == np.int64:
        return pyarrow.array(array)
    texts = [str(name).encode(errors="backslashreplace") for name in names]
    if len(set(texts)) < len(texts):
        raise InputError("two names of different types have the same text")
    return pyarrow.array(texts, "large_string")
