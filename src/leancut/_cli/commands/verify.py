"""`leancut verify`"""

from __future__ import annotations

import json
from argparse import ArgumentParser, Namespace
from typing import TYPE_CHECKING, Any

from leancut._base.errors import VerificationError

from ..command import Command, add_k, add_table, add_vertex_list
from ..console import note
from .tree import TreeJob

if TYPE_CHECKING:
    from leancut._common.checks.verification import Verification
    from leancut._graph import AnyGraph


class VerifyCommand(Command):
    purpose = "check a result, independently of the engine"
    examples = ("roads.gr.xz tree.json", "roads.gr.xz roads.td -k 4 --full")
    operands = "FILE... [RESULT]"
    operands_help = (
        f"{Command.operands_help}. "
        "The last of several is the RESULT: .json, .td or .leancut (default: the tree)"
    )

    def add_arguments(self, parser: ArgumentParser) -> None:
        add_k(parser, "the k that the result must be for")
        add_vertex_list(parser, "terminals", "the terminals that the tree must be for")
        add_table(parser, "candidates", "FROM TO [COST]", "the offers that a plan must be for")
        parser.add_argument(
            "--full",
            action="store_true",
            help="lift the bounds on the searches, however long it takes",
        )
        parser.add_argument("--json", action="store_true", help="print what was checked as JSON")

    def has_weights(self, options: Namespace) -> bool:
        return True  # the result may have those of vertices

    def run(self, options: Namespace) -> None:
        from leancut._verify.dispatch import as_it_was_read

        from ..inputs import read_input
        from ..outputs import print_line

        if len(options.files) > 1:
            options.result = options.files.pop()
        graph = read_input(options)
        if options.result in (None, "-"):  # which cannot be read twice
            checked = _check(graph, options)
        else:
            checked = as_it_was_read(graph, lambda reading: _check(reading, options))
        print_line(json.dumps(vars(checked)) if options.json else str(checked))


def _check(graph: AnyGraph, options: Namespace) -> Verification:
    from leancut._subjects.lean.results import TreeDecomposition
    from leancut._verify.dispatch import check
    from leancut._verify.result_reader import read_result

    from ..inputs import read_vertices

    if options.result is None:
        answer: object = TreeJob().solve(graph, options)
    else:
        answer = read_result(options.result, graph, options.k)
        if (wanted := read_vertices(graph, options, "terminals")) is not None:
            _check_terminals(graph, answer, wanted)
        if options.candidates is not None:
            _check_candidates(graph, answer, options)
    if options.k not in (None, k := getattr(answer, "k", None)):
        raise VerificationError(f"the result is for k={k}, not k={options.k}")
    if type(answer) is TreeDecomposition and answer.k is None:
        note("the result states no k, so adhesions and leanness are not checked: -k adds them")
    return check(graph, answer, full=options.full)


def _check_candidates(graph: AnyGraph, answer: object, options: Namespace) -> None:
    from leancut._common.arguments import as_graph
    from leancut._input.tables.side_kinds import read_candidates
    from leancut._subjects.repair.checks.plan import check_candidates

    from ..inputs import read_table

    listed: Any = read_table(as_graph(graph), options, "candidates", read_candidates)
    check_candidates(answer, *listed)


def _check_terminals(graph: AnyGraph, answer: object, wanted: list[Any]) -> None:
    if (terminals := getattr(answer, "terminals", None)) is None:
        raise VerificationError("the result has no terminals")
    if disputed := set(wanted) ^ set(terminals):
        name = min(disputed, key=graph.names.index)
        raise VerificationError(f"the result and --terminals disagree on {name!r}")
