"""Matrices in every layout, and weights that are no numbers."""

import numpy as np
import pandas as pd
import pyarrow as pa
import pytest
from scipy import sparse

import leancut as lc


@pytest.mark.parametrize("layout", ["dok", "coo", "lil", "csr", "csc", "bsr", "dia"])
@pytest.mark.parametrize("weights", [None, True])
def test_a_symmetric_matrix_in_any_order(layout, weights):
    matrix = sparse.dok_array((4, 4), dtype=int)
    for u, v in [(0, 3), (2, 1), (0, 1), (0, 2)]:
        matrix[u, v] = matrix[v, u] = u + v
    graph = lc.Graph(matrix.asformat(layout), weights=weights)
    assert graph.edges.tolist() == [[0, 1], [0, 2], [0, 3], [1, 2]]


@pytest.mark.parametrize("kind", ["m8[s]", "m8[ns]", "M8[s]", "M8[ns]"])
def test_times_are_no_weights(kind):
    times = np.array([1, 2]).astype(kind)
    frame = pd.DataFrame({"source": [1, 2], "target": [2, 3], "weight": times})
    for weights in (times, list(times), frame.weight):
        with pytest.raises(lc.InputError, match="non-negative number"):
            lc.Graph([(1, 2), (2, 3)], weights=weights)
    for table in (frame, pa.table(frame)):
        with pytest.raises(lc.InputError, match="non-negative number"):
            lc.Graph(table, weights=True)
