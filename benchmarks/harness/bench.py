"""Runs each measurement in a fresh process, and holds the peers to their limits."""

from __future__ import annotations

import os
import pickle
import signal
import subprocess
import sys
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from importlib import metadata
from pathlib import Path

import numpy as np

from .answers import Integers, Weights
from .measurement import EXIT_OUT_OF_MEMORY, Measurement, Outcome, Request, Unfinished
from .programs import LEMON, PACKAGES, Call, lemon_build

STOPPED_BY = {-signal.SIGALRM: Unfinished.TIMED_OUT, EXIT_OUT_OF_MEMORY: Unfinished.OUT_OF_MEMORY}


class WorkerFailed(Exception):
    """A call that has to finish did not."""


@dataclass(frozen=True)
class Case:
    """A graph whose arrays are on disk, for the workers to load."""

    name: str
    n: int
    m: int
    arrays: tuple[Path, ...]
    """The edges, and whatever else the job starts from."""

    def __str__(self) -> str:
        return f"{self.name}, {self.n:,} vertices"


@dataclass
class Bench:
    folder: Path
    """Holds the arrays and the compiled LEMON library."""
    peer_seconds: float
    peer_bytes: int

    def case(
        self, name: str, edges: Integers, n: int | None = None, arrays: Sequence[Weights] = ()
    ) -> Case:
        n = int(edges.max()) + 1 if n is None else n
        edges = np.ascontiguousarray(edges, dtype=np.int64)
        return Case(name, n, len(edges), tuple(map(self._saved, [edges, *arrays])))

    def version(self, program: str) -> str | None:
        """None if the program is not installed."""
        if program == LEMON:
            return self._lemon_version
        try:
            return metadata.version(PACKAGES.get(program, program))
        except metadata.PackageNotFoundError:
            return None

    def measure(self, call: Call, case: Case) -> Measurement:
        """Run without limits. Raises `WorkerFailed` if there is no result."""
        outcome = self._run(Request(call, case.n, case.arrays), case)
        if isinstance(outcome, Unfinished):
            raise WorkerFailed(f"{case}: {call}: {outcome.value}")
        return outcome

    def measure_within(self, call: Call, case: Case, seconds: float) -> Outcome:
        """Like `measure`, but the call may time out."""
        outcome = self._run(Request(call, case.n, case.arrays, seconds), case)
        if outcome in (Unfinished.FAILED, Unfinished.OUT_OF_MEMORY):
            raise WorkerFailed(f"{case}: {call}: {outcome.value}")
        return outcome

    def measure_peer(self, call: Call, case: Case) -> Outcome:
        if self.version(call.program) is None:
            return Unfinished.NOT_INSTALLED
        request = Request(call, case.n, case.arrays, self.peer_seconds, self.peer_bytes)
        return self._run(request, case)

    def _saved(self, array: Weights) -> Path:
        path = self.folder / f"array-{len(list(self.folder.iterdir()))}.npy"
        np.save(path, array)
        return path

    def _run(self, request: Request, case: Case) -> Outcome:
        worker = subprocess.run(
            [sys.executable, "-m", "harness.worker"],
            input=pickle.dumps(request),
            capture_output=True,
            cwd=Path(__file__).parents[1],
            env=os.environ | {lemon_build.LIBRARY_VARIABLE: str(self._lemon_library)},
        )
        if worker.returncode == 0:
            measurement: Measurement = pickle.loads(worker.stdout)
            note(f"{case}: {request.call}: {measurement.seconds:.4f} s")
            return measurement
        outcome = STOPPED_BY.get(worker.returncode, Unfinished.FAILED)
        if b"std::bad_alloc" in worker.stderr:  # which a peer has not caught
            outcome = Unfinished.OUT_OF_MEMORY
        note(f"{case}: {request.call}: {outcome.value}")
        if outcome is Unfinished.FAILED:
            last_lines = worker.stderr.decode(errors="replace").splitlines()[-5:]
            note("\n".join([*last_lines, f"exit status {worker.returncode}"]))
        return outcome

    @property
    def _lemon_library(self) -> Path:
        return self.folder.absolute() / "lemon.so"

    @cached_property
    def _lemon_version(self) -> str | None:
        if (version := lemon_build.build(self._lemon_library)) is None:
            note("skipping LEMON: it needs a C++ compiler and the library (Debian: liblemon-dev)")
        return version


def note(message: str) -> None:
    print(message, file=sys.stderr, flush=True)
