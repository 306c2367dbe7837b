"""`leancut worst`"""

from __future__ import annotations

from argparse import ArgumentParser, Namespace
from typing import TYPE_CHECKING

from ..command import Job
from ..failure_model import note_what_is_left_out, read_model
from ..failure_search import add_search
from ..loss_limit import LargestLoss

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
        add_search(parser, "the worst so far, and a bound")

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
        note_what_is_left_out(network, worst.model, options.j * (worst.remove != "edges"))
        if not worst.exact and options.output is not None:
            note(worst.summary().splitlines()[-1])
        return worst
