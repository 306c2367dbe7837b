"""Builds the parser: each command's own flags, and those that commands share."""

from __future__ import annotations

import argparse
import csv
import re
from collections.abc import Sequence
from typing import Any

from leancut import __version__

from . import manual
from .command import Command, Job, output_ending
from .commands import COMMANDS
from .paths import stray_table_flag


class _Where(argparse.Action):
    """Gathers the mapping that `where` takes. A value with a comma goes in double quotes."""

    def __call__(self, parser: Any, options: Any, typed: Any, flag: str | None = None) -> None:
        options.where = options.where or {}
        name, mark, values = typed.partition("=")
        if name and mark and not re.search("[\r\n]", values):
            listed = next(csv.reader([values], skipinitialspace=True)) or [""]
            options.where.setdefault(name, []).extend(listed)
        elif typed not in ("all", "{}"):
            raise argparse.ArgumentError(self, f"expected NAME=A,B or all, not {typed!r}")


def parse(arguments: Sequence[str] | None) -> argparse.Namespace:
    parser, jobs = build_parser()
    options, rest = parser.parse_known_args(arguments)
    # argparse takes no more positional arguments once a flag has followed the first ones.
    end = rest.index("--") if "--" in rest else len(rest)
    if any(re.match("-.", word) for word in rest[:end]):
        jobs[options.command].error(f"unrecognized arguments: {' '.join(rest)}")
    options.files += rest[:end] + rest[end + 1 :]
    if conflict := _conflict(COMMANDS[options.command], options):
        jobs[options.command].error(conflict)
    return options


def _conflict(command: Command, options: argparse.Namespace) -> str | None:
    if (
        options.output not in (None, "-")
        and (ending := output_ending(options)) not in command.endings
    ):
        why = "only the job lean writes .td files: " if ending == ".td" else ""
        return f"{options.output}: {why}the ending must be one of {', '.join(command.endings)}"
    if options.output == "-" and options.json:
        return "-o - prints CSV: leave it out to print JSON"
    if isinstance(options.k, float) and not command.has_weights(options):
        return f"k must be an integer without --weight, not {options.k}"
    if options.trace and options.method != "korhonen":
        return "--trace needs --method korhonen"
    if conflict := command.conflict(options) or stray_table_flag(options):
        return conflict
    if options.scheduler is not None and not options.scheduler.strip():
        return "--scheduler needs an address"
    if options.scheduler and not command.can_stream(options):
        return "--scheduler needs -k, and an answer that does not depend on every edge"
    return None


def build_parser() -> tuple[argparse.ArgumentParser, dict[str, argparse.ArgumentParser]]:
    parser = argparse.ArgumentParser(
        prog="leancut",
        description="The small cuts of large graphs: what hangs on a few edges or vertices.",
        epilog=manual.OVERVIEW.format(examples=manual.examples(list(COMMANDS), each=1)),
        formatter_class=argparse.RawDescriptionHelpFormatter,
        allow_abbrev=False,
    )
    parser.add_argument("--version", action="version", version=f"leancut {__version__}")
    parser.set_defaults(result=None, output=None, scheduler=None)
    parser.set_defaults(method="auto", trace=False, json=False, fail_above=None)
    commands = parser.add_subparsers(dest="command", required=True, metavar="JOB")
    return parser, {name: _command(commands, name, command) for name, command in COMMANDS.items()}


def _command(commands: Any, name: str, command: Command) -> argparse.ArgumentParser:
    parser: argparse.ArgumentParser = commands.add_parser(
        name,
        prog=f"leancut {name}",
        usage=f"leancut {name} {command.operands} [options]",
        help=command.purpose,
        description=command.purpose.capitalize() + ".",
        epilog=manual.examples([name]),
        formatter_class=argparse.RawDescriptionHelpFormatter,
        allow_abbrev=False,
    )
    parser.add_argument("files", nargs="+", metavar="FILE", help=command.operands_help)
    _add_reading(parser)
    command.add_arguments(parser)
    if isinstance(command, Job):
        if command.has_methods:
            _add_method(parser)
        _add_output(parser, command.endings)
        _add_streaming(parser)
    return parser


def _add_reading(parser: argparse.ArgumentParser) -> None:
    reading = parser.add_argument_group("reading FILE")
    add = reading.add_argument
    add(
        "--format",
        choices=manual.FORMATS.split(),
        metavar="NAME",
        help="%(choices)s (default: told from the ending and the content)",
    )
    add(
        "--multigraph",
        action=argparse.BooleanOptionalAction,
        help="repeated pairs are parallel edges",
    )
    add("--weight", metavar="NAME", help="a column or attribute; 'weight' for the format's own")
    add("--copies", metavar="NAME", help="likewise, how many parallel edges each row stands for")
    add(
        "--two-way",
        action=argparse.BooleanOptionalAction,
        help="an arc and its reverse are one edge (default: if most rows of a table have one)",
    )
    one_way = reading.add_mutually_exclusive_group().add_argument
    one_way(
        "--one-way",
        metavar="NAME",
        help="the column or attribute that marks the edges that lead only from their first end "
        "(default: oneway, and the arcs without a reverse in a table with further columns)",
    )
    for flag, value, meaning in (
        ("--directed", True, "like --two-way, and an arc without a reverse is one-way"),
        ("--no-one-way", False, "every edge leads both ways"),
    ):
        one_way(flag, action="store_const", const=value, dest="one_way", help=meaning)
    add("--label", metavar="NAME", help="the column or attribute that names the edges")
    add(
        "--own-labels",
        action="store_const",
        const=True,
        dest="label",
        help="name the edges by their row numbers from 0, or by their keys",
    )
    add(
        "--where",
        action=_Where,
        metavar="NAME=A,B",
        help="keep the rows with one of these values; may be repeated; 'all' keeps every row "
        "(default: leave out those whose in_service, active or status is false)",
    )
    add("--sheet", metavar="NAME", help="which sheet of a workbook, by name or from 0")
    add("--layer", metavar="NAME", help="which layer of a GeoPackage, by name or from 0")
    add("--snap", type=float, metavar="METRES", help="join the ends of lines within this distance")
    add("--columns", nargs=2, metavar=("A", "B"), help="the end columns, by title or from 0")
    add("--header", action=argparse.BooleanOptionalAction, help="whether a table has a header")
    add("--delimiter", metavar="CHAR", help="the character between a table's cells")
    add("--encoding", metavar="NAME", help="such as cp1250 (default: UTF-8, UTF-16 or cp1252)")
    add("--index", type=int, metavar="I", help="which graph of several, from 0")


def _add_method(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--method",
        choices=["auto", "korhonen"],
        default="auto",
        help="the fast engine (default), or the paper's algorithm, which is for study",
    )
    parser.add_argument(
        "--trace", action="store_true", help="with --method korhonen: show each stage's sizes"
    )


def _add_output(parser: argparse.ArgumentParser, endings: tuple[str, ...]) -> None:
    formats = f"write a file that ends in {', '.join(endings)}; - prints CSV"
    parser.add_argument("-o", "--output", metavar="OUT", help=formats)
    parser.add_argument("--json", action="store_true", help="print the result as JSON")


def _add_streaming(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument_group(
        "large inputs",
        "Where a job needs only the cuts below -k, edge lists and Parquet files are thinned out as "
        "they are read.",
    ).add_argument
    add("--no-stream", action="store_true", help="hold every edge in memory")
    add("--scheduler", metavar="ADDRESS", help="have the workers of this Dask scheduler read FILE")
