"""Compiles `lemon.cpp` against the installed LEMON."""

from __future__ import annotations

import ctypes
import os
import shlex
import subprocess
from pathlib import Path

LIBRARY_VARIABLE = "BENCHMARK_LEMON_LIBRARY"
"""The environment variable that tells a worker where the compiled library is."""

SOURCE = Path(__file__).with_name("lemon.cpp")
FLAGS = ("-std=c++17", "-O3", "-DNDEBUG", "-shared", "-fPIC")  # LEMON 1.3 predates C++20


def build(library: Path) -> str | None:
    """Write the shared library and return LEMON's version, or None if it cannot be built."""
    compiler = shlex.split(os.environ.get("CXX", "c++"))
    command = [*compiler, *FLAGS, str(SOURCE), "-o", str(library), "-llemon"]
    try:
        subprocess.run(command, check=True, capture_output=True)
        return (ctypes.c_char_p.in_dll(ctypes.CDLL(library), "version").value or b"").decode()
    except (OSError, subprocess.CalledProcessError):
        return None
