"""Figures that may be unknown: ranked, in tables and in JSON."""

from __future__ import annotations

from typing import Any

import numpy as np

from leancut._base.arrays import Indices, Mask, Reals
from leancut._common.forms.record import field_of
from leancut._graph import Column, Names
from leancut._graph.checks import as_float

_NULL = Names((None,))
_TIE_BITS = 34  # about ten digits


def largest_first(figures: Reals, is_listed: Mask) -> Indices:
    """The listed places. Figures that differ only by rounding keep their order."""
    places = np.flatnonzero(is_listed).astype(np.int32)
    mantissa, exponent = np.frexp(figures[places])
    coarse = np.ldexp(np.rint(np.ldexp(mantissa, _TIE_BITS)), exponent - _TIE_BITS)
    return places[np.argsort(-coarse, kind="stable")]


def cells(figures: Reals) -> Column:
    """Empty where they are NaN."""
    is_known = ~np.isnan(figures)
    return Column(figures[is_known]).spread(is_known)


def json_figures(figures: Reals) -> Column:
    """All are null if one is NaN."""
    if np.isnan(figures).any():
        return Column(np.zeros(len(figures), dtype=np.int32), _NULL)
    return Column(figures)


def stated_figures(objects: list[Any], name: str) -> Reals:
    """One field of each object. Null is NaN."""

    def figure(holder: Any) -> float:
        is_null = isinstance(holder, dict) and holder.get(name, 0) is None
        return np.nan if is_null else as_float(field_of(holder, name, float, int))

    return np.fromiter(map(figure, objects), dtype=np.float64)
