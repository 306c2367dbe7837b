"""From the argument `groups` to the edges of each group."""

from __future__ import annotations

from typing import Any

import numpy as np

from leancut._base.arrays import NO_INDICES, Lists
from leancut._graph import Graph, Names

from ..results.groups import Groups
from .selections import picked_edges


def picked_groups(g: Any, graph: Graph, given: Any) -> Groups:
    """`graph` is what became of the caller's `g`."""
    rows = [np.flatnonzero(picked_edges(graph, edges)) for edges in given.values()]
    lists = Lists(np.cumsum([0, *map(len, rows)]), np.concatenate([NO_INDICES, *rows]))
    return Groups.of_rows(graph, Names(tuple(given)), lists)
