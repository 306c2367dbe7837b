"""Reads graph files: one module a format, behind the table `FORMATS`."""

from .reader import read_graph
from .registry import FORMATS

__all__ = ["FORMATS", "read_graph"]
