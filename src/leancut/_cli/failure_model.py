"""The flags that say what can fail, and what counts as lost."""

from __future__ import annotations

from argparse import ArgumentParser, ArgumentTypeError, BooleanOptionalAction, Namespace
from contextlib import suppress
from typing import TYPE_CHECKING, Any

from .command import add_table, add_vertex_list

if TYPE_CHECKING:
    from leancut._graph import Graph
    from leancut._subjects.failures.results.model import FailureModel


def add_remove(parser: ArgumentParser) -> None:
    add = parser.add_mutually_exclusive_group().add_argument
    add("--remove", choices=["edges", "vertices", "both"], help="what fails (default: edges)")
    add(
        "--vertices",
        action="store_const",
        const="vertices",
        dest="remove",
        help="short for --remove vertices",
    )


def add_model(parser: ArgumentParser) -> None:
    importance, sources = (parser.add_mutually_exclusive_group() for _ in range(2))
    meaning = "rows NAME,NUMBER, such as people or load; others count 0 (default: each counts 1)"
    add_table(parser, "importance", "NAME NUMBER", meaning, importance)
    importance.add_argument(
        "--importance-attribute", metavar="NAME", help="take it from this vertex attribute of FILE"
    )
    add_vertex_list(parser, "sources", "what cannot reach one of these is lost", sources)
    sources.add_argument(
        "--sources-attribute",
        metavar="NAME[=A,B]",
        help="the sources are the vertices where this attribute is true, or has one of the values",
    )
    parser.add_argument(
        "--count-failed",
        action=BooleanOptionalAction,
        help="a failed vertex is lost itself (default: only with an importance)",
    )
    add_vertex_list(parser, "protected", "these vertices cannot fail")
    add_protected_edges(parser)
    meaning = "edges that fail together: a column of FILE, or rows GROUP,FROM,TO or GROUP,LABEL"
    add_table(parser, "groups", "GROUP FROM TO, or GROUP LABEL", meaning, metavar="COLUMN|TABLE")
    parser.add_argument(
        "--direction",
        choices=["from", "to", "both", "either"],
        default="both",
        help="along one-way edges, a vertex needs a path from a source, to one, or both (default); "
        "either ignores the arrows",
    )


def add_protected_edges(parser: ArgumentParser) -> None:
    meaning = "rows FROM,TO, or labels: these edges cannot fail"
    add_table(parser, "protected-edges", "FROM TO, or LABEL", meaning)


def add_time_limit(parser: ArgumentParser, meaning: str) -> None:
    parser.add_argument("--time-limit", type=_seconds, metavar="SECONDS", help=meaning)


def read_model(graph: Graph, options: Namespace) -> dict[str, Any]:
    """The keywords of the model."""
    from .console import note
    from .inputs import read_vertices

    if options.direction in ("from", "to") and graph.one_way is None:
        note("no edge is one-way, so --direction changes nothing: see --one-way and --directed")
    marks = options.sources_attribute
    return {
        "importance": _importance(graph, options),
        "sources": read_vertices(graph, options, "sources")
        if marks is None
        else _marked(graph, marks),
        "protected": read_vertices(graph, options, "protected"),
        "protected_edges": read_protected_edges(graph, options),
        "count_failed": options.count_failed,
        "groups": _groups(graph, options),
        "direction": options.direction,
    }


def read_protected_edges(graph: Graph, options: Namespace) -> list[Any] | None:
    from leancut._input.tables.side_kinds import read_edges

    from .inputs import read_table

    return read_table(graph, options, "protected_edges", read_edges, graph)


def note_what_is_left_out(graph: Graph, model: FailureModel, failing_vertices: int = 0) -> None:
    """Of a loss."""
    import numpy as np

    from leancut._base.wording import count
    from leancut._graph.operations import components
    from leancut._subjects.failures.jobs.model import PATHS, can_take_all_sources, served_now

    from .console import note

    if model.sources is None:
        if graph.one_way is not None:
            note("without --sources, one-way edges join their ends both ways")
        return
    component = components(graph.n, graph.edges)
    if apart := int(np.count_nonzero(~served_now(graph, model))):
        vertices = count(apart, "vertex has", "vertices have")
        note(f"{vertices} no {PATHS[model.direction]} even now, which is not counted as a loss")
    if can_take_all_sources(component, model, failing_vertices):
        note("failures that take every source of a component are left out: they lose all of it")


def _importance(graph: Graph, options: Namespace) -> Any:
    from leancut._base.errors import FileError
    from leancut._base.wording import count_vertices
    from leancut._input.tables.side_kinds import IMPORTANCE, read_vertex_numbers

    from .console import note
    from .inputs import read_table

    importance: Any = options.importance_attribute
    if importance is not None:
        given = sum(map(bool, (graph.attributes or {}).get(importance, ())))
    elif options.importance is None:
        return None
    else:
        importance = read_table(graph, options, "importance", read_vertex_numbers, IMPORTANCE)
        if not any(importance.values()):
            raise FileError(options.importance, None, "the table gives no vertex an importance")
        given = len(importance)
    if 0 < given < graph.n:
        note(f"no importance is given for {count_vertices(graph.n - given)}: 0 each")
    return importance


def _groups(graph: Graph, options: Namespace) -> Any:
    from leancut._subjects.failures.jobs.groups import read_group_table

    from .inputs import column_of_groups, read_table

    if (column := column_of_groups(options)) is not None:
        return column
    return read_table(graph, options, "groups", read_group_table, graph)


def _seconds(text: str) -> float:
    with suppress(ValueError):
        if (seconds := float(text)) >= 0:
            return seconds
    raise ArgumentTypeError(f"the time limit must be 0 seconds or more, not {text!r}")


def _marked(graph: Graph, typed: str) -> list[Any]:
    from leancut._base.errors import InputError
    from leancut._subjects.failures.jobs.selections import marked

    name, has_values, listed = typed.partition("=")
    wanted = [listed, *listed.split(",")] if has_values else None
    values = (graph.attributes or {}).get(name, ())
    if not len(vertices := marked(values, f"--sources-attribute {typed}", wanted)):
        raise InputError(f"--sources-attribute {typed} holds for no vertex")
    return graph.names.take(vertices)
