"""Registers the checks of a cactus and of a lattice. A job proposes the flow for the latter."""

from __future__ import annotations

from leancut._base.arrays import Lists
from leancut._common.checks.listed_edges import ListedEdges
from leancut._common.checks.registry import checker
from leancut._common.checks.verification import Verification
from leancut._graph import AnyGraph
from leancut._graph.any_graph import only_graph

from .checks.cactus import check_cactus
from .checks.lattice import check_lattice
from .jobs.between import maximum_flow
from .results.cactus import Cactus
from .results.cut_listing import CutListing
from .results.lattice import CutLattice
from .results.lattice_listing import LatticeListing


def _critical_edges(cuts: Cactus | CutLattice) -> ListedEdges:
    return ListedEdges(cuts.graph, Lists.single(cuts.critical_edge_indices), parts=cuts.nodes)


@checker(Cactus, edges=_critical_edges)
def _cactus(source: AnyGraph, cactus: Cactus, budget: float) -> Verification:
    return check_cactus(only_graph(source), cactus, budget)


@checker(CutListing, edges=lambda cuts: _critical_edges(cuts.cactus))
def _listing(source: AnyGraph, cuts: CutListing, budget: float) -> Verification:
    return _cactus(source, cuts.cactus, budget)


@checker(CutLattice, edges=_critical_edges)
def _lattice(source: AnyGraph, lattice: CutLattice, _: float) -> Verification:
    return check_lattice(only_graph(source), lattice, maximum_flow)


@checker(LatticeListing, edges=lambda cuts: _critical_edges(cuts.lattice))
def _lattice_listing(source: AnyGraph, cuts: LatticeListing, budget: float) -> Verification:
    return _lattice(source, cuts.lattice, budget)
