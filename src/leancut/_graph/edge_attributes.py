"""The columns and edge attributes that a caller asks to keep, as text."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Mapping, Set
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from leancut._base.arrays import Integers
from leancut._base.errors import InputTypeError

from .names import is_missing

Texts: TypeAlias = NDArray[np.object_]
"""A string for each row, or None for a blank."""
EdgeTexts: TypeAlias = Mapping[str, Texts]

SEPARATOR = ";"  # between the values of a list, or of rows that are one edge


def checked_names(given: Any) -> tuple[str, ...] | None:
    names = tuple(given) if isinstance(given, Iterable) and not isinstance(given, str) else (given,)
    if not all(isinstance(name, str) for name in names):
        raise InputTypeError(f"edge_attributes must name columns or edge attributes, not {given!r}")
    return names or None


def texts_of(values: Iterable[Any]) -> Texts:
    return np.fromiter(map(_text, values), dtype=object)


def texts_at(codes: Integers, values: Collection[Any]) -> Texts:
    return texts_of(values)[codes]


def taken(columns: EdgeTexts | None, rows: NDArray[Any]) -> EdgeTexts | None:
    return columns and {name: texts[rows] for name, texts in columns.items()}


def united(columns: EdgeTexts | None, kept: Integers, gone: Integers) -> EdgeTexts | None:
    """Each row in `kept` gains what its row in `gone` says besides."""
    return columns and {name: _united(texts, kept, gone) for name, texts in columns.items()}


def _united(texts: Texts, kept: Integers, gone: Integers) -> Texts:
    differs, texts = texts[kept] != texts[gone], texts.copy()
    for row, other in zip(kept[differs].tolist(), gone[differs].tolist(), strict=True):
        parts = [part for at in (row, other) if texts[at] for part in texts[at].split(SEPARATOR)]
        texts[row] = SEPARATOR.join(dict.fromkeys(parts))
    return texts


def _text(value: Any) -> str | None:
    """A column of whole numbers with blanks comes as floats."""
    if isinstance(value, list | tuple | Set | np.ndarray):
        parts = list(filter(None, map(_text, value)))
        return SEPARATOR.join(sorted(parts) if isinstance(value, Set) else parts) or None
    if is_missing(value):
        return None
    text = str(value).strip()
    return (text.removesuffix(".0") if isinstance(value, float | np.floating) else text) or None
