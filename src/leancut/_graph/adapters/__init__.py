"""Turns what callers hold into vertex indices and names: arrays, pairs, frames, graph objects."""

from .numbering import EdgesLike, number_edges, number_hyperedges

__all__ = ["EdgesLike", "number_edges", "number_hyperedges"]
