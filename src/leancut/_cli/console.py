"""Notes and progress, on standard error."""

from __future__ import annotations

import os
import sys
import time
import warnings
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import TextIO

from .._errors import RepeatedRowsWarning, RoundingWarning, printable
from .._progress import progress
from .flags import with_flags

_ERASE_LINE = "\r\x1b[K"
_QUIET_SECONDS = 0.5
_BAR_WIDTH = 30
_USUAL_COLUMNS = 80


def note(message: str, *further_lines: str) -> None:
    lines = map(printable, [f"leancut: {message}", *further_lines])
    erase_progress()
    if sys.stderr is not None:
        try:
            print(*lines, sep="\n", file=sys.stderr, flush=True)
        except OSError:  # that nobody listens is no reason to stop
            discard(sys.stderr)


@contextmanager
def warnings_as_notes(paths: Sequence[str]) -> Iterator[None]:
    def show(message: Warning | str, *_: object, **__: object) -> None:
        note(f"warning: {with_flags(message, paths)}")

    with warnings.catch_warnings():
        for category in (RepeatedRowsWarning, RoundingWarning):
            warnings.simplefilter("default", category)
        warnings.showwarning = show
        yield


def discard(stream: TextIO) -> None:
    """What a broken stream still holds would fail again at exit."""
    os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())


def erase_progress() -> None:
    if _on_terminal():
        print(end=_ERASE_LINE, file=sys.stderr, flush=True)


@contextmanager
def show_progress() -> Iterator[None]:
    """Keep one line of a terminal up to date, once the work has proved long."""
    began = time.monotonic()

    def show(stage: str, done: int, total: int) -> None:
        if (seconds := time.monotonic() - began) > _QUIET_SECONDS and _on_terminal():
            columns = os.get_terminal_size(sys.stderr.fileno()).columns or _USUAL_COLUMNS
            line = f"{stage} {_bar(done, total, seconds)} {seconds:.0f} s"
            print(end=_ERASE_LINE + line[: columns - 1], file=sys.stderr, flush=True)

    try:
        with progress(show):
            yield
    finally:
        erase_progress()


def _bar(done: int, total: int, seconds: float) -> str:
    """Where the total is not known, a mark runs along it."""
    if not total:
        return f"[{' ' * (int(8 * seconds) % _BAR_WIDTH) + '#':<{_BAR_WIDTH}}]"
    share = min(done / total, 1)
    return f"[{'#' * int(share * _BAR_WIDTH):.<{_BAR_WIDTH}}] {share:4.0%}"


def _on_terminal() -> bool:
    return sys.stderr is not None and sys.stderr.isatty() and os.environ.get("TERM") != "dumb"
