"""LEMON, through `lemon.cpp`. Calling it from Python lets one worker measure every program."""

from __future__ import annotations

import ctypes
import os

import numpy as np

from ..answers import Answer, Integers, Tree, Weights
from ..queries import merged
from .lemon_build import LIBRARY_VARIABLE

_library = ctypes.CDLL(os.environ[LIBRARY_VARIABLE])
_pointer = np.ctypeslib.as_ctypes


def tree(n: int, edges: Integers) -> Tree:
    rows = np.empty((n - 1, 3), dtype=np.int64)
    _checked(_library.gomory_hu_tree(n, len(edges), _pointer(edges), _pointer(rows)))
    return Tree.full(rows)


def connectivity(n: int, edges: Integers) -> int:
    return _checked(_library.edge_connectivity(n, len(edges), _pointer(edges)))


def weighted_tree(n: int, edges: Integers, weights: Weights) -> Tree:
    rows = np.empty((n - 1, 3))
    _checked(_library.weighted_tree(*_network(n, edges, weights), _pointer(rows)))
    return Tree.full(rows)


def nagamochi_ibaraki(n: int, edges: Integers, weights: Weights) -> float:
    """Gets whole weights, since with doubles it may never end."""
    scale = 2**61 / weights.sum() if weights.dtype.kind == "f" else 1
    units = np.rint(weights * scale).astype(np.int64)
    return _cut_size("nagamochi_ibaraki", *_network(n, edges, units)) / scale


def hao_orlin(n: int, edges: Integers, weights: Weights) -> float:
    return _cut_size("hao_orlin", *_network(n, edges, weights))


def set_cut(
    n: int, edges: Integers, weights: Weights, sources: Integers, targets: Integers
) -> float:
    network = _network(n, merged(n, edges, sources, targets), weights)
    return _cut_size("preflow", *network, int(sources[0]), int(targets[0]))


def plain(result: Tree | float) -> Answer:
    return result


def _network(n: int, edges: Integers, weights: Weights) -> tuple[object, ...]:
    return n, len(edges), _pointer(edges), _pointer(weights), weights.dtype.kind == "f"


def _cut_size(function: str, *arguments: object) -> float:
    size = ctypes.c_double()
    _checked(getattr(_library, function)(*arguments, ctypes.byref(size)))
    return size.value


def _checked(returned: int) -> int:
    if returned < 0:
        raise MemoryError
    return returned
