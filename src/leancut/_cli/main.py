"""Runs one command, and turns its outcome into an exit status."""

from __future__ import annotations

import gc
import io
import os
import sys
from collections.abc import Sequence

from .._errors import LeancutError, VerificationError
from .commands import COMMANDS
from .console import note, show_progress
from .parser import parse

OK, WRONG_RESULT, BAD_INPUT, INTERRUPTED = 0, 1, 2, 130


def main(arguments: Sequence[str] | None = None) -> int:
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")  # names that the terminal cannot spell
    options = parse(arguments)
    gc.disable()  # it would scan millions of rows of JSON again and again, and find no cycle
    try:
        with show_progress():
            COMMANDS[options.command](options)
        sys.stdout.flush()
    except VerificationError as error:
        note(f"verification failed: {error}")
        return WRONG_RESULT
    except LeancutError as error:
        note(f"error: {error}")
        return BAD_INPUT
    except MemoryError:
        note("error: out of memory")
        return BAD_INPUT
    except KeyboardInterrupt:
        note("interrupted")
        return INTERRUPTED
    except OSError as error:
        # What standard output still holds would fail again at exit.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        if isinstance(error, BrokenPipeError):
            return OK  # the reader has seen enough
        note(f"error: cannot write to standard output: {error.strerror}")
        return BAD_INPUT
    finally:
        gc.enable()
    return OK
