"""LEMON, through `lemon.cpp`. Calling it from Python lets one worker measure every program."""

from __future__ import annotations

import ctypes
import os

import numpy as np

from ..answers import Answer, Integers, Tree
from .lemon_build import LIBRARY_VARIABLE

_library = ctypes.CDLL(os.environ[LIBRARY_VARIABLE])
_pointer = np.ctypeslib.as_ctypes


def tree(n: int, edges: Integers) -> Tree:
    rows = np.empty((n - 1, 3), dtype=np.int64)
    _checked(_library.gomory_hu_tree(n, len(edges), _pointer(edges), _pointer(rows)))
    return Tree.full(rows)


def connectivity(n: int, edges: Integers) -> int:
    return _checked(_library.edge_connectivity(n, len(edges), _pointer(edges)))


def plain(result: Tree | int) -> Answer:
    return result


def _checked(returned: int) -> int:
    if returned < 0:
        raise MemoryError
    return returned
