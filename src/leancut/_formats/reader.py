"""From a path and options to a graph."""

from __future__ import annotations

import os
from collections.abc import Sequence

from .._errors import FileError, InputError, InputTypeError
from .._graph import Graph
from .detect import detect_format
from .options import Options
from .registry import FORMATS
from .source import load


def read_graph(
    path: str | os.PathLike[str],
    format: str | None = None,
    *,
    multigraph: bool | None = None,
    weight: bool | int | str | None = None,
    columns: Sequence[int | str] | None = None,
    index: int | None = None,
    header: bool | None = None,
    delimiter: str | None = None,
) -> Graph:
    """Read an undirected graph from a file, or from standard input if `path` is "-".

    `format` is "edgelist", "csv", "metis", "pace", "dimacs", "mtx" or "gml". By default it is told
    from the file's ending and content. The file may be compressed with gzip, bzip2 or xz.

    `multigraph` keeps repeated pairs as parallel edges; by default only undirected GML does.
    `weight` is True for the format's own weights, a table's column or a GML attribute.
    `columns` are the two end columns of a table, each by name or by number from 0.
    `index` picks one graph of a file that holds several, from 0.
    `header` and `delimiter` settle how a table is laid out where the file leaves it open.

    The graph's `notes` say how the file was read.

    Raises `FileError`, with the line and the cause, for a file that is missing, damaged or
    ambiguous, and for an option that does not apply to it.
    """
    if not isinstance(path, str | os.PathLike):
        raise InputTypeError(f"path must be a string or a path, not {type(path).__name__}")
    if format is not None and not (isinstance(format, str) and format in FORMATS):
        raise InputError(f"format must be one of {', '.join(FORMATS)}, not {format!r}")
    options = Options.checked(multigraph, weight, columns, index, header, delimiter)
    try:
        text = load(path)
        format = format or detect_format(text, options)
        for option in options.given():
            if option not in FORMATS[format].options:
                raise text.error(None, f"the option {option} does not apply to the format {format}")
        return FORMATS[format].read(text, options)
    except MemoryError:
        raise FileError(os.fsdecode(path), None, "the file does not fit into memory") from None
