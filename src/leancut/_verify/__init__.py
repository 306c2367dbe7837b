"""Checkers in plain Python and NumPy, which trust nothing that the kernels compute.

A result makes two kinds of claim. That cuts separate vertices is checked in full at any size.
That no smaller cuts exist takes flows, and is checked by sample once a budget of work is spent.
"""

from .report import Verification
from .results import verify

__all__ = ["Verification", "verify"]
