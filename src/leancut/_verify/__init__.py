"""Checkers in plain Python and NumPy, which trust nothing that the kernels compute.

A result makes two kinds of claim. That cuts separate vertices is checked in full at any size.
That no smaller cuts exist takes flows, and is checked by sample once a budget of work is spent.
"""

import sys

from . import verification
from .dispatch import verify
from .verification import Verification

__all__ = ["Verification", "verify"]

sys.modules[f"{__name__}.report"] = verification  # as users' pickles name it
