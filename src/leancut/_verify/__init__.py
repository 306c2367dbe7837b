"""Checkers that trust nothing that the engines compute. Their inner loops are in core/checks.

All is checked in full, but for two searches that have a budget of work: that a decomposition is
lean, and that subgraphs are maximal. docs/verifying.md has the arguments.
"""

import sys

from . import verification
from .dispatch import verify
from .verification import Verification

__all__ = ["Verification", "verify"]

sys.modules[f"{__name__}.report"] = verification  # as users' pickles name it
