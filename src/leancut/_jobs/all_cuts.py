"""Every minimum edge cut of a graph."""

from __future__ import annotations

from math import inf

import numpy as np

from .. import _core
from .._arrays import Units, Weights
from .._errors import InputError
from .._graph.weights import are_real
from .._results import Cactus
from .._results.cactus import without_cuts
from .arguments import GraphLike, as_graph
from .cuts import edge_connectivity
from .units import in_units, power_of_ten_above


def all_minimum_cuts(g: GraphLike) -> Cactus:
    """Every smallest set of edges whose loss disconnects the graph, in linear space.

    Loops make no difference, and each parallel edge counts. Ties between whole weights, and between
    short decimals, are exact. A graph with fewer than two vertices has no cut, and nor has one that
    infinite edges hold together. The structure is that of Dinitz, Karzanov and Lomonosov (1976).

    Parameters
    ----------
    g : GraphLike
        A `Graph`, anything that `Graph` takes, the path of a file, or edges in chunks.

    Returns
    -------
    Cactus
        `len()` counts the cuts without listing them, and iteration gives each `Cut` once.

    Raises
    ------
    LeancutError
        If `g` is no graph, or is not connected.

    Examples
    --------
    >>> cuts = all_minimum_cuts([("a", "b"), ("b", "c"), ("c", "a"), ("c", "d"), ("d", "e")])
    >>> list(cuts)
    [Cut(size=1, edges=[('c', 'd')]), Cut(size=1, edges=[('d', 'e')])]
    >>> cuts.most_balanced()
    Cut(size=1, edges=[('c', 'd')])
    """
    graph = as_graph(g)
    weights = graph.weights
    size = edge_connectivity(graph) if are_real(weights) else None
    if graph.n < 2 or size == inf:
        return without_cuts(graph)
    if weights is not None and size is not None:
        weights = units_near(size, weights)
    if (
        size == 0
        or (arrays := _core.cactus(graph.n, graph.edges, weights if graph.m else None)) is None
    ):
        parts = int(_core.edge_components(graph.n, graph.edges, None, 1).max()) + 1
        raise InputError(
            f"the graph has {parts:,} components, so any split of those is a cut of size 0: "
            "find them as the components for k=1, and take one at a time"
        )
    return Cactus(graph, *arrays)


def units_near(size: float, weights: Weights) -> Units:
    """Real weights as integers, as finely as the cuts of about that size allow."""
    return in_units(np.minimum(weights, power_of_ten_above(2 * size) if size else 1), None).weights
