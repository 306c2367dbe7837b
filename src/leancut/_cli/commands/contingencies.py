"""`leancut contingencies`"""

from __future__ import annotations

from argparse import ArgumentParser, Namespace
from math import inf
from typing import TYPE_CHECKING

from ..command import Job, counting
from ..failure_model import note_what_is_left_out, read_model
from ..failure_search import add_search
from ..loss_limit import LargestLoss

if TYPE_CHECKING:
    from leancut._common.result import Answer
    from leancut._graph import AnyGraph
    from leancut._subjects.failures.results.contingencies import Contingencies

_PRINTED = 20


class ContingenciesJob(Job):
    purpose = "rank every failure of a few edges, vertices or groups that cuts something off"
    examples = (
        "links.csv -j 2",
        "links.csv -j 2 --remove both --groups duct --sources Oslo,Bergen -o failures.csv",
        "case118.m -j 2 --importance-attribute demand --sources-attribute supply --fail-above 100",
    )
    marks_the_graph = True

    def add_arguments(self, parser: ArgumentParser) -> None:
        add_search(parser, "those found so far")
        parser.add_argument(
            "--top",
            type=counting("top"),
            metavar="N",
            help=f"only the N largest losses (default: {_PRINTED}, and all with -o or --json)",
        )

    def conflict(self, options: Namespace) -> str | None:
        if options.top == 0 and options.fail_above is not None:
            return "--fail-above needs the largest loss: give --top 1 or more"
        return None

    def largest_loss(self, answer: Contingencies) -> LargestLoss:
        loss = answer[0].loss if answer else 0
        return LargestLoss("the first contingency", loss, loss if answer.exact else inf)

    def solve(self, graph: AnyGraph, options: Namespace) -> Answer:
        from leancut._common.arguments import as_graph
        from leancut._subjects.failures.jobs.contingencies import contingencies

        from ..console import note

        network, is_printed = as_graph(graph), options.output is None and not options.json
        found = contingencies(
            network,
            options.j,
            top=_PRINTED if options.top is None and is_printed else options.top,
            remove=options.remove or "edges",
            time_limit=options.time_limit,
            **read_model(network, options),
        )
        note_what_is_left_out(network, found.model, options.j * (found.remove != "edges"))
        if options.fail_above is not None and options.j > 1 and found:
            note("--fail-above judges each row: several at once may lose more, as `worst` tells")
        if not (found.exact or is_printed):
            note(found.summary().splitlines()[-1])
        return found
