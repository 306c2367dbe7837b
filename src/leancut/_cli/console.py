"""Notes and progress, on standard error."""

from __future__ import annotations

import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager

from .._progress import progress

_ERASE_LINE = "\r\x1b[K"
_QUIET_SECONDS = 0.5


def note(message: str) -> None:
    erase_progress()
    print(f"leancut: {message}", file=sys.stderr)


def erase_progress() -> None:
    if sys.stderr.isatty():
        print(end=_ERASE_LINE, file=sys.stderr, flush=True)


@contextmanager
def show_progress() -> Iterator[None]:
    """Keep one line of a terminal up to date, once the work has proved long."""
    began = time.monotonic()

    def show(stage: str, done: int, total: int) -> None:
        if time.monotonic() - began > _QUIET_SECONDS and sys.stderr.isatty():
            share = f" {done / total:.0%}" if total else ""
            print(end=f"{_ERASE_LINE}{stage}...{share}", file=sys.stderr, flush=True)

    try:
        with progress(show):
            yield
    finally:
        erase_progress()
