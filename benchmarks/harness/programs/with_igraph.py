"""igraph, through its Python interface."""

from __future__ import annotations

import igraph
import numpy as np

from ..answers import Answer, Integers, Tree


def tree(n: int, edges: Integers) -> igraph.Graph:
    return igraph.Graph(n, edges).gomory_hu_tree()


def connectivity(n: int, edges: Integers) -> int:
    return igraph.Graph(n, edges).edge_connectivity()


def vertex_connectivity(n: int, edges: Integers) -> int:
    return igraph.Graph(n, edges).vertex_connectivity()


def plain(result: igraph.Graph | int) -> Answer:
    if isinstance(result, igraph.Graph):
        return Tree.full(np.c_[result.get_edgelist(), result.es["flow"]].astype(np.int64))
    return result
