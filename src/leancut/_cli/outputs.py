"""Where an answer goes: to a file or to standard output, whole or as a summary."""

from __future__ import annotations

import io
import sys
from argparse import Namespace
from collections.abc import Iterable

from leancut._base.wording import count, count_vertices
from leancut._common.result import Answer
from leancut._graph import AnyGraph, Graph, edge_word
from leancut._graph.table import require_coordinates
from leancut._input.streams.file_batches import files_of
from leancut._output import check_destination, csv_bytes, json_bytes, write_file

from .console import hide_progress, note
from .paths import side_inputs


def check_output(options: Namespace) -> None:
    if options.output not in (None, "-"):
        sources = [file for path in options.files for file in files_of(path)]
        check_destination(options.output, [*sources, *side_inputs(options)])


def check_map(graph: AnyGraph) -> None:
    require_coordinates(graph)
    if isinstance(graph, Graph) and not (graph.crs or graph.geographic):
        note("the network has no coordinate system: assign one to the output in your GIS")


def deliver(graph: AnyGraph, answer: Answer, options: Namespace) -> None:
    if options.output == "-":
        print_file(csv_bytes(graph, answer))
    elif options.output is not None:
        write_file(options.output, graph, answer)
        note(f"wrote {options.output}")
    if options.json:
        print_file(json_bytes(graph, answer))
    elif options.output is None:
        kept = " kept" if isinstance(graph, Graph) and graph.is_thinned else ""
        print_line(f"{count_vertices(graph.n)}, {count(graph.m, edge_word(graph))}{kept}")
        print_line(answer.summary())


def print_line(text: str) -> None:
    with hide_progress():
        print(text)


def print_file(blocks: Iterable[bytes]) -> None:
    """The same bytes as in a file, whatever the locale."""
    with hide_progress():
        if isinstance(sys.stdout, io.TextIOWrapper):
            sys.stdout.flush()
            sys.stdout.buffer.writelines(blocks)
        else:
            sys.stdout.writelines(map(bytes.decode, blocks))
