"""Reads a result back, so that it can be verified: from JSON, a PACE `.td` or a saved file."""

from .result_reader import read_result

__all__ = ["read_result"]
