"""VieCut's exact parallel algorithm, from the package chszlablib. It takes only whole weights."""

from __future__ import annotations

import numpy as np
from chszlablib import Decomposition, Graph, MincutResult
from scipy.sparse import csr_array

from ..answers import Answer, Integers, Weights


def global_cut(n: int, edges: Integers, weights: Weights) -> MincutResult:
    arcs = np.concatenate([edges, edges[:, ::-1]])
    rows = csr_array((np.tile(weights, 2), arcs.T), shape=(n, n))
    graph = Graph.from_csr(rows.indptr, rows.indices, edge_weights=rows.data)
    return Decomposition.mincut(graph, algorithm="exact")


def plain(result: MincutResult) -> Answer:
    return result.cut_value
