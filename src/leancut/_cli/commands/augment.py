"""`leancut augment`"""

from __future__ import annotations

from argparse import ArgumentParser, Namespace
from typing import TYPE_CHECKING, Any

from ..command import Job, add_k, counting
from ..stakes import add_time_limit

if TYPE_CHECKING:
    from ..._graph import AnyGraph
    from ..._results import Answer


class AugmentJob(Job):
    purpose = "find the cheapest new edges that make the graph k-edge-connected"
    examples = (
        "links.csv -k 2",
        "links.csv -k 2 --candidates offers.csv -o plan.csv",
        "grid.graphml -k 3 --near 10 --geographic --time-limit 60",
    )
    counts_edges = True

    def add_arguments(self, parser: ArgumentParser) -> None:
        add_k(parser, "the edge connectivity to reach", required=True, real=False)
        add = parser.add_mutually_exclusive_group().add_argument
        add("--candidates", metavar="TABLE", help="rows FROM,TO[,COST] (default: any pair, at 1)")
        add(
            "--near",
            type=counting("N"),
            metavar="N",
            help="each vertex's N nearest, at their distance",
        )
        add = parser.add_argument
        add(
            "--positions",
            metavar="TABLE",
            help="with --near: rows NAME,X,Y (default: those of FILE)",
        )
        add("--geographic", action="store_true", help="with --near: longitude and latitude, and km")
        add_time_limit(parser, "then give the best plan so far, and a bound (default: none)")

    def conflict(self, options: Namespace) -> str | None:
        if options.near is None and (options.geographic or options.positions is not None):
            return "--positions and --geographic need --near"
        return "--near needs at least 1" if options.near == 0 else None

    def can_stream(self, options: Namespace) -> bool:
        return False

    def solve(self, graph: AnyGraph, options: Namespace) -> Answer:
        from ..._jobs import as_graph, augment, near_pairs
        from ..console import note
        from ..vertex_tables import read_candidates, read_positions

        network = as_graph(graph)
        offered: tuple[Any, Any] = None, None
        if options.candidates is not None:
            offered = read_candidates(network, options.candidates)
        elif options.near is not None:
            positions = options.positions and read_positions(network, options.positions)
            offered = near_pairs(
                network, options.near, positions=positions, geographic=options.geographic
            )
        plan = augment(
            network,
            options.k,
            candidates=offered[0],
            costs=offered[1],
            time_limit=options.time_limit,
        )
        if not plan.exact and options.output is not None:
            note(plan.summary().splitlines()[-1])
        return plan
