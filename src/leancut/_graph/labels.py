"""The names that a graph's owner has for its edges."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any, Literal, Self, get_args

import numpy as np

from leancut._base.arrays import Immutable, Integers
from leancut._base.errors import InputError, InputTypeError
from leancut._base.messages import phrase
from leancut._base.public import pickled_by_name
from leancut._base.saved import Reader, Writer

from .columns import Column
from .names import Names, is_missing, number_names

Kind = Literal["given", "key", "row"]


@pickled_by_name
class Labels(Immutable):
    """Edge i has the label names[codes[i]], or without names the row number codes[i].

    Only labels that the caller has *given* tell parallel edges from repeats. Keys and row numbers
    come without being asked for, and are written only if they are `shown`.
    """

    kind: Kind
    names: Names | None
    shown: bool
    rows: int
    """With row numbers, how many rows the source had, so that those of a later one can run on."""
    _codes: Integers | None  # None for 0, 1, 2 and so on

    def __init__(
        self,
        kind: Kind,
        codes: Integers | None = None,
        names: Names | None = None,
        shown: bool = False,
        rows: int = 0,
    ) -> None:
        self._set(kind=kind, _codes=codes, names=names, shown=shown or kind == "given", rows=rows)

    @staticmethod
    def of(kind: Kind, values: Iterable[Any], shown: bool = False) -> Labels:
        return Labels(kind, *number_labels(values), shown)

    def codes(self, edges: Integers) -> Integers:
        return edges if self._codes is None else self._codes[edges]

    def take(self, edges: Integers) -> Labels:
        return Labels(self.kind, self.codes(edges), self.names, self.shown, self.rows)

    def renamed(self, names: Names) -> Labels:
        return Labels(self.kind, self._codes, names, self.shown)

    def as_shown(self) -> Labels:
        return Labels(self.kind, self._codes, self.names, True, self.rows)

    def column(self, edges: Integers) -> Column:
        return Column(self.codes(edges), self.names)

    def values(self, edges: Integers) -> list[Any]:
        codes = self.codes(edges)
        return list(codes.tolist()) if self.names is None else self.names.take(codes)

    def spelled(self, edge: int) -> str:
        """Like "L7", "key 2" or "row 3"."""
        (value,) = self.values(np.array([edge]))
        return str(value) if self.kind == "given" else f"{self.kind} {value}"

    def _write_parts(self, out: Writer) -> None:
        try:
            if self.names is not None:
                self.names._write_parts(out, "label_")
        except InputTypeError:
            if self.kind == "given":
                raise InputTypeError("the labels cannot be saved: use strings or numbers") from None
            return  # keys of any type must not keep a graph from being saved
        if self.shown:  # a reader of version 1 passes over the others, and misses nothing
            out.needs_version(2)
        out.fields(label_kind=self.kind, labels_shown=self.shown)
        out.arrays(label_codes=self._codes)

    @classmethod
    def _read_parts(cls, saved: Reader, m: int) -> Self:
        kind = saved.choice("label_kind", *get_args(Kind))
        names = None if kind == "row" else Names._read_parts(saved, "label_")
        codes = None
        if names is not None or saved.has("label_codes"):
            codes = saved.integers("label_codes", 0, 2**63 if names is None else len(names), m)
        return cls(kind, codes, names, saved.field("labels_shown", bool))


def number_labels(values: Iterable[Any]) -> tuple[Integers, Names]:
    """A missing value becomes "", and a list a tuple."""
    lists = list, np.ndarray
    labels = [tuple(v) if isinstance(v, lists) else "" if is_missing(v) else v for v in values]
    try:
        return number_names(labels)
    except TypeError:
        raise InputTypeError("an edge's label must be hashable") from None


def given_labels(label: Any, m: int) -> Labels:
    """From a sequence with one for each edge."""
    if isinstance(label, str | bytes | dict | set) or not np.iterable(label):
        raise InputTypeError(
            phrase("{label} must be a sequence with one name an edge, not {!r}", label)
        )
    if isinstance(label, np.ndarray) and label.dtype.kind not in "Mm":
        label = label.tolist()
    values = list(label)
    if len(values) != m:
        raise InputError(f"{m:,} edges need {m:,} labels, not {len(values):,}")
    return Labels.of("given", values)
