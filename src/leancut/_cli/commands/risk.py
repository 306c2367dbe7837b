"""`leancut risk`"""

from __future__ import annotations

from argparse import ArgumentParser, Namespace
from pathlib import Path
from typing import TYPE_CHECKING, cast

from ..command import MAP_ENDINGS, Job, counting
from ..failure_model import add_model, add_time_limit, note_what_is_left_out, read_model
from ..probability_flags import add_probabilities
from ..probability_forms import given_probabilities

if TYPE_CHECKING:
    from leancut._common.result import Answer
    from leancut._graph import AnyGraph

_TABLE_ENDINGS = ".csv", ".parquet", ".xlsx", *MAP_ENDINGS


class RiskJob(Job):
    purpose = "find the expected loss and each vertex's availability under random failures"
    examples = (
        "links.csv --edge-probability 0.001 --sources Oslo",
        "links.csv --edge-failure-rate cuts --edge-repair-hours 12 -o sites.csv --savings best.csv",
        "case118.m --edge-probability 0.001 --importance-attribute demand "
        "--sources-attribute supply",
    )
    marks_the_graph = True

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.set_defaults(k=None)
        add_probabilities(parser)
        add_model(parser)
        add = parser.add_argument
        meaning = "the full width of the intervals, as a share of their values (default: 0.01)"
        add("--tolerance", type=float, default=0.01, metavar="SHARE", help=meaning)
        add("--seed", type=counting("the seed"), default=0, help="of the samples (default: 0)")
        add_time_limit(parser, "then give the intervals as they are (default: none)")
        meaning = f"write what protecting each would save, ranked, to {', '.join(_TABLE_ENDINGS)}"
        add("--savings", metavar="OUT", help=meaning)

    def conflict(self, options: Namespace) -> str | None:
        if not given_probabilities(options):
            return "nothing can fail: give a probability, such as --edge-probability 0.001"
        if options.savings is None:
            return None
        if (path := Path(options.savings)).suffix.lower() not in _TABLE_ENDINGS:
            return f"{options.savings}: the ending must be one of {', '.join(_TABLE_ENDINGS)}"
        if options.output is not None and path.resolve() == Path(options.output).resolve():
            return "--savings and -o need a file each"
        return None

    def run(self, options: Namespace) -> None:
        from ..outputs import check_output

        check_output(Namespace(**vars(options) | {"output": options.savings}))
        super().run(options)

    def solve(self, graph: AnyGraph, options: Namespace) -> Answer:
        from leancut._common.arguments import as_graph
        from leancut._output import write_file
        from leancut._subjects.risk.jobs.risk import risk

        from ..console import note
        from ..outputs import check_map
        from ..probability_values import read_probabilities

        network = as_graph(graph)
        if Path(options.savings or "").suffix.lower() in MAP_ENDINGS:
            check_map(network)
        found = risk(
            network,
            **read_probabilities(network, options),
            tolerance=options.tolerance,
            time_limit=options.time_limit,
            seed=options.seed,
            **read_model(network, options),
        )
        note_what_is_left_out(network, found.model)
        if options.output is not None or options.json:
            note(*found.headline().splitlines())
        if options.savings is not None:
            write_file(options.savings, network, cast("Answer", found.savings))  # only its table
            note(f"wrote {options.savings}")
        return found
