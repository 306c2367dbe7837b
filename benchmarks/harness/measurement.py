"""What a worker is asked, and what can come of it."""

from __future__ import annotations

from dataclasses import dataclass
from enum import Enum
from pathlib import Path

from .answers import Answer
from .programs import Call

EXIT_OUT_OF_MEMORY = 3


@dataclass(frozen=True)
class Request:
    call: Call
    n: int
    arrays: tuple[Path, ...]
    most_seconds: float | None = None
    most_bytes: int | None = None


@dataclass(frozen=True)
class Measurement:
    seconds: float
    peak_bytes: int | None
    """Above the resident size after imports and loading the edges. None except on Linux."""
    answer: Answer


class Unfinished(Enum):
    TIMED_OUT = "timed out"
    OUT_OF_MEMORY = "out of memory"
    FAILED = "failed"
    NOT_TRIED = "not tried"
    NOT_INSTALLED = "not installed"


Outcome = Measurement | Unfinished
