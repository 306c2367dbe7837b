"""SciPy's connected components, the yardstick for the other times."""

from __future__ import annotations

import numpy as np
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components

from ..answers import Answer, Integers


def components(n: int, edges: Integers) -> tuple[int, Integers]:
    matrix = coo_array((np.ones(len(edges)), edges.T), shape=(n, n))
    return connected_components(matrix.tocsr(), directed=False)


def plain(result: tuple[int, Integers]) -> Answer:
    return result[1]
