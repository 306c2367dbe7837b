"""Checkers that trust nothing that the engines compute. Their inner loops are in core/checks.

Cuts, trees and components are checked in full. The searches of the other checkers have a budget of
work. docs/verifying.md has the arguments.
"""

import sys

from . import verification
from .dispatch import verify
from .verification import Verification

__all__ = ["Verification", "verify"]

sys.modules[f"{__name__}.report"] = verification  # as users' pickles name it
