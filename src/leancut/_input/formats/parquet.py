"""Parquet tables, read by Arrow a batch of rows at a time."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from ..._errors import FileError, InputError, LeancutError
from ..._graph import Graph
from ..._graph.adapters.frames import MissingCellError, columns_of, holds_an_end, list_columns
from ..._graph.checks import check_size
from ..._graph.weights import BadWeightError
from ..._progress import report
from ..batch import Batch, Origin, join
from ..options import Options
from ..text.source import Source

ENDINGS = (".parquet", ".parq", ".pq")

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
        options.require(("weight", "columns", "two_way", "label"), source.name, "parquet")
        with self._open() as file:
            titles = file.schema_arrow.names
            _refuse_ends_in_metadata(file.schema_arrow, options)
            columns = columns_of(titles)
            chosen = columns.choose(options.columns, options.weight, options.label)
            self._titles, self._chosen = [titles[at] for at in chosen.columns], chosen.alone()
            if repeated := [title for title in self._titles if titles.count(title) > 1]:
                raise InputError(f"several columns are named {repeated[0]!r}")
            self._notes = ("read as parquet", *columns.notes(chosen))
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

    def _read(self, groups: range) -> Iterator[tuple[Batch, int]]:
        done = sum(self.group_rows[: groups.start])
        with self._open() as file:
            for group in groups:  # given several, Arrow would hold on to what it has read
                for rows in file.iter_batches(_BATCH_ROWS, [group], self._titles):
                    rows.validate(full=True)
                    try:
                        batch = self._batch(rows.select(self._titles))
                    except MissingCellError as error:
                        raise MissingCellError(done + error.row, error.title) from None
                    except BadWeightError as error:
                        raise BadWeightError(error.noun, done + error.at, error.value) from None
                    done += len(rows)
                    yield batch, done
            if done != sum(self.group_rows[: groups.stop]):
                raise InputError("the file holds other rows than it declares: it is damaged")

    def _batch(self, rows: Any) -> Batch:
        import pyarrow

        one, other = (_as_names(rows.column(at)) for at in (0, 1))
        if pyarrow.types.is_integer(one.type) != pyarrow.types.is_integer(other.type):
            one, other = one.cast("large_string"), other.cast("large_string")
        frame = pyarrow.table([one, other, *rows.columns[2:]], self._titles)
        return Batch.of(list_columns(frame, self._chosen), Origin.FILE)

    @contextmanager
    def _open(self) -> Iterator[Any]:
        try:
            import pyarrow.parquet
        except ImportError:
            cause = "reading Parquet needs pyarrow, which the extra 'parquet' installs"
            raise FileError(self._name, None, cause) from None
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


def _refuse_ends_in_metadata(schema: Any, options: Options) -> None:
    """pandas stores an index of evenly spaced numbers as a description, not as a column."""
    try:
        levels = [
            level["name"] for level in schema.pandas_metadata["index_columns"] if "start" in level
        ]
    except (TypeError, LookupError, ValueError):  # not from pandas
        return
    if holds_an_end(levels, schema.names, options.columns):
        raise InputError(
            f"the end {levels[0]!r} is pandas' index: call reset_index() before saving"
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
        column = compute.if_else(column.is_nan(), None, column)
        if not compute.all(compute.less(compute.abs(column), 2.0**53), min_count=0).as_py():
            raise InputError("the ends are floats too large to be exact: store them as integers")
        if compute.all(compute.equal(compute.floor(column), column), min_count=0).as_py():
            return column.cast("int64")
    return column.cast("large_string")


@contextmanager
def _errors_of(name: str, *damage: type[Exception]) -> Iterator[None]:
    try:
        yield
    except FileError:
        raise
    except LeancutError as error:
        raise FileError(name, None, str(error)) from None
    except damage as error:
        raise FileError(name, None, f"cannot be read as Parquet: {error}".strip()) from None
