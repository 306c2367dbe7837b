"""Edge lists in data frames: those of pandas, and any that Arrow can take."""

from __future__ import annotations

import sys
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..._arrays import Indices, Integers
from ..._errors import InputError, InputTypeError
from ..labels import number_labels
from ..listing import Listing
from ..names import Names, number_integers, number_names
from ..weights import checked_weights
from .column_choice import Chosen, ColumnKey, Columns, as_option, as_two_columns
from .titles import likely_ends


class MissingCellError(InputError):
    """`row` counts from 0, within the frame."""

    def __init__(self, row: int, title: str) -> None:
        super().__init__(row, title)
        self.row, self.title = row, title

    def __str__(self) -> str:
        return f"row {self.row} has no value in the column {self.title!r}"


class _Coded(NamedTuple):
    """A column whose row i holds values[codes[i]]."""

    codes: NDArray[np.integer[Any]]
    values: list[Any]


def is_frame(source: Any) -> bool:
    arrow_like = hasattr(type(source), "__arrow_c_stream__") and hasattr(type(source), "columns")
    return arrow_like or _is_pandas(source)


def list_frame(frame: Any, columns: Any = None, weight: Any = None, label: Any = None) -> Listing:
    """Integers in a frame are names, like any others."""
    if _is_pandas(frame):
        frame = with_ends_as_columns(frame, columns)
        titles = list(frame.columns)
        if columns is None and frame.index.equals(frame.columns) and titles not in ([], [0, 1]):
            raise InputError(
                "the frame has the same labels on both axes, like an adjacency matrix: pass one "
                "row an edge, or say with columns which two hold the ends"
            )
    else:
        import pyarrow

        frame = pyarrow.table(frame)
        titles = frame.column_names
    return list_columns(frame, chosen_columns(titles, columns, weight, label))


def list_columns(frame: Any, chosen: Chosen) -> Listing:
    """For a frame of pandas or a table of Arrow."""
    cells = _pandas_cells if _is_pandas(frame) else _arrow_cells
    edges, names = _number_ends(*(cells(frame, end, as_names=True) for end in chosen.ends))
    weights = None
    if chosen.weight is not None:
        weights = checked_weights(cells(frame, chosen.weight, as_names=False), len(edges), "row")

    def labels(at: int) -> tuple[Integers, Names]:
        values = frame.iloc[:, at].tolist() if _is_pandas(frame) else frame.column(at).to_pylist()
        return number_labels(values)

    return chosen.listing(edges, names, weights, labels)


def with_ends_as_columns(frame: Any, columns: Any) -> Any:
    """A frame of pandas or Dask, with its index as columns if that seems to hold an end."""
    levels = list(getattr(frame.index, "names", None) or [frame.index.name])
    if None in levels or set(levels) & set(frame.columns):
        return frame
    return frame.reset_index() if holds_an_end(levels, list(frame.columns), columns) else frame


def holds_an_end(levels: list[Any], titles: list[Any], columns: Any) -> bool:
    if columns is not None:
        return any(column in levels for column in as_two_columns(columns))
    return any(min(ends) < len(levels) for ends in likely_ends(list(map(str, levels + titles))))


def chosen_columns(titles: list[Any], columns: Any, weight: Any, label: Any) -> Chosen:
    ends = None if columns is None else _by_label(as_two_columns(columns), titles)
    return columns_of(titles).choose(ends, as_option(weight), as_option(label))


def columns_of(titles: list[Any]) -> Columns:
    names = list(map(str, titles))
    own = [at for at, name in enumerate(names) if not name.startswith("__index_level_")]  # pandas'
    return Columns(names, own, len(names), InputError)


def _by_label(asked: tuple[ColumnKey, ColumnKey], titles: list[Any]) -> tuple[ColumnKey, ColumnKey]:
    """A number that labels a column means that column, not a position."""
    one, other = (str(column) if column in titles else column for column in asked)
    return one, other


def _is_pandas(source: Any) -> bool:
    return isinstance(source, getattr(sys.modules.get("pandas"), "DataFrame", ()))


def _pandas_cells(frame: Any, at: int, as_names: bool) -> Any:
    column = frame.iloc[:, at]
    _require_filled(column.isna().to_numpy(), frame.columns[at])
    if not as_names or column.dtype.kind in "iu":
        return column.to_numpy()
    try:
        codes, values = column.factorize()
    except (TypeError, NotImplementedError):
        raise InputTypeError(f"the column {column.name!r} holds no hashable names") from None
    return _Coded(codes, values.tolist())


def _arrow_cells(frame: Any, at: int, as_names: bool) -> Any:
    column, title = frame.column(at), frame.column_names[at]
    try:
        return _converted_by_arrow(column, title, as_names)
    except NotImplementedError:  # for types such as UUID
        values = column.to_pylist()
    _require_filled(np.array([value is None for value in values]), title)
    return _Coded(np.arange(len(values)), values) if as_names else values


def _converted_by_arrow(column: Any, title: str, as_names: bool) -> Any:
    from pyarrow import types

    if types.is_dictionary(column.type):  # its values may repeat, or be unused
        column = column.cast(column.type.value_type)
    if types.is_nested(column.type):
        raise InputTypeError(f"the column {title!r} holds {column.type}, not plain values")
    if column.null_count or types.is_floating(column.type):
        _require_filled(column.is_null(nan_is_null=True).to_numpy(), title)
    if not as_names or types.is_integer(column.type):
        return column.to_numpy()
    coded = column.dictionary_encode().combine_chunks()
    return _Coded(coded.indices.to_numpy(), coded.dictionary.to_pylist())


def _require_filled(missing: NDArray[np.bool_], title: Any) -> None:
    if missing.any():
        raise MissingCellError(int(missing.argmax()), str(title))


def _number_ends(one: Any, other: Any) -> tuple[Indices, Names]:
    if _fits_int64(one) and _fits_int64(other):
        return number_integers(np.stack([one, other], axis=1, dtype=np.int64, casting="unsafe"))
    one, other = _coded(one), _coded(other)
    ranks, names = number_names(one.values + other.values)
    edges = np.column_stack([ranks[one.codes], ranks[len(one.values) :][other.codes]])
    refuse_twins(names)
    return (edges, names) if names.are_integers else names.by_first_mention(edges)


def _fits_int64(column: Any) -> bool:
    if isinstance(column, _Coded):
        return False
    return column.dtype != np.uint64 or int(column.max(initial=0)) < 2**63


def _coded(column: Any) -> _Coded:
    if isinstance(column, _Coded):
        return column
    values, codes = np.unique(column, return_inverse=True)
    return _Coded(codes, values.tolist())


def refuse_twins(names: Names) -> None:
    """A reader that guesses each column's type turns one vertex into a number and a string."""
    if names.are_integers or all(isinstance(name, str) for name in names):
        return
    for name in names:
        if type(name) in (int, float) and str(name).removesuffix(".0") in names:
            raise InputError(
                f"the ends hold {name!r} both as a number and as text: read all names as one type"
            )
