"""Times whole commands, from a graph's file to a result's file in each format."""

from __future__ import annotations

import subprocess
import sys
import time
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from .bench import WorkerFailed, note
from .worker import MOST_RUNS, REPEAT_BELOW_SECONDS

COMMANDS = ("tree -k 6", "components -k 6", "lean -k 6")
SUFFIXES = (".leancut", ".csv", ".json", ".parquet")


@dataclass(frozen=True)
class Timed:
    command: str
    graph: Path
    seconds: dict[str, float]
    """By the suffix of the output."""


def measure(folder: Path, graph: Path) -> Iterator[Timed]:
    for command in COMMANDS:
        seconds = {suffix: _best(command, graph, folder / f"out{suffix}") for suffix in SUFFIXES}
        yield Timed(command, graph, seconds)


def _best(command: str, graph: Path, output: Path) -> float:
    best = _once(command, graph, output)
    for _ in range(MOST_RUNS - 1):
        if best < REPEAT_BELOW_SECONDS:
            best = min(best, _once(command, graph, output))
    note(f"{graph.name}: {command} -o {output.name}: {best:.2f} s")
    return best


def _once(command: str, graph: Path, output: Path) -> float:
    line = [sys.executable, "-m", "leancut", *command.split(), graph.absolute(), "-o", output]
    start = time.perf_counter()
    process = subprocess.run(line, capture_output=True, text=True)
    seconds = time.perf_counter() - start
    if process.returncode:
        raise WorkerFailed(f"{graph.name}: {command} -o {output.name}: {process.stderr.strip()}")
    output.unlink()
    return seconds
