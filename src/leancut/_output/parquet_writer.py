"""A result's table as Parquet."""

from __future__ import annotations

from .._errors import FileError
from .._files import whole_file
from .._graph import Tabular
from .._graph.adapters.arrow import lack_of_parquet


def require_arrow(path: str) -> None:
    if lack := lack_of_parquet():
        raise FileError(path, None, f"writing Parquet needs {lack}")


def write_parquet(path: str, answer: Tabular) -> None:
    import pyarrow.parquet

    table = answer.to_arrow()
    with whole_file(path) as file:
        pyarrow.parquet.write_table(table, file, write_page_checksum=True)
