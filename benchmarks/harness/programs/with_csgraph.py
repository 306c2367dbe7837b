"""SciPy's connected components after failures. Building the intact matrix is not timed."""

from __future__ import annotations

from typing import Any

import numpy as np
from scipy.sparse import coo_array, csr_array
from scipy.sparse.csgraph import connected_components

from ..answers import Answer, Integers


def prepare(n: int, edges: Integers, *arrays: Integers) -> tuple[Any, ...]:
    ends = np.sort(edges, axis=1).astype(np.int32).T
    matrix = coo_array((np.ones(len(edges)), ends), shape=(n, n)).tocsr()
    return matrix, list(zip(*(array.tolist() for array in arrays), strict=True))


def connected(matrix: csr_array, rows: list[Any], count: int) -> list[bool]:
    answers = []
    for (u, v), vertices, edges in rows[:count]:
        left = matrix.copy()
        for w in vertices:
            left.data[left.indptr[w] : left.indptr[w + 1]] = 0
            left.data[left.indices == w] = 0
        for edge in edges:
            left[min(edge), max(edge)] = 0
        left.eliminate_zeros()
        labels = connected_components(left, directed=False)[1]
        answers.append(bool(labels[u] == labels[v]) and u not in vertices)
    return answers


def plain(result: list[bool]) -> Answer:
    return np.array(result)
