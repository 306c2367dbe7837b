"""Graphs whose edges do not fit in memory: they are thinned out as they arrive."""

from .edge_stream import EdgeStream, gathered, stream_edges

__all__ = ["EdgeStream", "gathered", "stream_edges"]
