"""What the checks of a cactus and of a lattice share."""

from __future__ import annotations

import numpy as np

from leancut._base.arrays import Integers, first_item
from leancut._base.errors import VerificationError
from leancut._common.checks.pairs import Pairs, differ, weights_of
from leancut._common.units import units_near
from leancut._graph import Graph
from leancut._graph.weights import are_real
from leancut._graph.zero_edges import without_zero_edges

from ..results.cactus import Cactus
from ..results.lattice import CutLattice


def checked_nodes(graph: Pairs, cuts: Cactus | CutLattice) -> Integers:
    """The node of each vertex of the graph. The result's own must have its edges between nodes."""
    index, critical = graph.translate(cuts.names), cuts.critical_edge_indices
    nodes = np.empty(graph.n, dtype=np.int32)
    nodes[index] = cuts.nodes
    weights = weights_of(cuts.graph)
    stated = np.zeros(len(graph.ends), dtype=np.result_type(graph.weights, weights))
    np.add.at(stated, graph.find_edges(cuts.graph, index, critical), weights[critical])
    is_wrong = np.not_equal(*nodes[graph.ends].T) & differ(stated, graph.weights, graph.slack)
    if (edge := first_item(graph.ends[is_wrong])) is not None:
        raise VerificationError(
            f"the cuts miscount the copies or the weight of {graph.spell(edge)}"
        )
    return nodes


def carriers_in_units(source: Graph, graph: Pairs, size: float) -> Pairs:
    """The pairs of positive weight. Ties between real weights are those of the job's own units."""
    if not are_real(graph.weights):
        return graph.only(graph.weights > 0)
    source = without_zero_edges(source)
    return Pairs(graph.names, source.edges, units_near(size, weights_of(source)))
