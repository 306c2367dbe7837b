"""`leancut worst`"""

from __future__ import annotations

from argparse import ArgumentParser, Namespace
from typing import TYPE_CHECKING

from ..command import Job, counting
from ..failure_model import add_model, add_time_limit, note_what_is_left_out, read_model
from ..loss_limit import LargestLoss, add_fail_above

if TYPE_CHECKING:
    from leancut._common.result import Answer
    from leancut._graph import AnyGraph
    from leancut._subjects.failures.results.failure import Failure


class WorstJob(Job):
    purpose = "find the failure of a few edges or vertices that cuts off the most"
    examples = (
        "links.csv -j 2",
        "links.csv -j 3 --vertices --importance people.csv --sources Oslo,Bergen",
        "case118.m -j 2 --importance-attribute demand --sources-attribute supply",
    )
    marks_the_graph = True

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.set_defaults(k=None)
        parser.add_argument(
            "-j", type=counting("j"), required=True, help="the most that fail together"
        )
        add = parser.add_mutually_exclusive_group().add_argument
        add("--remove", choices=["edges", "vertices"], help="what fails (default: edges)")
        add(
            "--vertices",
            action="store_const",
            const="vertices",
            dest="remove",
            help="short for --remove vertices",
        )
        add_model(parser)
        add_time_limit(parser, "then give the worst so far, and a bound (default: none)")
        add_fail_above(parser)

    def largest_loss(self, answer: Failure) -> LargestLoss:
        cause = "the worst failure" if answer.exact else "the worst failure so far"
        return LargestLoss(cause, answer.loss, answer.upper_bound)

    def solve(self, graph: AnyGraph, options: Namespace) -> Answer:
        from leancut._common.arguments import as_graph
        from leancut._subjects.failures.jobs.worst_failure import worst_failure

        from ..console import note

        network = as_graph(graph)
        worst = worst_failure(
            network,
            options.j,
            remove=options.remove or "edges",
            time_limit=options.time_limit,
            **read_model(network, options),
        )
        note_what_is_left_out(network, worst.model, options.j if worst.remove == "vertices" else 0)
        if not worst.exact and options.output is not None:
            note(worst.summary().splitlines()[-1])
        return worst
