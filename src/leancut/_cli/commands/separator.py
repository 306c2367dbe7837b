"""`leancut separator`"""

from __future__ import annotations

from argparse import ArgumentParser, Namespace
from typing import TYPE_CHECKING

from ..command import USUAL_ENDINGS, Job, add_k

if TYPE_CHECKING:
    from ..._graph import AnyGraph
    from ..._results import Answer


class SeparatorJob(Job):
    purpose = "find a smallest set of vertices that splits the graph"
    examples = ("links.csv -k 3",)
    endings = USUAL_ENDINGS
    marks_the_graph = has_methods = True

    def add_arguments(self, parser: ArgumentParser) -> None:
        add_k(parser, "only one of size < k (default: any)", real=False)

    def solve(self, graph: AnyGraph, options: Namespace) -> Answer:
        from ..._jobs import as_graph, vertex_separator
        from ..._results import SeparatorSearch

        separator = vertex_separator(as_graph(graph), options.k, method=options.method)
        return SeparatorSearch(graph.names, options.k, separator)
