"""What one large scenario cuts off from a source, by SciPy's components: with arrows, strong."""

from __future__ import annotations

from typing import Any, NamedTuple

import numpy as np
from scipy.sparse import coo_array, csr_array
from scipy.sparse.csgraph import connected_components

from ..answers import Answer, Integers


class Scenario(NamedTuple):
    intact: csr_array
    failed: Integers
    left: csr_array
    is_directed: bool
    source: int
    served: int


def prepare(
    n: int, edges: Integers, one_way: Integers, failed: Integers, source: Integers
) -> tuple[Any, ...]:
    def arcs(rows: Integers) -> Integers:
        back = edges[rows[one_way[rows] == 0], ::-1] if one_way.any() else edges[:0]
        return np.concatenate([edges[rows], back]).astype(np.int32)

    intact, gone = _matrix(n, arcs(np.arange(len(edges)))), arcs(failed)
    left = intact - _matrix(n, gone)
    scenario = Scenario(intact, gone, left, bool(one_way.any()), int(source.item()), 0)
    return (scenario._replace(served=-_lost(scenario, intact)),)


def lost(scenario: Scenario) -> int:
    return _lost(scenario, scenario.intact - _matrix(scenario.intact.shape[0], scenario.failed))


def components_alone(scenario: Scenario) -> int:
    return _lost(scenario, scenario.left)


def plain(result: int) -> Answer:
    return result


def _matrix(n: int, arcs: Integers) -> csr_array:
    return coo_array((np.ones(len(arcs)), arcs.T), shape=(n, n)).tocsr()


def _lost(scenario: Scenario, matrix: csr_array) -> int:
    labels = connected_components(matrix, scenario.is_directed, "strong")[1]
    return scenario.served - int(np.count_nonzero(labels == labels[scenario.source]))
