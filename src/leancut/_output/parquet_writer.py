"""A result's table as Parquet."""

from __future__ import annotations

from .._errors import FileError
from .._files import whole_file
from .._graph import Tabular


def require_arrow(path: str) -> None:
    try:
        import pyarrow.parquet  # noqa: F401
    except ImportError:
        cause = "writing Parquet needs pyarrow, which the extra 'parquet' installs"
        raise FileError(path, None, cause) from None


def write_parquet(path: str, answer: Tabular) -> None:
    import pyarrow.parquet

    table = answer.to_arrow()
    with whole_file(path) as file:
        pyarrow.parquet.write_table(table, file, write_page_checksum=True)
