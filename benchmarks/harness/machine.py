"""The hardware and software that the figures come from."""

from __future__ import annotations

import os
import platform
import re
from pathlib import Path

from .bench import Bench
from .measurement import Unfinished
from .programs import CHSZLABLIB, GRAPHILLION, LEANCUT, PANDAS, PEERS, PYMAXFLOW, RUSTWORKX, SCIPY


def describe(bench: Bench) -> dict[str, str]:
    programs = (
        LEANCUT,
        *PEERS,
        RUSTWORKX,
        PYMAXFLOW,
        CHSZLABLIB,
        GRAPHILLION,
        "NumPy",
        SCIPY,
        PANDAS,
    )
    return {
        "CPU": _cpu(),
        "Cores": str(cores()),
        "Memory": f"{memory_bytes() / 1e9:.0f} GB",
        "System": f"{platform.system()} {platform.machine()}",
        "Python": platform.python_version(),
        **{name: bench.version(name) or Unfinished.NOT_INSTALLED.value for name in programs},
    }


def memory_bytes() -> int:
    return os.sysconf("SC_PAGE_SIZE") * os.sysconf("SC_PHYS_PAGES")


def _cpu() -> str:
    info = Path("/proc/cpuinfo")
    model = re.search(r"model name\s*: (.+)", info.read_text()) if info.exists() else None
    return model[1] if model else platform.processor() or platform.machine()


def cores() -> int | None:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
