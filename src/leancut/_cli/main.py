"""Runs one command, and turns its outcome into an exit status."""

from __future__ import annotations

import gc
import io
import signal
import sys
import threading
from argparse import Namespace
from collections.abc import Iterator, Sequence
from contextlib import contextmanager

from leancut._base.errors import LeancutError, VerificationError

from .commands import COMMANDS
from .console import discard, note, show_progress, warnings_as_notes
from .flags import with_flags
from .loss_limit import LossLimitError
from .parser import parse

OK, CHECK_FAILED, BAD_INPUT, INTERRUPTED = 0, 1, 2, 130


def main(arguments: Sequence[str] | None = None) -> int:
    if sys.stdout is None:  # closed by the caller
        sys.stdout = io.StringIO()
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")  # names that the terminal cannot spell
    gc.disable()  # it would scan millions of rows of JSON again and again, and find no cycle
    try:
        try:
            _run(parse(arguments))
        finally:
            sys.stdout.flush()
    except VerificationError as error:
        note(f"verification failed: {with_flags(error.message)}")
        return CHECK_FAILED
    except LossLimitError as error:
        note(str(error))
        return CHECK_FAILED
    except LeancutError as error:
        note(f"error: {with_flags(error.message)}")
        return BAD_INPUT
    except MemoryError:
        note("error: out of memory")
        return BAD_INPUT
    except KeyboardInterrupt:
        note("interrupted")
        return INTERRUPTED
    except OSError as error:
        discard(sys.stdout)
        if isinstance(error, BrokenPipeError):
            return OK  # the reader has seen enough
        note(f"error: cannot write to standard output: {error.strerror}")
        return BAD_INPUT
    finally:
        gc.enable()
    return OK


@contextmanager
def _unwinding_on_sigterm() -> Iterator[None]:
    """So that `kill` and `timeout` leave no draft of an output behind."""
    if threading.current_thread() is not threading.main_thread():
        yield
        return
    previous = signal.signal(signal.SIGTERM, lambda number, _: sys.exit(128 + number))
    try:
        yield
    finally:
        signal.signal(signal.SIGTERM, previous or signal.SIG_DFL)


def _run(options: Namespace) -> None:
    if options.scheduler:
        gc.enable()  # Dask's client counts on it
    with _unwinding_on_sigterm(), show_progress(), warnings_as_notes():
        COMMANDS[options.command].run(options)
