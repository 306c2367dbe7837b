"""`leancut report`"""

from __future__ import annotations

from argparse import ArgumentParser, Namespace
from pathlib import Path

from ..command import Command, add_k
from ..console import note


class ReportCommand(Command):
    purpose = "write a web page that shows where the network is weak"
    examples = ("backbone.graphml -k 4 -o report.html",)
    endings = (".html", ".htm")

    def add_arguments(self, parser: ArgumentParser) -> None:
        add_k(parser, "show the cuts of fewer than k links or nodes", required=True)
        add = parser.add_argument
        add(
            "-o",
            "--output",
            metavar="OUT",
            required=True,
            help="the .html file; - is standard output",
        )
        add("--title", help="the page's heading (default: the name of FILE)")

    def run(self, options: Namespace) -> None:
        from ..._input.text.source import name_of
        from ..._report.page import as_reportable, report
        from ..inputs import read_input
        from ..outputs import check_output, print_file

        check_output(options)
        title = options.title or Path(name_of(options.files[0])).name
        graph = as_reportable(read_input(options))
        if options.output == "-":
            print_file([report(graph, options.k, title=title).encode()])
        else:
            report(graph, options.k, options.output, title=title)
            note(f"wrote {options.output}")
