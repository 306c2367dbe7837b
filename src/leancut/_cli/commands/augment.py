"""`leancut augment`"""

from __future__ import annotations

from argparse import ArgumentParser, ArgumentTypeError, BooleanOptionalAction, Namespace
from contextlib import suppress
from math import inf
from typing import TYPE_CHECKING, Any

from leancut._base.wording import amount, count

from ..command import Job, add_k, add_table, counting
from ..failure_model import add_model, add_remove, add_time_limit, read_model

if TYPE_CHECKING:
    from leancut._common.result import Answer
    from leancut._graph import AnyGraph, Graph
    from leancut._subjects.repair.results.augmentation import Augmentation

_USUAL_SECONDS = 60
_SECONDS_FOR_THE_WORST = 3


class AugmentJob(Job):
    purpose = "find the cheapest new edges after which no k - 1 failures do harm"
    examples = (
        "links.csv -k 2 --candidates offers.csv -o plan.csv",
        "backbone.graphml -k 2 --vertices --near 10",
        "links.csv -k 2 --sources Oslo --candidates offers.csv --budget 10,20,50",
    )

    def add_arguments(self, parser: ArgumentParser) -> None:
        add_k(parser, "how many failures it must take to do harm", required=True, real=False)
        add_remove(parser)
        offers = parser.add_mutually_exclusive_group()
        meaning = "rows FROM,TO[,COST] (default: any pair, at 1)"
        add_table(parser, "candidates", "FROM TO [COST]", meaning, offers)
        offers.add_argument(
            "--near",
            type=counting("N"),
            metavar="N",
            help="each vertex's N nearest, at their distance",
        )
        meaning = "with --near: rows NAME,X,Y, or titled lat and lon (default: those of FILE)"
        add_table(parser, "positions", "NAME X Y", meaning)
        parser.add_argument(
            "--geographic",
            action=BooleanOptionalAction,
            help="with --near: longitude and latitude, and km (default: as the titles say)",
        )
        parser.add_argument(
            "--budget",
            type=_budgets,
            metavar="COST[,COST...]",
            help="with sources: leave the least exposed for this money; several give a curve",
        )
        add_model(parser)
        meaning = f"then give the best plan so far, and a bound (default: {_USUAL_SECONDS}; or inf)"
        add_time_limit(parser, meaning)
        parser.set_defaults(time_limit=_USUAL_SECONDS)

    def conflict(self, options: Namespace) -> str | None:
        if options.near is None and (options.geographic, options.positions) != (None, None):
            return "--positions and --geographic need --near"
        return "--near needs at least 1" if options.near == 0 else None

    def can_stream(self, options: Namespace) -> bool:
        return False

    def solve(self, graph: AnyGraph, options: Namespace) -> Answer:
        from leancut._common.arguments import as_graph
        from leancut._subjects.repair.jobs.augment import augment

        from ..console import note

        network = as_graph(graph)
        model = read_model(network, options)
        del model["count_failed"]  # which bears only on the worst failures
        plan = augment(
            network,
            options.k,
            remove=options.remove or "edges",
            budget=options.budget,
            time_limit=options.time_limit,
            **_offers(network, options),
            **model,
        )
        if model["sources"] is None and model["importance"] is not None:
            note("without --sources, the plan protects every vertex, whatever its importance")
        if model["sources"] is None and network.one_way is not None:
            note("without --sources, one-way edges join their ends both ways")
        if options.near is None and options.candidates is None and network.positions is not None:
            note("any pair may be joined, however far apart: --near 10 offers short links")
        if options.output is not None and plan.exposed_before is not None:
            note(f"exposed: {amount(plan.exposed_before)} before, {amount(plan.exposed)} after")
        if not plan.exact and options.output is not None:
            note(plan.summary().splitlines()[-1])
        return plan

    def afterword(self, graph: AnyGraph, answer: Augmentation, options: Namespace) -> list[str]:
        from dataclasses import replace

        from leancut._common.arguments import as_graph
        from leancut._subjects.failures.jobs.worst_failure import worst_for_model

        if answer.k == 1 or not answer.edges:
            return []
        model, network = answer.model, as_graph(graph)
        if options.count_failed is not None:
            model = replace(model, count_failed=options.count_failed)

        def worst_loss(of: Graph) -> str:
            worst = worst_for_model(of, model, answer.k - 1, answer.remove, _SECONDS_FOR_THE_WORST)
            return amount(worst.loss) + ("" if worst.exact else f" to {amount(worst.upper_bound)}")

        counts_failed = model.count_failed and answer.remove != "edges"
        after = worst_loss(answer.repaired(network)) if answer.exposed or counts_failed else "0"
        failures = count(answer.k - 1, "failure")
        own = ", counting what fails itself" if counts_failed else ""
        return [f"the worst loss from {failures}: {worst_loss(network)} before, {after} after{own}"]


def _offers(graph: Graph, options: Namespace) -> dict[str, Any]:
    from leancut._input.tables.side_kinds import read_candidates, read_positions

    from ..console import note
    from ..inputs import read_table

    if options.near is None:
        pairs, costs = read_table(graph, options, "candidates", read_candidates) or (None, None)
        return {"candidates": pairs, "costs": costs}
    positions, stated = read_table(graph, options, "positions", read_positions) or (None, None)
    geographic = stated if options.geographic is None else options.geographic
    if geographic or (geographic is None and positions is None and graph.geographic):
        note("the costs are distances on the earth, in km")
    return {"near": options.near, "positions": positions, "geographic": geographic}


def _budgets(text: str) -> list[float]:
    parts = [part.strip() for part in text.split(",")]
    if any(part[:1] == "0" and part[1:2].isdigit() for part in parts):
        raise ArgumentTypeError(f"commas part the budgets, so write {text!r} without them")
    with suppress(ValueError):
        budgets = [int(part) if part.isdigit() else float(part) for part in parts]
        if all(0 <= budget < inf for budget in budgets):
            return budgets
    raise ArgumentTypeError(f"a budget must be a number of 0 or more, not {text!r}")
