"""What the arguments name: the graph or hypergraph, and vertices of it."""

from __future__ import annotations

import os
from argparse import Namespace
from collections.abc import Callable
from contextlib import nullcontext
from typing import Any, TypeVar

from leancut._base.errors import InputError
from leancut._common.arguments import as_graph
from leancut._graph import AnyGraph, notes_of
from leancut._input import HYPERGRAPH_FORMATS, names_hypergraph, read_graph, read_hypergraph
from leancut._input.streams import stream_edges
from leancut._input.table_reader import names_a_table, open_table
from leancut._input.tables.side_kinds import read_names
from leancut._input.tables.typed_names import is_vertex, vertex
from leancut._input.text.rows import Syntax, Text

from .cluster import cluster
from .console import note
from .flags import with_flags
from .paths import side_inputs
from .probability_forms import named_columns

_FOR_GRAPHS = (
    "multigraph",
    "columns",
    "index",
    "header",
    "two_way",
    "label",
    "sheet",
    "copies",
    "where",
    "one_way",
    "snap",
    "layer",
)
COMMAS = Syntax(comments="", delimiter=",")

Read = TypeVar("Read")


def read_input(options: Namespace, k: float | None = None, *, mixed: bool = False) -> AnyGraph:
    """With a k, the graph is thinned out as it is read, as by `as_graph`."""
    paths, format = options.files, options.format
    if [*paths, *side_inputs(options)].count("-") > 1:
        raise InputError("only one of FILE, RESULT and the lists of vertices can be standard input")
    shared = {name: getattr(options, name) for name in ("weight", "delimiter", "encoding")}
    own = {name: value for name in _FOR_GRAPHS if (value := getattr(options, name)) is not None}
    if columns := [
        *filter(None, [column_of_groups(options)]),
        *named_columns(options, "edge", "group"),
    ]:
        own["edge_attributes"] = columns
    graph: AnyGraph
    if format in HYPERGRAPH_FORMATS or (format is None and any(map(names_hypergraph, paths))):
        if unfit := [*own, *(["scheduler"] if options.scheduler else [])]:
            flag = unfit[0].replace("edge_attributes", "groups").replace("_", "-")
            raise InputError(f"--{flag} does not apply to a hypergraph")
        if len(paths) > 1:
            raise InputError("a hypergraph must be in one file")
        graph = read_hypergraph(paths[0], format, **shared)
    elif attributes := _wanted_attributes(options):
        if len(paths) > 1:
            raise InputError("a graph with vertex attributes must be in one file")
        graph = read_graph(paths[0], format, **shared, **own, attributes=attributes)
    else:
        stream = stream_edges(paths, format, **shared, **own, dask=bool(options.scheduler))
        with cluster(options.scheduler) if options.scheduler else nullcontext():
            graph = as_graph(stream, k, mixed=mixed)
    note("; ".join(map(with_flags, notes_of(graph))))
    return graph


def read_table(
    graph: AnyGraph, options: Namespace, name: str, read: Callable[..., Read], *more: Any
) -> Read | None:
    """What `read` makes of the table of this option, if it is given."""
    if (path := getattr(options, name)) is None:
        return None
    columns, sheet = (getattr(options, f"{name}_{part}") for part in ("columns", "sheet"))
    flag = "--" + name.replace("_", "-")
    table = open_table(path, graph, flag, columns=columns, sheet=sheet, encoding=options.encoding)
    found = read(table, *more)
    if table.notes:
        note(f"{table.path}: {'; '.join(table.notes)}")
    return found


def read_vertices(graph: AnyGraph, options: Namespace, flag: str) -> list[Any] | None:
    """The names in the file that the flag names, or else those between the commas."""
    if (typed := getattr(options, flag)) is None:
        return None
    if typed == "-" or os.path.exists(typed):  # noqa: PTH110 (a long list is too long for Path)
        if is_vertex(graph, typed):
            raise InputError(
                f"--{flag} {typed} is both a file and a vertex: "
                f"write './{typed}' for the file, or '{typed},' for the vertex"
            )
        return read_table(graph, options, flag, read_names)
    rows = Text(f"--{flag}", os.fsencode(typed)).rows(COMMAS)
    names = [vertex(graph, field) for row in rows for field in row.fields if field]
    if names == [typed] and not is_vertex(graph, typed):
        raise InputError(f"--{flag} {typed} is neither a file nor a vertex of the graph")
    return names


def column_of_groups(options: Namespace) -> str | None:
    """What --groups names in FILE, unless it names a table of its own."""
    if (typed := vars(options).get("groups")) in (None, "-") or names_a_table(typed):
        return None
    is_pipe = os.path.exists(typed) and not os.path.isdir(typed)  # noqa: PTH110, PTH112
    return None if is_pipe or options.groups_columns or options.groups_sheet else str(typed)


def _wanted_attributes(options: Namespace) -> list[str]:
    importance, sources = (vars(options).get(f"{f}_attribute") for f in ("importance", "sources"))
    named = importance, sources and sources.partition("=")[0], *named_columns(options, "vertex")
    return [name for name in named if name]
