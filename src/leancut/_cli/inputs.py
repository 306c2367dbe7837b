"""What the arguments name: the graph or hypergraph, and vertices of it."""

from __future__ import annotations

import os
from argparse import Namespace
from contextlib import nullcontext, suppress
from typing import Any

from .._errors import InputError, UnknownVertexError
from .._graph import AnyGraph
from .._input import HYPERGRAPH_FORMATS, names_hypergraph, read_graph, read_hypergraph
from .._input.streams import stream_edges
from .._input.tables.name_cleanup import unguarded
from .._input.text.rows import Syntax, Text
from .._input.text.source import load_text
from .._jobs.arguments import as_graph
from .cluster import cluster
from .console import note
from .flags import with_flags
from .paths import side_inputs

_FOR_GRAPHS = ("multigraph", "columns", "index", "header", "two_way", "label", "sheet")
COMMAS = Syntax(comments="", delimiter=",")


def read_input(options: Namespace, k: float | None = None, *, mixed: bool = False) -> AnyGraph:
    """With a k, the graph is thinned out as it is read, as by `as_graph`."""
    paths, format = options.files, options.format
    if [*paths, *side_inputs(options)].count("-") > 1:
        raise InputError("only one of FILE, RESULT and the lists of vertices can be standard input")
    shared = {name: getattr(options, name) for name in ("weight", "delimiter", "encoding")}
    own = {name: value for name in _FOR_GRAPHS if (value := getattr(options, name)) is not None}
    graph: AnyGraph
    if format in HYPERGRAPH_FORMATS or (format is None and any(map(names_hypergraph, paths))):
        for name in [*own, *["scheduler"] * bool(options.scheduler)]:
            raise InputError(f"--{name.replace('_', '-')} does not apply to a hypergraph")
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
    note(with_flags("; ".join(graph.notes), paths))
    return graph


def vertex(graph: AnyGraph, typed: str) -> Any:
    """The name as typed, or the integer that it spells."""
    with suppress(ValueError):
        if typed not in graph.names and str(int(typed)) == typed:
            return int(typed)
    return typed


def read_vertices(graph: AnyGraph, options: Namespace, flag: str) -> list[Any] | None:
    """The names in the file that the flag names, or else those between the commas."""
    if (typed := getattr(options, flag)) is None:
        return None
    if typed == "-" or os.path.exists(typed):  # noqa: PTH110 (a long list is too long for Path)
        if vertex(graph, typed) in graph.names:
            raise InputError(
                f"--{flag} {typed} is both a file and a vertex: "
                f"write './{typed}' for the file, or '{typed},' for the vertex"
            )
        return _read_names(graph, load_text(typed))
    rows = Text(f"--{flag}", os.fsencode(typed)).rows(COMMAS)
    names = [vertex(graph, field) for row in rows for field in row.fields if field]
    if names == [typed] and typed not in graph.names:
        raise InputError(f"--{flag} {typed} is neither a file nor a vertex of the graph")
    return names


def _wanted_attributes(options: Namespace) -> list[str]:
    importance, sources = (vars(options).get(f"{f}_attribute") for f in ("importance", "sources"))
    return [name for name in (importance, sources and sources.partition("=")[0]) if name]


def _read_names(graph: AnyGraph, text: Text) -> list[Any]:
    names = []
    for row in text.rows(COMMAS):
        if any(row.fields[1:]):
            raise text.error(row.line, "expected one name a line, in quotes if it has a comma")
        names.append(listed_vertex(graph, text, row.line, row.fields[0]))
    return names


def listed_vertex(graph: AnyGraph, text: Text, line: int, typed: str) -> Any:
    name = vertex(graph, typed if typed in graph.names else unguarded(typed))
    try:
        graph.names.index(name)
    except UnknownVertexError as error:
        raise text.error(line, str(error)) from None
    return name
