"""`leancut worst`"""

from __future__ import annotations

from argparse import ArgumentParser, Namespace
from typing import TYPE_CHECKING

from ..command import Job, counting
from ..stakes import add_stakes, add_time_limit, read_stakes

if TYPE_CHECKING:
    from ..._graph import AnyGraph
    from ..._results import Answer


class WorstJob(Job):
    purpose = "find the failure of a few edges or vertices that cuts off the most"
    examples = (
        "links.csv -j 2",
        "links.csv -j 3 --vertices --importance people.csv --sources Oslo,Bergen",
        "case118.m -j 2 --importance-attribute Pd --sources-attribute type=2,3",
    )
    marks_the_graph = True
    counts_edges = True

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.set_defaults(k=None)
        parser.add_argument(
            "-j", type=counting("j"), required=True, help="the most that fail together"
        )
        parser.add_argument("--vertices", action="store_true", help="vertices fail, not edges")
        add_stakes(parser)
        add_time_limit(parser, "then give the worst so far, and a bound (default: none)")

    def solve(self, graph: AnyGraph, options: Namespace) -> Answer:
        from ..._jobs import as_graph, worst_failure
        from ..console import note

        network = as_graph(graph)
        worst = worst_failure(
            network,
            options.j,
            remove="vertices" if options.vertices else "edges",
            time_limit=options.time_limit,
            **read_stakes(network, options),
        )
        if not worst.exact and options.output is not None:
            note(worst.summary().splitlines()[-1])
        return worst
