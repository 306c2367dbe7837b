"""HeiCut's exact kernelizer, from the package chszlablib, on a hypergraph that is already built."""

from __future__ import annotations

import numpy as np
from chszlablib import Decomposition, HyperGraph
from scipy.sparse import csr_array

from ..answers import Answer, Integers
from ..machine import cores


def prepare(n: int, pins: Integers) -> tuple[HyperGraph]:
    rows = csr_array((np.ones(len(pins)), pins.T), shape=(pins[:, 0].max() + 1, n))
    columns = rows.tocsc()
    return (HyperGraph.from_dual_csr(columns.indptr, columns.indices, rows.indptr, rows.indices),)


def global_cut(hypergraph: HyperGraph) -> int:
    return Decomposition.hypergraph_mincut(hypergraph, threads=cores() or 1).cut_value


def plain(result: int) -> Answer:
    return result
