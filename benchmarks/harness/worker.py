"""One measurement in a process of its own: a pickled `Request` in, a pickled `Measurement` out."""

from __future__ import annotations

import pickle
import re
import resource
import signal
import sys
import time
from collections.abc import Callable
from functools import partial
from pathlib import Path

import numpy as np

from .measurement import EXIT_OUT_OF_MEMORY, Measurement, Request

MOST_RUNS = 3
REPEAT_BELOW_SECONDS = 2


def measure(request: Request) -> Measurement:
    program = request.call.module()
    function = getattr(program, request.call.function)
    inputs = request.n, *map(np.load, request.arrays)
    if hasattr(program, "prepare"):
        inputs = program.prepare(*inputs)
    work = partial(function, *inputs, *request.call.arguments)
    _limit_address_space(request.most_bytes)

    # Memory is that of the first run, since later ones start on a used heap.
    baseline = _reset_peak()
    best, result = _timed(work, request.most_seconds)
    peak = None if baseline is None else max(0, status_bytes("VmHWM") - baseline)
    for _ in range(MOST_RUNS - 1):
        if best < REPEAT_BELOW_SECONDS:
            best = min(best, _timed(work, request.most_seconds)[0])
    return Measurement(best, peak, program.plain(result))


def _timed(work: Callable[[], object], most_seconds: float | None) -> tuple[float, object]:
    # SIGALRM has no handler, so it ends the process even in the middle of compiled code.
    signal.setitimer(signal.ITIMER_REAL, most_seconds or 0)
    start = time.perf_counter()
    result = work()
    seconds = time.perf_counter() - start
    signal.setitimer(signal.ITIMER_REAL, 0)
    return seconds, result


def _limit_address_space(most_bytes: int | None) -> None:
    _, hard = resource.getrlimit(resource.RLIMIT_AS)
    if most_bytes is not None and (hard == resource.RLIM_INFINITY or most_bytes < hard):
        resource.setrlimit(resource.RLIMIT_AS, (most_bytes, hard))


def _reset_peak() -> int | None:
    """Lower the peak resident size to the present one and return it. Only Linux can."""
    try:
        Path("/proc/self/clear_refs").write_text("5")
    except OSError:
        return None
    return status_bytes("VmRSS")


def status_bytes(field: str) -> int:
    (kibibytes,) = re.findall(rf"{field}:\s*(\d+) kB", Path("/proc/self/status").read_text())
    return 1024 * int(kibibytes)


if __name__ == "__main__":
    # igraph imports matplotlib if it can, which would add a second to the start of its workers.
    sys.modules["matplotlib"] = None  # type: ignore[assignment]
    try:
        pickle.dump(measure(pickle.load(sys.stdin.buffer)), sys.stdout.buffer)
    except MemoryError:
        sys.exit(EXIT_OUT_OF_MEMORY)
