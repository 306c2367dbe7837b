"""Finds out which files a partition of a Dask DataFrame was read from, for an error's message."""

from __future__ import annotations

import io
import os
from contextlib import suppress
from typing import Any

_SHOWN = 3
_ENDINGS = (".csv", ".tsv", ".txt", ".parquet", ".gz", ".bz2", ".xz")  # of files on other machines


def place_of(partition: Any, number: int) -> str:
    files = _files_of(partition)
    listed = ", ".join(files[:_SHOWN] + ["..."] * (len(files) > _SHOWN))
    return f"{listed} (partition {number})" if files else f"partition {number}"


def _files_of(partition: Any) -> list[str]:
    """Dask has no call for this, but each of its readers puts the path somewhere in its tasks.

    Pickling visits every string in them. Its output is thrown away.
    """
    import cloudpickle
    from dask.optimization import cull

    strings: dict[str, None] = {}

    class Visitor(cloudpickle.Pickler):  # type: ignore[misc]
        def persistent_id(self, value: object) -> int | None:
            if type(value) is str:
                strings[value] = None
            return 0 if hasattr(type(value), "iloc") else None  # rows may hold paths too

    with suppress(Exception):  # the error is still worth telling without its file
        tasks, _ = cull(dict(partition.__dask_graph__()), [partition.key])
        Visitor(io.BytesIO()).dump(tasks)
    return [text for text in strings if _is_data_file(text)]


def _is_data_file(text: str) -> bool:
    if text.endswith(".py") or not text.isprintable():
        return False
    return os.path.isfile(text) or ("/" in text and text.endswith(_ENDINGS))  # noqa: PTH113
