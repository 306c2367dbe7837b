"""What pandas and Dask leave in an Arrow schema, and which pyarrow is needed."""

from __future__ import annotations

from typing import Any

OLDEST_FOR_PARQUET = 15  # the first that writes and checks the pages' checksums


def lack_of_parquet() -> str | None:
    """What is needed for Parquet, if it is not there."""
    try:
        import pyarrow.parquet
    except ImportError:
        return "pyarrow, which the extra 'parquet' installs"
    if int(pyarrow.__version__.partition(".")[0]) < OLDEST_FOR_PARQUET:
        return f"pyarrow {OLDEST_FOR_PARQUET} or later, not {pyarrow.__version__}: upgrade it"
    return None


def index_of(schema: Any) -> list[Any]:
    """The titles of a frame's index. One of evenly spaced numbers is stored as no column."""
    try:
        levels = schema.pandas_metadata["index_columns"]
        # A choice of a table's columns keeps the metadata of all.
        stored = [level for level in levels if level in schema.names]
        return stored + [str(n) for level in levels if type(level) is dict and (n := level["name"])]
    except (TypeError, LookupError, ValueError):  # not from pandas
        return []
