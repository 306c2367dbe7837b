"""The arguments of the jobs about failures, and the integers that their kernels take."""

from __future__ import annotations

import os
from collections.abc import Sequence
from math import inf
from typing import Any

import numpy as np

from .._arrays import Indices, Units
from .._errors import InputError
from .._graph import Graph
from .._graph.weights import are_real
from .._input import read_graph
from .._input.text.fields import is_count, is_number
from .._results.stakes import Stakes
from .arguments import GraphLike, as_graph, as_vertex_set, as_vertex_weights
from .units import in_units


def with_stakes(g: GraphLike, importance: Any, sources: Any) -> tuple[Graph, Stakes]:
    """The whole graph, and the checked arguments. A string names a vertex attribute."""
    if isinstance(importance, str) and isinstance(g, str | os.PathLike):
        g = read_graph(g, attributes=importance)
    graph = as_graph(g)
    if isinstance(importance, str):
        values = zip(graph.names, _attribute(g, graph, importance), strict=True)
        importance = {name: _number(value) for name, value in values if value not in (None, "")}
    worth = None if importance is None else as_vertex_weights(importance, graph, "importance")
    if are_real(worth):
        for name in graph.names.take(np.flatnonzero(worth == inf)[:1]):
            raise InputError(f"the importance of {name!r} is infinite: give a finite number")
    roots = None if sources is None else np.sort(as_vertex_set(sources, graph, "source"))
    return graph, Stakes(worth, roots)


def importance_units(stakes: Stakes, n: int) -> tuple[Units, float]:
    """Integers in the proportions of the importance, and what 1 stands for.

    Their sum is below 2^61. They are as small as can be, so that the kernels' bounds see ties.
    """
    if stakes.importance is None:
        return np.ones(n, dtype=np.int64), 1
    scaled = in_units(stakes.importance, None)
    common = int(np.gcd.reduce(scaled.weights)) or 1
    unit = float(scaled.unit * common) if are_real(stakes.importance) else common
    return scaled.weights // common, unit


def copies(graph: Graph, most: int, counted: str = "failures") -> Indices:
    """How many parallel edges each edge stands for, up to `most`. An infinite one has `most`."""
    if (weights := graph.weights) is None:
        return np.ones(graph.m, dtype=np.int32)
    if are_real(weights):
        for edge in np.flatnonzero(np.floor(weights) != weights)[:1]:
            u, v = graph.names.take(graph.edges[edge])
            raise InputError(
                f"the edge {u!r} - {v!r} has the weight {weights[edge]:g}, but {counted} are "
                "counted: leave out weight, or give each edge its number of parallel links"
            )
    return np.minimum(weights, min(most, 2**31 - 1)).astype(np.int32)


def _attribute(g: Any, graph: Graph, name: str) -> Sequence[Any]:
    """By vertex index, with None where a vertex has none."""
    values: Sequence[Any] = ()
    if name in (graph.attributes or ()):
        values = (graph.attributes or {})[name]
    elif hasattr(g, "adjacency") and hasattr(g, "nodes"):  # NetworkX
        values = [g.nodes[v].get(name) for v in graph.names]
    elif hasattr(g, "vertex_attributes") and name in g.vertex_attributes():  # igraph
        values = g.vs[name]
    if graph.n and all(value is None for value in values):
        remedy = f": ask for it with read_graph(path, attributes={name!r})" * isinstance(g, Graph)
        raise InputError(f"no vertex has the attribute {name!r}{remedy}")
    return values


def _number(value: Any) -> Any:
    """A file's text as the number that it spells. What is none is refused later, by name."""
    if not isinstance(value, str) or not is_number(text := value.strip()):
        return value
    return int(text) if is_count(text) else float(text)
