"""The three kinds of things that fail, and how an argument gives a number to each of them."""

from __future__ import annotations

import os
import reprlib
from collections.abc import Mapping, Sequence, Set
from functools import cached_property
from typing import Any

import numpy as np

from leancut._base.arrays import Integers, Mask, Reals, first_true, is_masked
from leancut._base.errors import InputError, InputTypeError, UnknownVertexError
from leancut._base.messages import mention
from leancut._base.wording import count, plain_name
from leancut._graph import Graph, Names, shown_labels
from leancut._graph.any_graph import spelled_edges
from leancut._graph.edge_attributes import SEPARATOR
from leancut._input.table_reader import is_table, open_table
from leancut._subjects.failures.jobs.selections import EdgeFinder, edge_attribute, vertex_attribute
from leancut._subjects.failures.results.model import FailureModel

from .quantities import REPAIR, Quantity, is_one_number, names_a_column
from .tables import read_edge_figures, read_vertex_figures


class Kind:
    noun: str
    plural: str
    unlisted = 0.0
    """The probability or the rate of what a mapping leaves out."""

    def __init__(self, source: Any, graph: Graph, model: FailureModel) -> None:
        """`graph` is what became of the caller's `source`."""
        self._source, self._graph, self._model = source, graph, model

    @cached_property
    def is_protected(self) -> Mask:
        raise NotImplementedError

    def __len__(self) -> int:
        return len(self.is_protected)

    def argument(self, quantity: Quantity) -> str:
        return mention(f"{self.noun}_{quantity.key}")

    def subject(self, quantity: Quantity, at: int) -> str:
        return f"the {quantity.noun} of the {self.noun} {self._spelled(at)}"

    def numbers(self, quantity: Quantity, given: Any) -> Reals:
        """One for each, and NaN where it is blank."""
        what = self.argument(quantity)
        if is_one_number(given):
            if np.isnan(number := quantity.numbers([given], lambda _: what)[0]):
                raise InputError(what + f" is {given!r}, not {quantity.rule}")
            return np.full(len(self), number)
        if names_a_column(given):
            quantity.check_title(given, cells := self._column(given))
        elif is_table(given):
            return self._of_mapping(quantity, self._table(quantity, given))
        elif self._is_mapping(given):
            return self._of_mapping(quantity, given)
        else:
            cells = self._in_order(given, what)
        return quantity.numbers(cells, lambda at: self.subject(quantity, at))

    def _in_order(self, given: Any, what: str) -> Any:
        if isinstance(given, Set | bytes):
            raise InputTypeError(
                what + f" must be a number, a mapping, an array or a column: {reprlib.repr(given)}"
            )
        given = given.tolist() if is_masked(given) else given
        cells = np.asarray(given) if hasattr(given, "__array__") else list(given)
        if len(cells) != len(self):
            raise InputError(
                what + f" lists {count(len(cells), 'number')}, "
                f"but the graph has {count(len(self), self.noun, self.plural)}"
            )
        return list(cells) if getattr(cells, "ndim", 1) > 1 else cells

    def _of_mapping(self, quantity: Quantity, given: Any) -> Reals:
        items = list(given.items())
        keys, places = self._find([key for key, _ in items], self.argument(quantity))
        listed = quantity.numbers(
            [items[key][1] for key in keys.tolist()], lambda at: self.subject(quantity, places[at])
        )
        numbers = np.full(len(self), np.nan if quantity is REPAIR else self.unlisted)
        numbers[places] = listed
        agrees = np.isclose(numbers[places], listed, rtol=0, atol=0, equal_nan=True)
        if (at := first_true(~agrees)) is not None:
            raise InputError(
                self.subject(quantity, places[at])
                + f" is given as both {listed[at]} and {numbers[places[at]]}"
            )
        return numbers

    def _is_mapping(self, given: Any) -> bool:
        return hasattr(given, "items")

    def _table(self, quantity: Quantity, given: Any) -> Mapping[Any, float]:
        name = (
            f"the file {os.fspath(given)!r}" if isinstance(given, str | os.PathLike) else "a table"
        )
        raise InputTypeError(
            self.argument(quantity) + f" cannot be {name}: name a column of the graph's own table"
        )

    def _spelled(self, at: int) -> str:
        raise NotImplementedError

    def _column(self, name: str) -> Sequence[Any]:
        raise NotImplementedError

    def _find(self, keys: list[Any], what: str) -> tuple[Integers, Integers]:
        """Pairs of a key's place in the list, and the index of something that it stands for."""
        raise NotImplementedError


class Edges(Kind):
    noun, plural = "edge", "edges"

    @cached_property
    def is_protected(self) -> Mask:
        return self._model.protected_rows(self._graph)

    def _spelled(self, at: int) -> str:
        return spelled_edges(self._graph, np.array([at]))[0]

    def _column(self, name: str) -> Sequence[Any]:
        return edge_attribute(self._graph, name)

    def _table(self, quantity: Quantity, given: Any) -> Mapping[Any, float]:
        table = open_table(given, self._graph, f"{self.noun}_{quantity.key}")
        return read_edge_figures(table, quantity, self._graph)

    def _is_mapping(self, given: Any) -> bool:
        """A series is a column if its index counts rows, and could not be of labels instead."""
        if isinstance(given, Mapping) or not hasattr(given, "items"):
            return isinstance(given, Mapping)
        index = np.asarray(given.keys())
        if index.dtype.kind not in "iu" or (index[1:] <= index[:-1]).any():
            return True
        return bool(shown_labels(self._graph)) and not np.array_equal(index, range(len(self)))

    def _find(self, keys: list[Any], what: str) -> tuple[Integers, Integers]:
        """A loop is passed over, as the graph has left it out."""
        finder = EdgeFinder(self._graph)
        is_edge = np.array([not _is_loop(key) for key in keys], dtype=bool)
        is_pair = np.array([isinstance(k, tuple | frozenset) and len(k) == 2 for k in keys], bool)
        pairs, others = np.flatnonzero(is_edge & is_pair), np.flatnonzero(is_edge & ~is_pair)
        of_pairs = finder.between([tuple(keys[at]) for at in pairs.tolist()], what)
        of_others = [finder.rows([keys[at]], what, bare_keys=False) for at in others.tolist()]
        owners = pairs[of_pairs.owners()], others.repeat(list(map(len, of_others)))
        return np.concatenate(owners), np.concatenate([of_pairs.items, *of_others])


class Vertices(Kind):
    noun, plural = "vertex", "vertices"

    @cached_property
    def is_protected(self) -> Mask:
        return np.bincount(self._model.protected, minlength=self._graph.n) > 0

    def _spelled(self, at: int) -> str:
        return self._graph.names.spelled(int(at))

    def _column(self, name: str) -> Sequence[Any]:
        if (cells := vertex_attribute(self._source, self._graph, name)) is None:
            remedy = (
                f": use read_graph(path, attributes={name!r})"
                if self._source is self._graph
                else ""
            )
            raise InputError(f"no vertex has the attribute {name!r}{remedy}")
        return cells

    def _table(self, quantity: Quantity, given: Any) -> Mapping[Any, float]:
        table = open_table(given, self._graph, f"{self.noun}_{quantity.key}")
        return read_vertex_figures(table, quantity)

    def _find(self, keys: list[Any], what: str) -> tuple[Integers, Integers]:
        try:
            return np.arange(len(keys)), self._graph.names.indices(keys)
        except UnknownVertexError as error:
            raise UnknownVertexError(what + f": {error}") from None


class Groups(Kind):
    noun, plural = "group", "groups"
    unlisted = np.nan

    @cached_property
    def is_protected(self) -> Mask:
        return np.zeros(len(self._names), dtype=bool)

    @property
    def _names(self) -> Names:
        return Names(()) if self._model.groups is None else self._model.groups.names

    def _spelled(self, at: int) -> str:
        return plain_name(self._names[int(at)])

    def _column(self, name: str) -> Sequence[Any]:
        """Each group has the cells of the edges that are in no other."""
        cells, groups = edge_attribute(self._graph, name), self._model.groups
        if groups is None:
            return []
        rows = groups.rows(self._graph)
        own = rows.where(np.bincount(rows.items)[rows.items] == 1)
        texts = (dict.fromkeys(cells[row] for row in own[i].tolist()) for i in range(len(own)))
        return [SEPARATOR.join(filter(None, each)) for each in texts]

    def _find(self, keys: list[Any], what: str) -> tuple[Integers, Integers]:
        places = {str(name): at for at, name in enumerate(self._names)}
        if unknown := [key for key in keys if str(key) not in places]:
            raise InputError(what + f": there is no group {reprlib.repr(unknown[0])}")
        return np.arange(len(keys)), np.array([places[str(key)] for key in keys], dtype=np.int32)


def _is_loop(key: Any) -> bool:
    return isinstance(key, tuple) and len(key) in (2, 3) and bool(key[0] == key[1])
