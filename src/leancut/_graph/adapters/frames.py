"""Edge lists in data frames: those of pandas, and any that Arrow can take."""

from __future__ import annotations

import sys
from collections.abc import Callable, Collection, Iterable, Sequence
from functools import partial
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from leancut._base.arrays import Indices, Integers, Mask
from leancut._base.errors import InputError, InputTypeError
from leancut._base.messages import phrase

from ..checks import require_exact_ids
from ..copies import checked_copies
from ..labels import number_labels
from ..listing import Listing
from ..names import Names, number_integers, number_names
from ..selection import coded, is_switch, select
from ..table_rows import Run, TableRows
from ..weights import BadWeightError, checked_weights
from .arrow import index_of
from .column_choice import Chosen, ColumnKey, Columns, Wanted, as_two_columns
from .row_keys import SAMPLE_ROWS, holds_an_end, is_unnamed, refuse_doubt
from .titles import is_type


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


def list_frame(frame: Any, wanted: Wanted) -> Listing:
    """Integers in a frame are names, like any others."""
    if not _is_pandas(frame):
        return _list_arrow(frame, wanted)
    is_square = frame.index.equals(frame.columns) and list(frame.columns) not in ([], [0, 1])
    if wanted.ends is None and is_square:
        raise InputError(
            phrase(
                "the frame has the same labels on both axes, like an adjacency matrix: pass one "
                "row an edge, or say with {columns} which two hold the ends"
            )
        )
    frame, keys = with_ends_as_columns(frame, frame.iloc[:SAMPLE_ROWS], wanted.ends)
    names = {at: frame.index.names[at] for at in named_levels(frame)}
    if switches := {at: name for at, name in names.items() if is_switch(name)}:
        frame = frame.assign(**{n: frame.index.get_level_values(at) for at, n in switches.items()})
    chosen = chosen_columns(list(frame.columns), keys, wanted)
    _refuse_units(*(_sample(frame, end) for end in chosen.ends))
    return list_columns(frame, chosen)


def _refuse_units(one: list[Any], other: list[Any]) -> None:
    """pandas reads the second row of a header as data."""
    first, rest = one[:1] + other[:1], one[1:] + other[1:]
    if not rest or not all(isinstance(name, str) for name in first + rest):
        return
    is_odd = first[0] == first[1] or all(map(str.isdigit, rest))
    if is_odd and all(map(is_type, first)) and not any(map(is_type, rest)):
        raise InputError(
            f"row 0 joins {first[0]!r} and {first[1]!r}, like a row of units: "
            "drop it, or pass the file to read_graph"
        )


def _list_arrow(frame: Any, wanted: Wanted) -> Listing:
    try:
        import pyarrow
    except ImportError:
        library = type(frame).__module__.partition(".")[0]
        cause = f"a frame of {library} is read through pyarrow, which the extra 'parquet' installs"
        raise InputError(cause) from None
    try:
        table = pyarrow.table(frame)
    except pyarrow.ArrowException as error:
        raise InputError(f"pyarrow {pyarrow.__version__} cannot take the frame: {error}") from None
    titles, keys = table.column_names, index_of(table.schema)

    def first_values(title: str) -> list[Any]:
        return table[titles.index(title)][:SAMPLE_ROWS].to_pylist() if title in titles else []

    check_stored_keys(titles, keys, wanted.ends, "the index", first_values)
    return list_columns(table, chosen_columns(titles, keys, wanted))


def list_columns(frame: Any, chosen: Chosen, run: Run | None = None) -> Listing:
    """For a frame of pandas or a table of Arrow. `run` places one that is part of another."""
    cells = _pandas_cells if _is_pandas(frame) else _arrow_cells
    edges, names = _number_ends(*(cells(frame, end, as_names=True) for end in chosen.ends))
    selection = select(chosen.conditions, partial(distinct_cells, frame), partial(_sample, frame))
    kept = None if selection is None else selection.kept
    weights = _numbers(frame, chosen.weight, kept, checked_weights)
    copies = _numbers(frame, chosen.copies, kept, checked_copies)

    def labels(at: int) -> tuple[Integers, Names]:
        return number_labels(_values(frame, at))

    table = TableRows((run or _run_of(frame, chosen),))
    return chosen.listing(edges, names, weights, copies, labels, table).selected(selection)


def _run_of(frame: Any, chosen: Chosen) -> Run:
    has_cells = bool(chosen.further or named_levels(frame))
    cells = partial(cells_of, frame, chosen.further) if has_cells else None
    return Run("", "row", range(len(frame)), has_cells, cells)


def named_levels(frame: Any) -> list[int]:
    """Those of pandas' index that a file would have as further columns."""
    names = frame.index.names if _is_pandas(frame) else ()
    return [at for at, name in enumerate(names) if not is_unnamed(name) and name not in frame]


def cells_of(frame: Any, columns: Sequence[int], rows: Integers) -> Iterable[Iterable[Any]]:
    some = frame.take(rows)
    levels = [some.index.get_level_values(at) for at in named_levels(some)]
    return zip(*(_values(some, at) for at in columns), *levels, strict=True)


def distinct_cells(frame: Any, at: int) -> tuple[Integers, Collection[Any]]:
    """Which of a column's distinct values each row has, and those."""
    try:
        if _is_pandas(frame):
            codes, values = frame.iloc[:, at].factorize()
            return codes, [*_as_written(values), *([None] if (codes < 0).any() else [])]
        if not hasattr(frame.column(at).type, "value_type"):  # a dictionary may have unused values
            found = frame.column(at).dictionary_encode("encode").combine_chunks()
            return found.indices.to_numpy(), _as_written(found.dictionary)
    except (TypeError, NotImplementedError):
        pass
    return coded(_values(frame, at))


def _as_written(values: Any) -> list[Any]:
    """A float32 such as 0.4 would gain digits as a number of Python."""
    array = np.asarray(values)
    return list(array if array.dtype == np.float32 else values.tolist())


def _sample(frame: Any, at: int) -> list[Any]:
    return _values(frame.head(SAMPLE_ROWS) if _is_pandas(frame) else frame[:SAMPLE_ROWS], at)


def _values(frame: Any, at: int) -> list[Any]:
    return list(frame.iloc[:, at].tolist() if _is_pandas(frame) else frame.column(at).to_pylist())


def _numbers(frame: Any, at: int | None, kept: Mask | None, checked: Callable[..., Any]) -> Any:
    """A row that is left out needs no weight or copies, and gets 0."""
    if at is None:
        return None
    cells = _pandas_cells if _is_pandas(frame) else _arrow_cells
    if kept is None:
        return checked(cells(frame, at, as_names=False), len(frame), "row")
    rows = np.flatnonzero(kept)
    column = frame.iloc[:, [at]] if _is_pandas(frame) else frame.select([at])
    try:
        found = _numbers(column.take(rows), 0, None, checked)
    except MissingCellError as error:
        raise MissingCellError(int(rows[error.row]), error.title) from None
    except BadWeightError as error:
        raise type(error)(error.noun, int(rows[error.at]), error.value) from None
    numbers = np.zeros(len(kept), dtype=found.dtype)
    numbers[rows] = found
    return numbers


def with_ends_as_columns(frame: Any, head: Any, columns: Any) -> tuple[Any, list[Any]]:
    """A frame of pandas or Dask, with its index as columns if that holds an end. And their titles.

    `head` is a frame of pandas with its first rows, or with none.
    """
    titles, index = list(head.columns), head.index
    levels = {
        name: index.get_level_values(at) for at, name in enumerate(index.names) if name is not None
    }
    keys = [name for name in index.names if name is None or name not in titles]
    named = [key for key in keys if key is not None]
    if holds_an_end(named, titles, columns):
        if len(named) == index.nlevels:
            return frame.reset_index(), named
        if _is_pandas(frame):
            return frame.reset_index(named), named
        raise InputError("an end is in the index: make it a column with reset_index()")

    def first_values(title: Any) -> list[Any]:
        if title in titles:
            return list(head.iloc[:, titles.index(title)])
        return list(levels.get(title, ()))

    if columns is None:
        timeless = [key for key in keys if key is None or levels[key].dtype.kind not in "mM"]
        refuse_doubt(timeless, titles, "the index", first_values)
    return frame, []


def check_stored_keys(
    titles: list[str],
    keys: list[str],
    columns: Any,
    place: str,
    first_values: Callable[[str], list[Any]],
) -> None:
    """For a table of Arrow, which has its keys behind the columns, if it has them at all."""
    own = [title for title in titles if title not in keys]
    named = [key for key in keys if not is_unnamed(key)]
    lost = [key for key in keys if key not in titles]
    if holds_an_end(lost, titles, columns):
        raise InputError(f"the end {lost[0]!r} is pandas' index: call reset_index() before saving")
    has_choice = len(titles) + len(lost) > 2
    if columns is None and has_choice and not holds_an_end(named, own, None):
        refuse_doubt(keys, own, place, first_values)


def chosen_columns(titles: list[Any], keys: Sequence[Any], wanted: Wanted) -> Chosen:
    ends = None if wanted.ends is None else _by_label(as_two_columns(wanted.ends), titles)
    where = wanted.where and {str(k) if k in titles else k: v for k, v in wanted.where.items()}
    return columns_of(titles, keys).choose(wanted._replace(ends=ends, where=where))


def columns_of(titles: list[Any], keys: Sequence[Any]) -> Columns:
    """Keys that hold an end come first, wherever they are stored."""
    places = [at for at, title in enumerate(titles) if title in keys]
    filled = [at for at, title in enumerate(titles) if not is_unnamed(str(title))]
    if holds_an_end([titles[at] for at in places], [t for t in titles if t not in keys], None):
        filled.sort(key=lambda at: at not in places)
    return Columns(list(map(_as_text, titles)), filled, len(titles), InputError, places)


def _as_text(title: Any) -> str:
    """Of a title in several levels, one such as status decides."""
    return str(next(filter(is_switch, title), title) if isinstance(title, tuple) else title)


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
    if column.dtype.kind == "f":
        require_exact_ids(column.to_numpy())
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
    if types.is_floating(column.type):
        require_exact_ids(column.to_numpy())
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
