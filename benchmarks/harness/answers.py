"""Results as plain arrays, in the same form whichever program found them."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

Integers = NDArray[np.integer]
Weights = NDArray[np.integer | np.floating]


@dataclass(frozen=True)
class Tree:
    """A Gomory-Hu tree. In a full tree, every vertex is a node of its own."""

    nodes: Integers
    """The node of each vertex."""
    edges: Integers
    """Pairs of nodes, shape (t, 2)."""
    sizes: Weights
    """The size of each tree edge's cut."""

    @classmethod
    def full(cls, rows: Weights) -> Tree:
        """The tree with one edge for each row (vertex, vertex, cut size)."""
        return cls(np.arange(len(rows) + 1), rows[:, :2].astype(np.int64), rows[:, 2])


Answer = Tree | Integers | float
"""A tree, a class label for each vertex, a value for each pair, or a single value."""
