"""The flags that say what each vertex is worth, and which are sources."""

from __future__ import annotations

from argparse import ArgumentParser, ArgumentTypeError, Namespace
from contextlib import suppress
from typing import TYPE_CHECKING, Any

from .command import add_vertex_list

if TYPE_CHECKING:
    from .._graph import Graph

_FALSE = ("", "false", "no", "none", "nan")


def add_stakes(parser: ArgumentParser) -> None:
    importance, sources = (parser.add_mutually_exclusive_group() for _ in range(2))
    importance.add_argument(
        "--importance",
        metavar="TABLE",
        help="a CSV file of rows NAME,NUMBER, such as people or load (default: each counts 1)",
    )
    importance.add_argument(
        "--importance-attribute", metavar="NAME", help="take it from this vertex attribute of FILE"
    )
    add_vertex_list(sources, "sources", "these cannot fail, and what cannot reach one is lost")
    sources.add_argument(
        "--sources-attribute",
        metavar="NAME[=A,B]",
        help="the sources are the vertices where this attribute is true, or has one of the values",
    )


def add_time_limit(parser: ArgumentParser, meaning: str) -> None:
    parser.add_argument("--time-limit", type=_seconds, metavar="SECONDS", help=meaning)


def read_stakes(graph: Graph, options: Namespace) -> dict[str, Any]:
    """The keywords `importance` and `sources`."""
    from .._wording import count
    from .console import note
    from .inputs import read_vertices
    from .vertex_tables import read_vertex_weights

    importance: Any = read_vertex_weights(graph, options.importance)
    given = graph.n if importance is None else len(importance)
    if options.importance_attribute is not None:
        importance = options.importance_attribute
        given = sum(map(bool, (graph.attributes or {}).get(importance, ())))
    if 0 < given < graph.n:
        note(f"no importance is given for {count(graph.n - given, 'vertex', 'vertices')}: 1 each")
    if options.sources_attribute is not None:
        return {"importance": importance, "sources": _marked(graph, options.sources_attribute)}
    return {"importance": importance, "sources": read_vertices(graph, options, "sources")}


def _seconds(text: str) -> float:
    with suppress(ValueError):
        if (seconds := float(text)) >= 0:
            return seconds
    raise ArgumentTypeError(f"the time limit must be 0 seconds or more, not {text!r}")


def _marked(graph: Graph, typed: str) -> list[Any]:
    from .._errors import InputError

    name, has_values, listed = typed.partition("=")
    wanted = set(map(_meaning, [listed, *listed.split(",")]))
    values = [_meaning(text or "") for text in (graph.attributes or {}).get(name, ())]
    marked = [
        vertex
        for vertex, value in zip(graph.names, values, strict=False)
        if (value in wanted if has_values else value not in (0, *_FALSE))
    ]
    if not marked:
        raise InputError(f"--sources-attribute {typed} holds for no vertex")
    return marked


def _meaning(text: str) -> float | str:
    """So that 3 is 3.0, and True is true."""
    from .._input.text.fields import is_number

    return float(text) if is_number(text := text.strip()) else text.lower()
