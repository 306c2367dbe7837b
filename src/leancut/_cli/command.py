"""What a command is. It imports the library only when it runs, so that help needs no NumPy."""

from __future__ import annotations

import sys
from argparse import ArgumentParser, ArgumentTypeError, Namespace, _ActionsContainer
from collections.abc import Callable
from contextlib import nullcontext, suppress
from math import inf
from pathlib import PurePath
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from leancut._common.result import Answer
    from leancut._graph import AnyGraph

    from .loss_limit import LargestLoss

MAP_ENDINGS = (".geojson", ".gpkg")
USUAL_ENDINGS = (".csv", ".json", ".graphml", ".parquet", ".xlsx", *MAP_ENDINGS)


class Command:
    purpose: str
    examples: tuple[str, ...]  # the arguments
    endings: tuple[str, ...] = ()  # of what it can write
    operands = "FILE..."
    operands_help = "the graph, in one file or several; - is standard input"

    def add_arguments(self, parser: ArgumentParser) -> None:
        """Its flags, beside those for reading FILE."""
        raise NotImplementedError

    def conflict(self, options: Namespace) -> str | None:
        """Why the flags do not go together."""
        return None

    def has_weights(self, options: Namespace) -> bool:
        return options.weight is not None

    def can_stream(self, options: Namespace) -> bool:
        """Whether it needs only the edges that lie in cuts of size < k."""
        return False

    def run(self, options: Namespace) -> None:
        raise NotImplementedError


class Job(Command):
    """A command that reads a graph, and prints or writes one answer."""

    endings: tuple[str, ...] = (*USUAL_ENDINGS, ".leancut")
    marks_the_graph = False  # its GraphML lists every edge
    has_methods = False

    def solve(self, graph: AnyGraph, options: Namespace) -> Answer:
        raise NotImplementedError

    def largest_loss(self, answer: Any) -> LargestLoss:
        """Of what `solve` returned, if the job has `--fail-above`."""
        raise NotImplementedError

    def afterword(self, graph: AnyGraph, answer: Any, options: Namespace) -> list[str]:
        """Lines that follow the summary. They are worked out only where that is printed."""
        return []

    def removes_vertices_and_edges(self, options: Namespace) -> bool:
        return False

    def can_stream(self, options: Namespace) -> bool:
        ending = output_ending(options)
        lists_every_edge = ending in MAP_ENDINGS or (self.marks_the_graph and ending == ".graphml")
        return not (options.k is None or options.no_stream or lists_every_edge)

    def run(self, options: Namespace) -> None:
        from leancut import korhonen

        from .console import discard, note
        from .inputs import read_input
        from .outputs import check_map, check_output, deliver, print_line

        check_output(options)
        k = options.k if self.can_stream(options) else None
        graph = read_input(options, k, mixed=self.removes_vertices_and_edges(options))
        if output_ending(options) in MAP_ENDINGS:
            check_map(graph)
        with korhonen.trace() if options.trace else nullcontext() as stages:
            answer = self.solve(graph, options)
        if stages is not None:
            note("the stages were", *str(stages).splitlines())
        if options.fail_above is None:
            deliver(graph, answer, options)
            if options.output is None and not options.json:
                for line in self.afterword(graph, answer, options):
                    print_line(line)
            return
        try:
            deliver(graph, answer, options)
            sys.stdout.flush()
        except BrokenPipeError:  # that the reader has left must not pass for an all-clear
            discard(sys.stdout)
        self.largest_loss(answer).require_at_most(options.fail_above)


def output_ending(options: Namespace) -> str:
    return ".csv" if options.output == "-" else PurePath(options.output or "").suffix.lower()


def add_k(
    parser: ArgumentParser, meaning: str, *, required: bool = False, real: bool = True
) -> None:
    """A `real` one need not be whole where there are weights."""
    parser.add_argument("-k", type=_real_k if real else _whole_k, required=required, help=meaning)


def add_table(
    parser: ArgumentParser,
    flag: str,
    columns: str,
    meaning: str,
    group: _ActionsContainer | None = None,
    **more: Any,
) -> None:
    """With the flags for its sheet and its columns, whose number may vary if they are no words."""
    (group or parser).add_argument(f"--{flag}", help=meaning, **{"metavar": "TABLE", **more})
    words = tuple(columns.split())
    is_fixed = all(map(str.isalpha, words))
    parser.add_argument(
        f"--{flag}-columns",
        nargs=len(words) if is_fixed else "+",
        metavar=words if is_fixed else "COLUMN",
        help=f"its columns{'' if is_fixed else ' ' + columns}, by title or from 0",
    )
    parser.add_argument(f"--{flag}-sheet", metavar="NAME", help="its sheet, by name or from 0")


def add_vertex_list(
    parser: ArgumentParser, flag: str, purpose: str, group: _ActionsContainer | None = None
) -> None:
    add_table(parser, flag, "NAME", f"{purpose}: A,B,C or a table of names", group, metavar="NAMES")


def counting(what: str) -> Callable[[str], int]:
    """The type of a flag that takes 0, 1, 2 and so on."""

    def number(text: str) -> int:
        if not (text.isascii() and text.isdigit()):
            raise ArgumentTypeError(f"{what} must be a whole number, not {text!r}")
        return int(text)

    return number


def _whole_k(text: str) -> int:
    if not (text.isascii() and text.isdigit() and int(text) >= 1):
        raise ArgumentTypeError(f"k must be an integer of at least 1, not {text!r}")
    return int(text)


def _real_k(text: str) -> float:
    with suppress(ValueError):
        if not text.isdigit() and 0 < (k := float(text)) < inf:
            return int(k) if k.is_integer() else k
    if text.isascii() and text.isdigit():
        return _whole_k(text)
    raise ArgumentTypeError(
        f"k must be an integer, or with weights any number, above 0: not {text!r}"
    )
