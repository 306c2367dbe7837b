"""The vertex, edges or group that a label stands for, in any form in which leancut prints it."""

from __future__ import annotations

import ast
import re
import reprlib
from collections.abc import Iterator
from contextlib import suppress
from functools import cached_property
from typing import Any

import numpy as np

from leancut._base.arrays import NO_INDICES, Indices, Integers, Lists
from leancut._base.errors import InputError
from leancut._base.messages import phrase
from leancut._base.pair_keys import edge_keys
from leancut._graph import Graph, Names
from leancut._graph.graph import labels_of

from ..results.edge_places import copy_numbers
from ..results.model import FailureModel
from ..results.scenarios import ANY_COPY

Place = tuple[int, int, int]
"""Two ends, and which of the edges between them it is, or `ANY_COPY`."""

_DASH = re.compile("-| \N{EN DASH} | \N{RIGHTWARDS ARROW} ")
_AFTER_LABEL = re.compile(r" \(|: ")
_LITERAL = re.compile(r"""(['"]).*\1|\(.*\)|-?[0-9.]+""")


def unquoted(text: str) -> Any:
    """The name of which this is the `repr`, or else the text."""
    if _LITERAL.fullmatch(text):
        with suppress(SyntaxError, ValueError, TypeError, MemoryError, RecursionError):
            return ast.literal_eval(text)
    return text


class _Spellings:
    """Finds a name by itself, by its text or by its `repr`, also behind a word such as "key"."""

    def __init__(self, names: Names, noun: str) -> None:
        self._names, self._noun = names, noun

    def find(self, given: Any) -> int | None:
        if isinstance(given, bool | np.bool_):
            return None
        if given in self._names:
            return self._names.index(given)
        if not isinstance(given, str | int | np.integer):
            return None
        bare = (text := str(given)).removeprefix(f"{self._noun} ")
        found = map(self._by_text.get, (text, bare, str(unquoted(bare))))
        return next((at for at in found if at is not None), None)

    @cached_property
    def _by_text(self) -> dict[str, int]:
        return {str(name): at for at, name in enumerate(self._names)}


class GroupNames(_Spellings):
    def __init__(self, model: FailureModel) -> None:
        super().__init__(Names(()) if model.groups is None else model.groups.names, "group")

    def index(self, given: Any) -> int:
        if (found := self.find(given)) is not None:
            return found
        lacking = f"there is no group {reprlib.repr(given)}: "
        if self._names:
            raise InputError(lacking + f"the groups are named like {self._names[0]!r}")
        raise InputError(lacking + phrase("say with {groups} which edges fail together"))


class EdgeNames:
    """Looks up edges, each in time that does not grow with the graph."""

    def __init__(self, graph: Graph, *, follows_arrows: bool = False) -> None:
        self._graph, self._labels = graph, labels_of(graph)
        self._one_way = graph.one_way if follows_arrows else None

    def places(self, given: Any) -> list[Place]:
        """From a label alone, or from a text such as "L7 (a-b)", "row 3: a - b" or "a-b"."""
        labels, shown = self._labels, reprlib.repr(given)
        if labels and len(rows := self.labelled(given)):
            if labels.kind == "key":
                raise InputError(f"{shown} is a key among parallel edges: give its two ends too")
            return self._at(rows)
        readings = {tuple(one) for one in self._readings(given)} if isinstance(given, str) else ()
        if len(readings) > 1:
            raise InputError(f"{shown} could be several edges: give the two ends apart")
        if readings:
            return list(*readings)
        if labels and labels.shown and self._graph.m:
            (first,) = labels.values(np.zeros(1, dtype=np.int32))
            raise InputError(f"the graph has no link {shown}: its labels are like {first!r}")
        raise self.lack_of_labels(given)

    def can_be_label(self, given: Any) -> bool:
        """A bare number may be from the owner's own column, unless the graph's were asked for."""
        labels = self._labels
        return labels is not None and (labels.shown or str(given).startswith(labels.kind))

    @staticmethod
    def lack_of_labels(given: Any) -> InputError:
        return InputError(
            f"{reprlib.repr(given)} is not a pair of vertices, and the graph's links have no "
            + phrase("labels: pass {label} with their column or attribute, or {label=True} for ")
            + "row numbers or keys"
        )

    def places_between(self, u: int, v: int, label: Any) -> list[Place]:
        """In a graph without labels, parallel edges go by 0, 1, 2 and so on."""
        if not len(rows := self.labelled_between(u, v, label)):
            a, b = map(self._graph.names.full_name, (u, v))
            raise InputError(f"the link {reprlib.repr(label)} does not join {a!r} and {b!r}")
        return self._at(rows)

    def between(self, ends: Indices) -> Lists:
        """The edges of each pair, which may be none."""
        return _rows_with(edge_keys(ends), *self._by_pair)

    def labelled(self, label: Any) -> Integers:
        if not self.can_be_label(label):
            return NO_INDICES
        return _rows_with(np.array([self._code(label)]), *self._by_code).items

    def labelled_between(self, u: int, v: int, label: Any) -> Integers:
        rows = self.between(np.array([[u, v]])).items
        codes = np.arange(len(rows)) if self._labels is None else self._labels.codes(rows)
        rows = rows[codes == self._code(label)]
        is_along = self._graph.edges[rows, 0] == u
        if not (self._labels and self._labels.kind == "key"):  # each direction has its own keys
            is_along |= True if self._one_way is None else ~self._one_way[rows]
        return np.compress(is_along, rows) if is_along.any() else rows

    def _readings(self, text: str) -> Iterator[list[Place]]:
        for u, v in self._pairs(text):
            yield [(u, v, ANY_COPY)]
        for gap in _AFTER_LABEL.finditer(text):
            label, pair = text[: gap.start()], text[gap.end() :]
            for u, v in self._pairs(pair if gap[0] == ": " else pair.removesuffix(")")):
                if self._labels and len(rows := self.labelled_between(u, v, label)):
                    yield self._at(rows)

    def _pairs(self, text: str) -> Iterator[tuple[int, int]]:
        for dash in _DASH.finditer(text):
            for u in self._vertices(text[: dash.start()]):
                yield from ((u, v) for v in self._vertices(text[dash.end() :]))

    def _vertices(self, text: str) -> list[int]:
        names = self._graph.names
        for name in (text, unquoted(text)):
            if found := [names.index(name)] if name in names else names.bearers(name):
                return found
        return []

    def _code(self, label: Any) -> int:
        """-1 if there is no such label."""
        if self._spellings is None:
            digits = str(label).removeprefix("row ") if self._labels else str(label)
            return int(digits) if re.fullmatch("[0-9]{1,18}", digits) else -1
        return -1 if (code := self._spellings.find(label)) is None else code

    def _at(self, rows: Integers) -> list[Place]:
        ends, numbers = self._graph.edges[rows].tolist(), self._copy_numbers[rows].tolist()
        return [(u, v, number) for (u, v), number in zip(ends, numbers, strict=True)]

    @cached_property
    def _spellings(self) -> _Spellings | None:
        labels = self._labels
        if labels is None or labels.names is None:
            return None
        return _Spellings(labels.names, "key" if labels.kind == "key" else "")

    @cached_property
    def _by_code(self) -> tuple[Integers, Lists]:
        assert self._labels is not None
        return _by_key(self._labels.codes(np.arange(self._graph.m)))

    @cached_property
    def _by_pair(self) -> tuple[Integers, Lists]:
        return _by_key(edge_keys(self._graph.edges))

    @cached_property
    def _copy_numbers(self) -> Indices:
        graph = self._graph
        return copy_numbers(graph.edges) if graph.multigraph else np.zeros(graph.m, dtype=np.int32)


def _by_key(keys: Integers) -> tuple[Integers, Lists]:
    """The distinct keys and the rows of each, and last an empty list."""
    own, places = np.unique(keys.astype(np.int64), return_inverse=True)
    return own, Lists.by_label(places, len(own) + 1)


def _rows_with(wanted: Integers, keys: Integers, rows: Lists) -> Lists:
    at = keys.searchsorted(wanted)
    return rows.take(np.where(at < keys.searchsorted(wanted, "right"), at, len(keys)))
