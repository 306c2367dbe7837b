"""Parquet tables, read by Arrow a batch of rows at a time."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from functools import partial
from typing import Any

from leancut._base.arrays import Integers
from leancut._base.errors import FileError, InputError, LeancutError
from leancut._base.progress import report
from leancut._graph import Graph
from leancut._graph.adapters.arrow import index_of, lack_of_parquet
from leancut._graph.adapters.frames import (
    MissingCellError,
    cells_of,
    check_stored_keys,
    columns_of,
    distinct_cells,
    list_columns,
)
from leancut._graph.adapters.row_keys import SAMPLE_ROWS
from leancut._graph.checks import check_size, require_exact_ids
from leancut._graph.selection import are_truths, no_switch_note
from leancut._graph.table_rows import Run
from leancut._graph.weights import BadWeightError

from ..batch import Batch, Origin, join
from ..options import BY_COLUMN, Options
from ..text.source import Source
from .parquet_folders import as_number, keys_of

_BATCH_ROWS = 1 << 20


def is_meant(source: Source, format: str | None) -> bool:
    return format == "parquet" or (format is None and source.is_parquet)


def read(source: Source, options: Options) -> Graph:
    table = ParquetTable(source, options)
    with _errors_of(source.name):
        check_size(0, table.rows)
        return options.settle(join(list(table.batches()))).graph()


class ParquetTable:
    """Holds no open file, so that it can be sent to a worker."""

    def __init__(self, source: Source, options: Options) -> None:
        self._name = source.name
        self._content = None if source.is_seekable else source.content()
        options.require((*BY_COLUMN, "columns"), source.name, "parquet")
        with self._open() as file:
            stored, index = file.schema_arrow.names, index_of(file.schema_arrow)
            folders = keys_of(source.name) if source.is_seekable else {}
            self._keys = {key: value for key, value in folders.items() if key not in stored}
            titles, keys = [*stored, *self._keys], list(dict.fromkeys([*index, *self._keys]))
            place = "the names of the folders" if self._keys else "the stored index"
            first_values = partial(self._first_values, file)
            check_stored_keys(titles, keys, options.columns, place, first_values)
            columns = columns_of(titles, keys)
            chosen = columns.choose(options.wanted)
            asked = [c.title for c in chosen.conditions if c.values is None]
            idle = [title for title in asked if not self._is_switch(file, title)]
            conditions = tuple(c for c in chosen.conditions if c.title not in idle)
            chosen = chosen._replace(conditions=conditions)
            self._further = [titles[at] for at in chosen.further]
            self._titles, self._chosen = [titles[at] for at in chosen.columns], chosen.alone()
            if repeated := [title for title in self._titles if titles.count(title) > 1]:
                raise InputError(f"several columns are named {repeated[0]!r}")
            self._notes = ("read as parquet", *columns.notes(chosen), *map(no_switch_note, idle))
            self.group_rows: list[int] = [
                file.metadata.row_group(i).num_rows for i in range(file.num_row_groups)
            ]
        self.rows = sum(self.group_rows)

    def batches(self, groups: range | None = None) -> Iterator[Batch]:
        """At least one, from some of the row groups or all."""
        yield Batch.empty(self._chosen.weight is not None, self._notes)
        for batch, done in self._read(range(len(self.group_rows)) if groups is None else groups):
            if done > _BATCH_ROWS:
                report("reading", done, self.rows)
            yield batch

    def _first_values(self, file: Any, title: str) -> list[Any]:
        if title not in file.schema_arrow.names:
            return [self._keys.get(title)]
        rows = next(file.iter_batches(SAMPLE_ROWS, columns=[title]), None)
        return [] if rows is None else list(rows.column(0).to_pylist())

    def _is_switch(self, file: Any, title: str) -> bool:
        """Whether the whole column holds truth values, which no one batch can show."""
        if title in self._keys:
            return are_truths([self._keys[title]])
        groups = (file.read_row_group(group, [title]) for group in range(file.num_row_groups))
        return all(are_truths(distinct_cells(rows, 0)[1]) for rows in groups)

    def _run(self, group: int, start: int, count: int) -> Run:
        cells = partial(self._cells, group) if self._further else None
        return Run("", "row", range(start, start + count), bool(cells), cells)

    def _cells(self, group: int, rows: Integers) -> Iterable[Iterable[Any]]:
        """The further columns are read only where a pair repeats."""
        stored = [title for title in self._further if title not in self._keys]
        keys = [self._keys[title] for title in self._further if title in self._keys]
        if not stored:
            return [keys] * len(rows)
        with self._open() as file:
            table, start = file.read_row_group(group, stored), sum(self.group_rows[:group])
            found = cells_of(table, range(table.num_columns), rows - start)
        return ([*cells, *keys] for cells in found)

    def _read(self, groups: range) -> Iterator[tuple[Batch, int]]:
        done = sum(self.group_rows[: groups.start])
        stored = [title for title in self._titles if title not in self._keys]
        with self._open() as file:
            for group in groups:  # given several, Arrow would hold on to what it has read
                for rows in file.iter_batches(_BATCH_ROWS, [group], stored):
                    rows.validate(full=True)
                    try:
                        batch = self._batch(
                            self._chosen_columns(rows), self._run(group, done, len(rows))
                        )
                    except MissingCellError as error:
                        raise MissingCellError(done + error.row, error.title) from None
                    except BadWeightError as error:
                        raise type(error)(error.noun, done + error.at, error.value) from None
                    done += len(rows)
                    yield batch, done
            if done != sum(self.group_rows[: groups.stop]):
                raise InputError("the file holds other rows than it declares: it is damaged")

    def _chosen_columns(self, rows: Any) -> list[Any]:
        """A key's value is a name as it is written if the other end is text."""
        from pyarrow import repeat, types

        ends = [_as_names(rows[title][:0]) for title in self._titles[:2] if title not in self._keys]
        is_text = any(types.is_large_string(end.type) for end in ends)

        def column(at: int, title: str) -> Any:
            if title not in self._keys:
                return rows[title]
            value = self._keys[title]
            return repeat(value if is_text and at < 2 else as_number(value), len(rows))

        return [column(at, title) for at, title in enumerate(self._titles)]

    def _batch(self, columns: list[Any], run: Run) -> Batch:
        import pyarrow

        one, other = map(_as_names, _of_one_unit(*columns[:2]))
        if pyarrow.types.is_integer(one.type) != pyarrow.types.is_integer(other.type):
            one, other = one.cast("large_string"), other.cast("large_string")
        frame = pyarrow.table([one, other, *columns[2:]], self._titles)
        return Batch.of(list_columns(frame, self._chosen, run), Origin.FILE)

    @contextmanager
    def _open(self) -> Iterator[Any]:
        if lack := lack_of_parquet():
            raise FileError(self._name, None, f"reading Parquet needs {lack}")
        import pyarrow.parquet

        # A plain name could be taken for the address of a remote store.
        with (
            _errors_of(self._name, pyarrow.ArrowException, OSError, UnicodeError),
            pyarrow.OSFile(self._name)
            if self._content is None
            else pyarrow.BufferReader(self._content) as raw,
        ):
            yield pyarrow.parquet.ParquetFile(
                raw, page_checksum_verification=True, pre_buffer=False
            )


def _as_names(column: Any) -> Any:
    """Integers or text, as in every other file. A table with gaps often stores ids as floats."""
    from pyarrow import BaseExtensionType, array, compute, types

    if types.is_dictionary(column.type):
        column = column.dictionary_decode()
    if types.is_nested(column.type):
        raise InputError(f"the ends are of the type {column.type}, not plain values")
    if isinstance(column.type, BaseExtensionType):  # such as UUID
        return array([v if v is None else str(v) for v in column.to_pylist()], "large_string")
    if types.is_integer(column.type):
        return column
    if types.is_floating(column.type):
        require_exact_ids(column.to_numpy(zero_copy_only=False))
        column = compute.if_else(column.is_nan(), None, column)
        if compute.all(compute.equal(compute.floor(column), column), min_count=0).as_py():
            return column.cast("int64")
    texts = column.cast("large_string")
    if types.is_decimal(column.type):
        texts = array([v if v is None else f"{v:f}" for v in column.to_pylist()], "large_string")
    if types.is_decimal(column.type) or types.is_temporal(column.type):
        # The places that a type pads a value with would give it another name in each.
        texts = compute.replace_substring_regex(
            texts, r"(\.\d*[1-9])0*(\D|$)|\.0+(\D|$)", r"\1\2\3"
        )
    if types.is_decimal(column.type):
        with suppress(ValueError):
            return texts.cast("int64")
    return texts


def _of_one_unit(one: Any, other: Any) -> tuple[Any, Any]:
    """Dates, times and durations of two types, in the finer of them."""
    from pyarrow import schema, types, unify_schemas

    if one.type == other.type or not (
        types.is_temporal(one.type) and types.is_temporal(other.type)
    ):
        return one, other
    try:
        ends = [schema([("end", column.type)]) for column in (one, other)]
        (common,) = unify_schemas(ends, promote_options="permissive").types
    except (TypeError, ValueError):
        raise InputError(
            f"the ends are of two types, {one.type} and {other.type}: use one"
        ) from None
    return one.cast(common), other.cast(common)


@contextmanager
def _errors_of(name: str, *damage: type[Exception]) -> Iterator[None]:
    try:
        yield
    except FileError:
        raise
    except LeancutError as error:
        raise FileError(name, None, error.message) from None
    except damage as error:
        raise FileError(name, None, f"cannot be read as Parquet: {error}".strip()) from None
