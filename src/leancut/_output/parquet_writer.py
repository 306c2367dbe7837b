"""A result's table as Parquet."""

from __future__ import annotations

from itertools import chain

from leancut._base.errors import FileError
from leancut._base.files import whole_file
from leancut._graph import Tabular
from leancut._graph.adapters.arrow import lack_of_parquet
from leancut._graph.columns import arrow_table


def require_arrow(path: str) -> None:
    if lack := lack_of_parquet():
        raise FileError(path, None, f"writing Parquet needs {lack}")


def write_parquet(path: str, answer: Tabular) -> None:
    import pyarrow.parquet

    first = next(tables := map(arrow_table, answer.tables()))
    with (
        whole_file(path) as file,
        pyarrow.parquet.ParquetWriter(file, first.schema, write_page_checksum=True) as writer,
    ):
        for table in chain([first], tables):
            writer.write_table(table)
