"""Turns what callers hold into vertex indices and names: arrays, pairs, frames, graph objects."""

from .asked import Asked
from .numbering import EdgesLike, list_edges, number_hyperedges

__all__ = ["Asked", "EdgesLike", "list_edges", "number_hyperedges"]
