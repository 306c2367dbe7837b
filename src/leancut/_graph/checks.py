"""Checks on a graph's size and weights, made before anything is narrowed or allocated."""

from __future__ import annotations

import operator
import os
from decimal import Decimal
from numbers import Integral, Real
from typing import Any

import numpy as np

from .._arrays import MAX_EDGES, MAX_TOTAL_WEIGHT, MAX_VERTICES, UNBOUNDED, Weights
from .._errors import InputError, InputTypeError
from .._saved import Reader

_BYTES_PER_VERTEX = 48  # what the leanest job needs


def whole_number(value: object, what: str, least: int) -> int:
    """`value` as an int of at least `least`. Floats and bools are refused."""
    if isinstance(value, bool) or not isinstance(value, Integral):
        raise InputTypeError(f"{what} must be an integer, not {value!r}")
    if (number := operator.index(value)) < least:
        raise InputError(f"{what} must be at least {least}, not {number}")
    return number


def check_size(n: int, m: int) -> None:
    """Refuse a graph that the index type or this machine cannot hold."""
    if m > MAX_EDGES:
        raise InputError(f"{m:,} edges are more than the limit of {MAX_EDGES:,}")
    if n > MAX_VERTICES:
        raise InputError(f"{n:,} vertices are more than the limit of {MAX_VERTICES:,}")
    if hasattr(os, "sysconf"):
        memory = os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGE_SIZE")
        if 0 < memory < n * _BYTES_PER_VERTEX:
            raise InputError(f"{n:,} vertices need more than this machine's {memory >> 20:,} MiB")


def whole_weights(weights: Any, m: int) -> Weights:
    """A fresh int64 copy of m weights, each a non-negative whole number."""
    if isinstance(weights, np.ndarray) and weights.dtype.kind in "biuf":
        values = np.asarray(weights)
        if np.ma.is_masked(weights):
            raise InputError("the weights have masked entries")
        with np.errstate(invalid="ignore"):
            whole = (values >= 0) & (values % 1 == 0)
    else:
        if isinstance(weights, str | bytes | dict | set) or not np.iterable(weights):
            raise InputTypeError(f"weights must be a sequence of numbers, not {weights!r}")
        values = np.fromiter(weights, dtype=object)  # as objects, no large integer is rounded
        whole = np.array([_is_whole(value) for value in values], dtype=bool)
    if values.shape != (m,):
        raise InputError(f"{m:,} edges need {m:,} weights, not an array of shape {values.shape}")
    if not whole.all():
        at = int(whole.argmin())
        raise InputError(
            f"edge {at} has the weight {values.item(at)!r}, "
            "but a weight must be a non-negative whole number"
        )
    if m and int(values.max()) <= MAX_TOTAL_WEIGHT:
        values = values.astype(np.int64)
        total = (int((values >> 31).sum()) << 31) + int((values & 2**31 - 1).sum())
        if total <= MAX_TOTAL_WEIGHT:
            return values
    if m:
        raise InputError(f"the weights add up to more than the limit of {MAX_TOTAL_WEIGHT:,}")
    return np.empty(0, dtype=np.int64)


def _is_whole(value: Any) -> bool:
    if isinstance(value, Decimal):
        return value.is_finite() and 0 <= value <= MAX_TOTAL_WEIGHT and value == int(value)
    return isinstance(value, Real) and bool(0 <= value < float("inf") and value % 1 == 0)  # type: ignore[operator]


def saved_weights(saved: Reader, least: int, m: int) -> Weights | None:
    if not saved.has("weights"):
        return None
    return whole_weights(saved.integers("weights", least, UNBOUNDED, m), m)
