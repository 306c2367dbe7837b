"""Graphs as arrays of vertex indices, with the names that lead back to the caller's vertices."""

from .graph import Graph
from .names import Names

__all__ = ["Graph", "Names"]
