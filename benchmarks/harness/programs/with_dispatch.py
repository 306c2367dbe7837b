"""NetworkX's functions on a given backend, from a NetworkX graph that is built beforehand."""

from __future__ import annotations

import sys

import networkx as nx

from ..answers import Integers
from .with_networkx import graph_of, plain

__all__ = ["call", "plain", "prepare"]


def prepare(n: int, edges: Integers) -> tuple[nx.Graph]:
    nx.config.cache_converted_graphs = False  # so that every run pays for the conversion
    sys.setrecursionlimit(1_000 + n)  # NetworkX's k_edge_components recurses once for each vertex
    return (graph_of(n, edges, capacity=1),)


def call(graph: nx.Graph, backend: str, function: str, *arguments: int) -> object:
    result = getattr(nx, function)(graph, *arguments, backend=backend)
    if isinstance(result, tuple):  # a cut's size and its sides
        return result[0]
    return result if isinstance(result, int | nx.Graph) else list(result)
