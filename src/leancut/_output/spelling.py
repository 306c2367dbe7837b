"""Whole columns as text, for the formats to arrange. No cell becomes a Python object."""

from __future__ import annotations

import json
from collections.abc import Callable, Iterator
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from leancut import _core
from leancut._base.arrays import Offsets
from leancut._base.progress import report
from leancut._common.forms.record import Items, Nested, Objects, Tuples
from leancut._graph import Column, Names

_BATCH = 1 << 14  # rows, whose text stays in the cache


class Strings(NamedTuple):
    """String i is data[start[i]:stop[i]], in UTF-8."""

    data: NDArray[np.uint8]
    start: Offsets
    stop: Offsets


class Spelled(NamedTuple):
    """A list of strings, which are made a slice at a time."""

    length: int
    cells: Callable[[slice], Strings]


class Speller:
    """Spells columns, and the lists of JSON. `spell` gives the text of a name."""

    def __init__(self, spell: Callable[[Any], str], infinity: str = "1e999") -> None:
        """JSON has no word for infinity, but parsers read this number as that."""
        self._spell, self._infinity = spell, infinity
        self._known: dict[int, tuple[Names, Strings]] = {}

    def __call__(self, items: Items) -> Spelled:
        match items:
            case Column():
                return self._column(items)
            case Tuples(columns):
                return filled(f"[{','.join(['{}'] * len(columns))}]", *map(self, columns))
            case Objects(fields):
                template = "{" + ",".join(f'"{name}":{{}}' for name in fields) + "}"
                return filled(template, *map(self, fields.values()))
            case Nested(begin, inner):
                return filled("[{}]", joined(begin, self(inner), ","))

    def _column(self, column: Column) -> Spelled:
        values, names, is_filled, _ = column
        texts = None
        if names and not names.are_integers:
            texts, values = self._texts(names, values)

        def cells(rows: slice) -> Strings:
            if texts is not None:
                found = Strings(texts.data, texts.start[values[rows]], texts.stop[values[rows]])
            elif values.dtype.kind == "f":
                reals = np.ascontiguousarray(values[rows])
                found = _in_turn(*_core.spell_reals(reals, self._infinity))
            else:
                found = _integers(names.integers(values[rows]) if names else values[rows])
            if is_filled is None:
                return found
            return found._replace(stop=np.where(is_filled[rows], found.stop, found.start))

        return Spelled(len(values), cells)

    def _texts(self, names: Names, vertices: NDArray[Any]) -> tuple[Strings, NDArray[Any]]:
        """Spelled names, and which of them each vertex has. A few do not cost the time of all."""
        if id(names) not in self._known:
            if 4 * len(vertices) < len(names):
                return self._spell_all(names.take(vertices)), np.arange(len(vertices))
            self._known[id(names)] = names, self._spell_all(list(names))
        return self._known[id(names)][1], vertices

    def _spell_all(self, names: list[Any]) -> Strings:
        texts = [self._spell(name).encode(errors="backslashreplace") for name in names]
        begin = np.cumsum([0, *map(len, texts)], dtype=np.int64)
        return _in_turn(np.frombuffer(b"".join(texts), dtype=np.uint8), begin)


def json_text(value: object) -> str:
    """Without blanks. What JSON has no type for becomes a string."""
    return json.dumps(value) if isinstance(value, str) else _COMPACT.encode(value)


_COMPACT = json.JSONEncoder(separators=(",", ":"), default=str)


def counting(start: int, length: int) -> Spelled:
    return Spelled(length, lambda rows: _integers(np.arange(rows.start, rows.stop) + start))


def filled(template: str, *columns: Spelled) -> Spelled:
    """For each row, the template with the row's cells in place of its `{}`."""
    literals = template.split("{}")
    return Spelled(
        columns[0].length,
        lambda rows: _in_turn(*_core.interleave(literals, [c.cells(rows) for c in columns])),
    )


def joined(begin: Offsets, items: Spelled, separator: str) -> Spelled:
    """String i has items[begin[i]:begin[i + 1]], with the separator between them."""
    followed = filled("{}" + separator, items)

    def cells(rows: slice) -> Strings:
        bounds = begin[rows.start : rows.stop + 1]
        data, starts, _ = followed.cells(slice(bounds[0], bounds[-1]))
        offsets = np.append(starts, len(data))[bounds - bounds[0]]
        return Strings(data, offsets[:-1], np.maximum(offsets[:-1], offsets[1:] - len(separator)))

    return Spelled(len(begin) - 1, cells)


def blocks(template: str, *columns: Spelled) -> Iterator[bytes]:
    """The text of all the rows that `filled` gives, many at a time."""
    length, cells = filled(template, *columns)
    for start in range(0, length, _BATCH):
        if start:
            report("writing", start, length)
        yield cells(slice(start, min(length, start + _BATCH))).data.tobytes()


def _integers(values: NDArray[Any]) -> Strings:
    return _in_turn(*_core.spell_integers(np.ascontiguousarray(values, dtype=np.int64)))


def _in_turn(data: NDArray[np.uint8], begin: Offsets) -> Strings:
    return Strings(data, begin[:-1], begin[1:])
