"""`leancut report`"""

from __future__ import annotations

from argparse import ArgumentParser, Namespace
from pathlib import Path

from ..command import Command, add_k, add_table
from ..console import note
from ..failure_model import add_model, add_time_limit, read_model
from ..probability_flags import add_probabilities


class ReportCommand(Command):
    purpose = "write a web page that shows where the network is weak"
    examples = (
        "backbone.graphml -k 4 -o report.html",
        "case118.m --importance-attribute demand --sources-attribute supply -o report.html",
        "links.csv -k 2 --sources Oslo --edge-probability 0.001 --candidates offers.csv -o r.html",
    )
    endings = (".html", ".htm")

    def add_arguments(self, parser: ArgumentParser) -> None:
        meaning = (
            "show failures of fewer than k links or nodes (default: 3); with --weight, up to 3"
        )
        add_k(parser, meaning)
        parser.set_defaults(k=3)
        add = parser.add_argument
        add(
            "-o",
            "--output",
            metavar="OUT",
            required=True,
            help="the .html file; - is standard output",
        )
        add("--title", help="the page's heading (default: the name of FILE)")
        add("--unit", help="that of the importance, such as MW (default: that of FILE's demand)")
        add_model(parser)
        add_probabilities(parser)
        meaning = "rows FROM,TO[,COST]: the links that the repair may add (default: short ones)"
        add_table(parser, "candidates", "FROM TO [COST]", meaning)
        add("--budget", type=float, metavar="COST", help="the most that the repair may cost")
        add_time_limit(parser, "for all searches together; inf is no limit (default: 20)")

    def run(self, options: Namespace) -> None:
        from leancut._common.arguments import as_graph
        from leancut._input.tables.side_kinds import read_candidates
        from leancut._input.text.source import name_of
        from leancut._report.page import report, require_graph

        from ..inputs import read_input, read_table
        from ..outputs import check_output, print_file
        from ..probability_values import read_probabilities

        check_output(options)
        title = options.title or Path(name_of(options.files[0])).name
        require_graph(source := read_input(options))
        graph = as_graph(source)
        given = read_model(graph, options) | read_probabilities(graph, options)
        pairs, costs = read_table(graph, options, "candidates", read_candidates) or (None, None)
        given |= {"candidates": pairs, "costs": costs, "budget": options.budget}
        given |= {"title": title, "unit": options.unit}
        if given["importance"] is None and "demand" in (graph.attributes or ()):
            note("each node counts 1: for the load, give --importance-attribute demand")
        if options.time_limit is not None:
            given["time_limit"] = options.time_limit
        if options.output == "-":
            print_file([report(graph, options.k, **given).encode()])
        else:
            report(graph, options.k, options.output, **given)
            note(f"wrote {options.output}")
