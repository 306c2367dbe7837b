"""`leancut what-if`"""

from __future__ import annotations

from argparse import ArgumentParser, Namespace
from typing import TYPE_CHECKING

from ..command import MAP_ENDINGS, Job, add_k, add_table
from ..failure_model import add_model, note_what_is_left_out, read_model
from ..loss_limit import LargestLoss, add_fail_above

if TYPE_CHECKING:
    from leancut._common.result import Answer
    from leancut._graph import AnyGraph
    from leancut._subjects.failures.results.outcomes import Outcomes


class WhatIfJob(Job):
    purpose = "tell what is lost in each scenario of a table of failures"
    examples = (
        "links.csv --scenarios storms.csv",
        "links.csv --label cable --scenarios storms.xlsx --between Oslo Bergen -o lost.csv",
        "grid.csv --scenarios outages.csv --sources plants.txt --importance load.csv --totals -o -",
    )
    endings = (".csv", ".json", ".parquet", ".xlsx", *MAP_ENDINGS, ".leancut")
    operands = "FILE... --scenarios TABLE"

    def add_arguments(self, parser: ArgumentParser) -> None:
        add = parser.add_argument
        add_table(
            parser,
            "scenarios",
            "as in vertex=Bus link=Cable",
            "a table with some of the columns: scenario (rows of one name fail together), vertex, "
            "from and to (a link by its ends), link (by its label), copies, group, added_from and "
            "added_to (a new link), and u and v (are these still joined?)",
            required=True,
        )
        parser.set_defaults(scenarios_sheet=0)
        add(
            "--between",
            nargs=2,
            metavar=("U", "V"),
            help="also tell whether these stay joined, where a scenario has no u and v",
        )
        add_model(parser)
        add_k(parser, "prepare for many scenarios of fewer than k failures", real=False)
        add("--totals", action="store_true", help="write a row a scenario, not a row a lost vertex")
        add_fail_above(parser)

    def largest_loss(self, answer: Outcomes) -> LargestLoss:
        loss = answer.losses[worst := int(answer.losses.argmax())].item()
        return LargestLoss(f"the scenario {answer.titles[worst]!r}", loss, loss)

    def can_stream(self, options: Namespace) -> bool:
        return False

    def solve(self, graph: AnyGraph, options: Namespace) -> Answer:
        from leancut._common.arguments import as_graph
        from leancut._input.tables.typed_names import vertex
        from leancut._subjects.failures.jobs.oracle import FailureOracle, outcomes_of
        from leancut._subjects.failures.jobs.scenarios import ScenarioError
        from leancut._subjects.failures.results.outcomes import OutcomeTotals

        from ..inputs import read_table
        from ..scenario_table import ScenarioTable

        graph = as_graph(graph)
        oracle = FailureOracle(graph, options.k, **read_model(graph, options))
        between = [graph.names.index(vertex(graph, typed)) for typed in options.between or ()]
        table = read_table(graph, options, "scenarios", ScenarioTable, graph, oracle.model)
        assert table is not None
        try:
            outcomes = outcomes_of(oracle, table.scenarios(between), table.titles())
        except ScenarioError as error:
            raise table.placed(error) from None
        note_what_is_left_out(graph, outcomes.model)
        return OutcomeTotals.of(outcomes) if options.totals else outcomes
