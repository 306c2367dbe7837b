"""Picks the writer for an output file, and checks where it goes."""

from __future__ import annotations

import os
import sys
from collections.abc import Callable, Iterable
from contextlib import suppress
from pathlib import Path

from leancut._base.errors import FileError
from leancut._base.files import require_replaceable, write_bytes
from leancut._common.result import Answer
from leancut._graph import AnyGraph
from leancut._graph.geo_extra import require_geo

from .csv_writer import csv_bytes
from .graphml_writer import graphml_bytes
from .json_writer import json_bytes
from .map_writer import geojson_bytes, geopackage_bytes
from .parquet_writer import require_arrow, write_parquet
from .td_writer import td_bytes
from .xlsx_writer import require_xlsxwriter, xlsx_bytes

_WRITERS: dict[str, Callable[[AnyGraph, Answer], Iterable[bytes]]] = {
    ".csv": csv_bytes,
    ".json": json_bytes,
    ".graphml": graphml_bytes,
    ".td": td_bytes,
    ".geojson": geojson_bytes,
    ".gpkg": geopackage_bytes,
    ".xlsx": xlsx_bytes,
}


def check_destination(path: str, sources: Iterable[str]) -> None:
    """Refuse, before any work is done, an output that cannot or must not be written."""
    if (ending := Path(path).suffix.lower()) == ".parquet":
        require_arrow(path)
    elif ending == ".xlsx":
        require_xlsxwriter(path)
    elif ending in (".geojson", ".gpkg"):
        require_geo(f"writing {ending}")
    with suppress(OSError):  # what cannot be looked at gets its error when it is opened
        require_replaceable(path)
    for source in sources:
        with suppress(OSError, AttributeError):  # AttributeError: standard input is closed
            read = os.fstat(sys.stdin.fileno()) if source == "-" else Path(source).stat()
            if os.path.samestat(Path(path).stat(), read):
                raise FileError(path, None, "the output would overwrite the input")


def write_file(path: str, graph: AnyGraph, answer: Answer) -> None:
    """The ending must suit the answer."""
    ending = Path(path).suffix.lower()
    if ending == ".parquet":
        write_parquet(path, answer)
    elif ending == ".leancut":
        answer.save(path)
    else:
        write_bytes(path, _WRITERS[ending](graph, answer))
