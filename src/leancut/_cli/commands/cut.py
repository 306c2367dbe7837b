"""`leancut cut`"""

from __future__ import annotations

from argparse import ArgumentParser, Namespace
from math import inf
from typing import TYPE_CHECKING, Any

from ..command import Job, add_k, add_table, add_vertex_list, output_ending
from ..listings import LONG, add_all, conflict_with_all

if TYPE_CHECKING:
    from leancut._common.result import Answer
    from leancut._graph import AnyGraph
    from leancut._subjects.edge_cuts.results.cut_search import CutSearch


class CutJob(Job):
    purpose = "find one minimum cut, or all of them"
    examples = (
        "links.csv --between Oslo Bergen",
        "links.csv --weight fibres --sides",
        "links.csv --all --limit 1000 -o cuts.csv",
        "links.csv --all --between Oslo Bergen",
        "grid.csv --weight MW --sources plants.txt --targets Oslo,Bergen",
        "grid.csv --sources plants.txt --targets Oslo --vertices --vertex-weights costs.csv",
    )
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
        add_vertex_list(parser, "sources", "separate all these from the targets")
        add_vertex_list(parser, "targets", "with --sources")
        add("--vertices", action="store_true", help="with --between or --sources: remove vertices")
        meaning = "with --vertices: rows NAME,COST (default: each costs 1)"
        add_table(parser, "vertex-weights", "NAME COST", meaning)
        add("--sides", action="store_true", help="also tell which vertices lie on either side")
        add_all(parser, "cut")

    def conflict(self, options: Namespace) -> str | None:
        if (options.sources is None) != (options.targets is None):
            return "--sources and --targets need each other"
        if options.sources is not None and options.between is not None:
            return "--between is for two vertices: leave it out with --sources and --targets"
        if options.vertices and options.between is None and options.sources is None:
            return "--vertices needs --between or --sources; else use the job separator"
        if options.vertex_weights is not None and not options.vertices:
            return "--vertex-weights needs --vertices"
        if options.all and options.vertices:
            return "--all is for cuts of edges: leave out --vertices"
        return conflict_with_all(options, "--sides")

    def has_weights(self, options: Namespace) -> bool:
        return super().has_weights(options) or options.vertex_weights is not None

    def can_stream(self, options: Namespace) -> bool:
        return super().can_stream(options) and options.vertex_weights is None

    def removes_vertices_and_edges(self, options: Namespace) -> bool:
        return bool(options.vertices)

    def solve(self, graph: AnyGraph, options: Namespace) -> Answer:
        if options.all:
            is_global = options.between is None and options.sources is None
            return (_listing if is_global else _listing_between)(graph, options)
        search = _search(graph, options)
        return search.with_sides() if options.sides else search


def _listing(graph: AnyGraph, options: Namespace) -> Answer:
    from leancut._common.arguments import as_graph
    from leancut._subjects.cactus.jobs.all_cuts import all_minimum_cuts
    from leancut._subjects.cactus.results.cut_listing import CutListing

    cactus = all_minimum_cuts(as_graph(graph))
    if _lists_cuts(options):
        _note_count(len(cactus), f"{len(cactus):,}", options.limit)
    return CutListing(cactus, options.limit)


def _listing_between(graph: AnyGraph, options: Namespace) -> Answer:
    from leancut._common.arguments import as_graph
    from leancut._subjects.cactus.jobs.all_cuts import all_minimum_cuts
    from leancut._subjects.cactus.results.lattice import known_count, spelled_count
    from leancut._subjects.cactus.results.lattice_listing import LatticeListing

    sources, targets = _ends(graph, options)
    lattice = all_minimum_cuts(as_graph(graph), sources, targets)
    if _lists_cuts(options):
        number = known_count(lattice)
        _note_count(inf if number is None else number, spelled_count(lattice), options.limit)
    return LatticeListing(lattice, options.limit)


def _lists_cuts(options: Namespace) -> bool:
    return options.json or output_ending(options) in (".csv", ".json", ".parquet")


def _note_count(number: float, spelled: str, limit: int | None) -> None:
    from ..console import note

    if limit is None and number > LONG:
        note(f"there are {spelled} minimum cuts: --limit N lists only the first N")
    elif limit is not None and limit < number:
        note(f"listing the first {limit:,} of {spelled} minimum cuts")


def _ends(graph: AnyGraph, options: Namespace) -> tuple[Any, ...]:
    """The two vertices of --between, or else the sources and the targets."""
    from leancut._input.tables.typed_names import vertex

    from ..inputs import read_vertices

    if options.between:
        return tuple(vertex(graph, typed) for typed in options.between)
    return tuple(read_vertices(graph, options, flag) for flag in ("sources", "targets"))


def _search(graph: AnyGraph, options: Namespace) -> CutSearch:
    from leancut._input.tables.side_kinds import VERTEX_WEIGHTS, read_vertex_numbers
    from leancut._subjects.edge_cuts.jobs.set_cut import search_cut, search_sets, set_pair

    from ..inputs import read_table

    between = options.between and _ends(graph, options)
    if options.sources is None and options.vertex_weights is None:
        return search_cut(graph, options.k, between, options.vertices)
    sources, targets = _ends(graph, options)
    costs = read_table(graph, options, "vertex_weights", read_vertex_numbers, VERTEX_WEIGHTS)
    return search_sets(graph, set_pair(graph, sources, targets, options.vertices, costs), options.k)
