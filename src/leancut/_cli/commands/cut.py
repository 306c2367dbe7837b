"""`leancut cut`"""

from __future__ import annotations

from argparse import ArgumentParser, Namespace
from typing import TYPE_CHECKING

from ..command import USUAL_ENDINGS, Job, add_k

if TYPE_CHECKING:
    from ..._graph import AnyGraph
    from ..._results import Answer


class CutJob(Job):
    purpose = "find one minimum cut"
    examples = ("links.csv --between Oslo Bergen", "links.csv --weight fibres")
    endings = USUAL_ENDINGS
    marks_the_graph = True

    def add_arguments(self, parser: ArgumentParser) -> None:
        add_k(parser, "only a cut of size < k (default: any)")
        add = parser.add_argument
        add(
            "--between",
            nargs=2,
            metavar=("U", "V"),
            help="separate these (default: any two vertices)",
        )
        add("--vertices", action="store_true", help="with --between: remove vertices")

    def conflict(self, options: Namespace) -> str | None:
        if options.vertices and options.between is None:
            return "--vertices needs --between; for the whole graph, use the job separator"
        return None

    def removes_vertices_and_edges(self, options: Namespace) -> bool:
        return bool(options.vertices)

    def solve(self, graph: AnyGraph, options: Namespace) -> Answer:
        from ..._jobs.cuts import search_cut
        from ..inputs import vertex

        between = options.between and tuple(vertex(graph, typed) for typed in options.between)
        return search_cut(graph, options.k, between, options.vertices)
