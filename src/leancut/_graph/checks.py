"""Checks on a graph's size and on numbers, made before anything is narrowed or allocated."""

from __future__ import annotations

import math
import operator
import os
from contextlib import suppress
from decimal import Decimal
from numbers import Integral, Real
from typing import Any

import numpy as np
from numpy.typing import NDArray

from leancut._base.arrays import MAX_EDGES, MAX_REAL_TOTAL, MAX_VERTICES, UNBOUNDED
from leancut._base.errors import InputError, InputTypeError
from leancut._base.messages import mention

_BYTES_PER_VERTEX = 48  # what the leanest job needs
_K = mention("k")


def whole_number(value: object, what: str, least: int) -> int:
    """`value` as an int of at least `least`. Floats and bools are refused."""
    if isinstance(value, bool) or not isinstance(value, Integral):
        raise InputTypeError(what + f" must be an integer, not {value!r}")
    if (number := operator.index(value)) < least:
        raise InputError(what + f" must be at least {least}, not {number}")
    return number


def check_size(n: int, m: int) -> None:
    """Refuse a graph that the index type or this machine cannot hold."""
    if m > MAX_EDGES:
        raise InputError(f"{m:,} edges are more than the limit of {MAX_EDGES:,}")
    if n > MAX_VERTICES:
        raise InputError(f"{n:,} vertices are more than the limit of {MAX_VERTICES:,}")
    check_memory(n, "vertices", _BYTES_PER_VERTEX)


def check_memory(number: int, plural: str, bytes_each: int) -> None:
    if hasattr(os, "sysconf"):
        memory = os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGE_SIZE")
        if 0 < memory < number * bytes_each:
            raise InputError(
                f"{number:,} {plural} need more than this machine's {memory >> 20:,} MiB"
            )


def check_bound(k: object, what: str = _K) -> float:
    """A bound on the size of cuts: an int of at least 1, or a positive float."""
    if isinstance(k, Integral) or not isinstance(k, Real | Decimal):
        return whole_number(k, what, 1)
    with suppress(ValueError, ArithmeticError):  # from a Decimal that is NaN
        number: Any = float(str(k)) if isinstance(k, np.floating) else k  # a float32 0.1 is 0.1
        if (bound := math.inf if number > MAX_REAL_TOTAL else float(number)) > 0:
            return bound
    raise InputError(what + f" must be positive, not {k}")


def settle_bound(k: float, weighted: bool, what: str = _K) -> float:
    """Only weights make sense of a float. A whole one becomes an int."""
    if not weighted:
        return whole_number(k, what, 1)
    return int(k) if isinstance(k, float) and k.is_integer() else k


def whole_bound(k: float | None) -> int:
    """The same bound for whole sizes, within the kernels' range."""
    return UNBOUNDED if k is None or k >= UNBOUNDED else math.ceil(k)


def as_float(k: float | None) -> float:
    """The same bound for real sizes."""
    return math.inf if k is None or k > MAX_REAL_TOTAL else float(k)


def optional_flag(flag: object, what: str) -> bool | None:
    if flag is None:
        return None
    if not np.isscalar(flag) or flag not in (True, False):
        raise InputTypeError(what + f" must be True, False or None, not {flag!r}")
    return bool(flag)


def require_exact_ids(ids: NDArray[Any]) -> None:
    """Floats beyond a size hold only some of the whole numbers, so two ids may have become one."""
    if ids.dtype.kind == "f" and (np.abs(ids) >= 2.0 ** (np.finfo(ids.dtype).nmant + 1)).any():
        raise InputError(f"the ends are {ids.dtype} too large to be exact: store them as integers")


def checked_snap(snap: object) -> float:
    if isinstance(snap, bool) or not isinstance(snap, Real):
        raise InputTypeError(mention("snap") + f" must be a distance, not {snap!r}")
    if not 0 <= float(snap) < math.inf:
        raise InputError(mention("snap") + f" must be a finite distance of 0 or more, not {snap}")
    return float(snap)
