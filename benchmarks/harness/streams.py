"""Runs `leancut sparsify` on random edges, which come through a pipe or from Parquet files."""

from __future__ import annotations

import subprocess
import sys
import time
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from .answers import Integers
from .bench import WorkerFailed, note
from .worker import status_bytes

K = 4

_CHUNK = 1_000_000
_FILES = 10
_COMMAND_LINE = """
import sys
from leancut._cli import main
status = main()
print(open("/proc/self/status").read().partition("VmHWM:")[2].split()[0])
sys.exit(status)
"""


@dataclass(frozen=True)
class Streamed:
    source: str
    n: int
    m: int
    seconds: float
    peak_bytes: int
    """Of the whole process. With Dask, of the largest one."""


def measure(folder: Path, n: int, m: int) -> Iterator[Streamed]:
    """Each source for n and m, ten times the edges, and a pipe for a hundred times the vertices."""
    for vertices, edges in [(n, m), (n, 10 * m), (100 * n, 10 * m)]:
        yield _sparsify(folder, "Pipe", vertices, edges, ["-"], _lines(vertices, edges, b""))
    yield _sparsify(folder, "Pipe, names", n, m, ["-"], _lines(n, m, b"v"))
    for edges in (m, 10 * m):
        files = _write_parquet(folder / f"edges-{edges}", n, edges)
        yield _sparsify(folder, "Parquet", n, edges, files)
        yield _with_dask(folder, n, edges, files)


def _with_dask(folder: Path, n: int, m: int, files: Sequence[str]) -> Streamed:
    """The workers are running, but have yet to load leancut."""
    from distributed import Client, LocalCluster

    with (
        LocalCluster(2, threads_per_worker=1, host="127.0.0.1", dashboard_address=None) as cluster,
        Client(cluster) as client,
    ):
        arguments = [*files, "--scheduler", cluster.scheduler_address]
        run = _sparsify(folder, "Parquet, 2 Dask workers", n, m, arguments)
        peak = max(run.peak_bytes, *client.run(status_bytes, "VmHWM").values())
    return Streamed(run.source, n, m, run.seconds, peak)


def _sparsify(
    folder: Path, source: str, n: int, m: int, arguments: Sequence[str], piped: Iterable[bytes] = ()
) -> Streamed:
    command = [sys.executable, "-c", _COMMAND_LINE, "sparsify", *arguments, "-k", str(K)]
    command.append("--no-multigraph")  # random edges repeat
    start, pipe = time.perf_counter(), subprocess.PIPE
    with subprocess.Popen([*command, "-o", folder / "out.csv"], stdin=pipe, stdout=pipe) as process:
        process.stdin.writelines(piped)
        kibibytes, _ = process.communicate()
    seconds = time.perf_counter() - start
    if process.returncode:
        raise WorkerFailed(f"{source}: exit status {process.returncode}")
    note(f"{source}, {n:,} vertices, {m:,} edges: {seconds:.1f} s")
    return Streamed(source, n, m, seconds, 1024 * int(kibibytes))


def _edges(n: int, m: int, seed: int = 0) -> Iterator[Integers]:
    generator = np.random.default_rng(seed)
    for done in range(0, m, _CHUNK):
        yield generator.integers(0, n, (min(_CHUNK, m - done), 2))


def _lines(n: int, m: int, prefix: bytes) -> Iterator[bytes]:
    """Names of one length can be looked up, which is far faster than printing them."""
    digits = len(str(n - 1)) + 1
    numbers = (np.arange(n) + 10 ** (digits - 1)).astype(f"S{digits}")
    names = np.char.add(np.char.add(prefix, numbers), b" ").astype(f"S{len(prefix) + digits + 1}")
    for edges in _edges(n, m):
        rows = names[edges].view(np.uint8)
        rows[:, -1] = ord("\n")
        yield rows.tobytes()


def _write_parquet(folder: Path, n: int, m: int) -> list[str]:
    import pyarrow.parquet

    folder.mkdir()
    paths = [str(folder / f"{i}.parquet") for i in range(_FILES)]
    for seed, path in enumerate(paths):
        edges = np.concatenate(list(_edges(n, (m + seed) // _FILES, seed)))
        table = pyarrow.table({"source": edges[:, 0], "target": edges[:, 1]})
        pyarrow.parquet.write_table(table, path)
    return paths
