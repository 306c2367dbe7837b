"""From the names of what fails to indices, and the words for a scenario that cannot be."""

from __future__ import annotations

import reprlib
from collections.abc import Callable, Collection, Iterable
from contextlib import suppress
from itertools import chain
from typing import Any

import numpy as np

from leancut._base.arrays import Indices, Lists
from leancut._base.errors import InputError, InputTypeError, LeancutError, printable
from leancut._graph import Graph, Names
from leancut._graph.names import flatten_pairs

from ..results.model import FailureModel
from ..results.scenarios import ANY_COPY, NO_PAIR, Scenarios, offsets
from .printed_names import EdgeNames, GroupNames, Place

_PLAIN = (list, tuple, set, frozenset)
_MANY = 64  # names, from which on an array is quicker

_Read = list[int] | Indices


class ScenarioError(InputError):
    """`row` counts the scenarios of a batch from 0, and is None for a single one.

    `culprit` has the index of the vertex at fault, or those of the edge's ends.
    """

    def __init__(self, row: int | None, cause: str, culprit: tuple[int, ...]) -> None:
        super().__init__(row, cause, culprit)
        self.row, self.cause, self.culprit = row, cause, culprit

    @property
    def message(self) -> str:
        return printable((f"scenario {self.row}: " if self.row is not None else "") + self.cause)

    def __str__(self) -> str:
        return str(self.message)


def refusal(facts: tuple[Any, ...], names: Names, *, single: bool) -> ScenarioError:
    """From the arguments of the kernel's `LookupError`."""
    row, u, v, named, copies, is_protected = facts
    ends = f"{names.full_name(u)!r} and {names.full_name(v)!r}"
    if u == v:
        cause = f"the loop at {names.full_name(u)!r} cannot fail: a graph keeps no loops"
    elif copies:
        cause = f"{named:,} edges between {ends} cannot fail: the graph has {copies:,}"
        cause += " that are not protected" if is_protected else ""
    elif is_protected:
        cause = f"the edge between {ends} cannot fail: it is protected"
    else:
        cause = f"the graph has no edge between {ends}"
    return ScenarioError(None if single else row, cause, (u, v))


class FailureReader:
    """Reads scenarios. A query takes microseconds, so a few plain names become no arrays."""

    def __init__(self, graph: Graph, model: FailureModel) -> None:
        self.names, self.index = graph.names, _quick_index(graph.names)
        self._edge_names = EdgeNames(graph, follows_arrows=model.follows_arrows)
        self._group_names = GroupNames(model)

    def vertices(self, given: Any) -> _Read:
        if type(given) not in _PLAIN:
            if _is_long_array(given, ()):
                return self.names.indices(given)
            given = _items(given, "vertices", "names")
        return list(map(self.index, given)) if len(given) < _MANY else self._indices(given)

    def edges(self, given: Any) -> _Read:
        """A list has the ends of each in turn. An array has rows of two ends, or of a `Place`."""
        if type(given) not in _PLAIN:
            if _is_long_array(given, (2,)):
                return self.names.index_pairs(given)
            given = _items(given, "edges", "pairs of names")
        if len(given) >= _MANY:
            if set(map(type, given)) <= {tuple, list} and set(map(len, given)) == {2}:
                return self._indices(list(chain.from_iterable(given))).reshape(-1, 2)
            return self._places(given)
        ends: list[int] = []
        for pair in given:
            if type(pair) not in (tuple, list) or len(pair) != 2:
                return self._places(given)
            ends += self.index(pair[0]), self.index(pair[1])
        return ends

    def groups(self, given: Any) -> _Read:
        return list(map(self._group_names.index, _items(given, "groups", "their names")))

    def added(self, given: Any) -> _Read:
        return list(map(self.index, flatten_pairs(_items(given, "added", "pairs of names"))))

    def scenario(
        self, vertices: _Read, edges: _Read, groups: Any, added: Any, pair: tuple[int, int]
    ) -> Scenarios:
        """The first two have been read."""
        return Scenarios.of(
            _as_lists([vertices], ()),
            _as_lists([edges], (2,)),
            _as_lists([self.groups(groups)], ()),
            _as_lists([self.added(added)], (2,)),
            np.array([pair], dtype=np.int32),
        )

    def scenarios(
        self, vertices: Any, edges: Any, groups: Any, added: Any, pairs: Any
    ) -> Scenarios:
        """Each argument has an item for each scenario, or is None."""
        given: dict[str, Any] = {
            what: None if rows is None else self._lists(rows, what, shape, read)
            for what, rows, shape, read in (
                ("vertices", vertices, (), self.vertices),
                ("edges", edges, (2,), self.edges),
                ("groups", groups, (), self.groups),
                ("added", added, (2,), self.added),
            )
        }
        given["pairs"] = None if pairs is None else self.names.index_pairs(_as_rows(pairs))
        sizes = {what: len(rows) for what, rows in given.items() if rows is not None}
        if not sizes:
            raise InputTypeError("give vertices or edges, with an item for each scenario")
        if len(set(sizes.values())) > 1:
            found = " and ".join(f"{what} has {size:,}" for what, size in sizes.items())
            raise InputError(f"each argument needs an item for each scenario, but {found}")
        if pairs is None:
            given["pairs"] = np.full((max(sizes.values()), 2), NO_PAIR, dtype=np.int32)
        return Scenarios.of(**given)

    def _indices(self, names: Collection[Any]) -> Indices:
        if self.names.are_integers and set(map(type, names)) == {int}:
            with suppress(OverflowError):
                return self.names.indices(np.fromiter(names, np.int64, len(names)))
        return np.fromiter(map(self.index, names), np.int32, len(names))

    def _places(self, given: Collection[Any]) -> Indices:
        if type(given) is tuple and len(given) == 2 and all(end in self.names for end in given):
            raise InputError(f"edges must list pairs, and {given[0]!r} is not a pair but a vertex")
        places: list[Place] = []
        for item in given:
            if isinstance(item, str | bytes | dict) or not np.iterable(item):
                places += self._edge_names.places(item)
            elif len(parts := list(item)) == 2:
                places.append((self.index(parts[0]), self.index(parts[1]), ANY_COPY))
            elif len(parts) == 3:
                u, v = map(self.index, parts[:2])
                places += self._edge_names.places_between(u, v, parts[2])
            else:
                raise InputError(f"{reprlib.repr(item)} is not a pair, nor one with a label")
        return np.array(places, dtype=np.int32).reshape(-1, 3)

    def _lists(
        self, given: Any, what: str, shape: tuple[int, ...], read: Callable[[Any], _Read]
    ) -> Lists:
        given = _as_rows(given)
        if isinstance(given, np.ndarray) and given.dtype.kind in "iu" and what != "groups":
            if given.ndim > 1 and given.shape[2:] == shape:
                with suppress(InputError):  # the loop below finds the scenario
                    items = self.names.indices(given.ravel()).reshape(-1, *shape)
                    return Lists(np.arange(len(given) + 1, dtype=np.int64) * given.shape[1], items)
            elif (what, given.shape[2:]) != ("edges", (3,)):
                wanted = "(q, j, 2)" if shape else "(q, j)"
                raise InputError(
                    f"an array of {what} for q scenarios must have the shape {wanted}, "
                    f"not {given.shape}"
                )
        if isinstance(given, set | frozenset | dict):
            raise InputTypeError(f"{what} must list the scenarios, not be a {type(given).__name__}")
        rows: list[_Read] = []
        for one in _items(given, what, "scenarios"):
            try:
                rows.append(read(one))
            except LeancutError as error:
                raise type(error)(f"scenario {len(rows)}: " + error.message) from None
        return _as_lists(rows, shape)


def _as_lists(rows: list[_Read], shape: tuple[int, ...]) -> Lists:
    """Edges become rows of a `Place` if any is one."""
    if all(type(row) is list for row in rows):
        items = np.fromiter(chain.from_iterable(rows), dtype=np.int32).reshape(-1, *shape)
        return Lists(offsets(list(map(len, rows))) // (2 if shape else 1), items)
    arrays = [
        np.array(row, dtype=np.int32).reshape(-1, *shape) if isinstance(row, list) else row
        for row in rows
    ]
    if any(array.shape[1:] == (3,) for array in arrays):
        arrays = [
            array if array.shape[1] == 3 else np.insert(array, 2, ANY_COPY, axis=1)
            for array in arrays
        ]
    return Lists(offsets(list(map(len, arrays))), np.concatenate(arrays))


def _is_long_array(given: Any, shape: tuple[int, ...]) -> bool:
    is_numbers = isinstance(given, np.ndarray) and given.dtype.kind in "iu" and given.size >= _MANY
    return is_numbers and given.shape[1:] == shape


def _as_rows(given: Any) -> Any:
    """A data frame would yield its columns' names."""
    return given.to_numpy() if hasattr(given, "columns") and hasattr(given, "to_numpy") else given


def _items(given: Any, what: str, items: str) -> list[Any]:
    if isinstance(given := _as_rows(given), np.ndarray) and given.ndim:
        return list(given) if given.dtype.kind in "Mm" else list(given.tolist())
    if isinstance(given, str | bytes | np.ndarray) or not isinstance(given, Iterable):
        raise InputTypeError(f"{what} must be a collection of {items}, not {reprlib.repr(given)}")
    return list(given)


def _quick_index(names: Names) -> Callable[[Any], int]:
    """`names.index`, which is quicker for consecutive numbers, and refuses a mask for numbers."""
    if not names.are_integers or not names:
        return names.index
    first, last = int(names[0]), int(names[-1])
    stop = last + 1 if last - first + 1 == len(names) else first

    def index(name: Any) -> int:
        if type(name) is int and first <= name < stop:
            return name - first
        if type(name) is bool:
            raise InputTypeError("vertices must be named, not marked by True and False")
        return names.index(name)

    return index
