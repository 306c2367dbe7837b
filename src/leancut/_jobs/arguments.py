"""The arguments that the jobs have in common."""

from __future__ import annotations

import os
from typing import Any

from .._arrays import UNBOUNDED
from .._errors import InputError
from .._formats import read_graph
from .._graph import Graph
from .._graph.checks import whole_number


def as_graph(source: Any) -> Graph:
    """A `Graph` as it is, a path read as a file, and anything else through `Graph`."""
    if isinstance(source, Graph):
        return source
    if isinstance(source, str | os.PathLike):
        return read_graph(source)
    return Graph(source)


def check_k(k: object) -> int:
    return whole_number(k, "k", 1)


def check_optional_k(k: object) -> int | None:
    return None if k is None else check_k(k)


def kernel_k(k: int | None) -> int:
    """k within the kernels' integer range, with the same meaning."""
    return UNBOUNDED if k is None else min(k, UNBOUNDED)


def check_choice(what: str, value: object, *choices: str) -> None:
    if not isinstance(value, str) or value not in choices:
        offered = " or ".join(map(repr, choices))
        raise InputError(f"{what}={value!r} is not available: use {offered}")
