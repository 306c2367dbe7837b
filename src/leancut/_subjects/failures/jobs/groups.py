"""From the argument `groups` to the edges of each group."""

from __future__ import annotations

import reprlib
from collections.abc import Collection, Iterable, Mapping, Sequence, Set
from typing import Any

import numpy as np

from leancut._base.arrays import NO_INDICES, Lists
from leancut._base.errors import InputError, InputTypeError
from leancut._base.messages import mention, phrase
from leancut._graph import Graph, Names
from leancut._graph.adapters.pair_values import is_keyed_by_pairs
from leancut._graph.edge_attributes import texts_of
from leancut._graph.names import is_missing
from leancut._input.table_reader import is_table, names_a_table, open_table
from leancut._input.tables.group_names import rows_by_group
from leancut._input.tables.side_kinds import read_groups
from leancut._input.tables.side_table import SideTable

from ..results.groups import Groups
from .selections import EdgeFinder, edge_attribute, is_by_label


def column_of(given: Any) -> str | None:
    """The column or edge attribute that `groups` names, if it names one."""
    return given if isinstance(given, str) and not names_a_table(given) else None


def picked_groups(graph: Graph, given: Any) -> Groups:
    """The graph must have kept any `column_of(given)`."""
    if (column := column_of(given)) is not None:
        return _of_cells(graph, edge_attribute(graph, column), f"the column {column!r}")
    if is_table(given):
        given = read_group_table(open_table(given, graph, "groups"), graph)
    if _is_mapping(given):
        return _of_mapping(graph, given)
    if is_by_label(given, graph):
        return _of_mapping(graph, _labels_by_group(given))
    if isinstance(given, bytes | Set) or not isinstance(given, Collection):
        raise InputTypeError(
            phrase("{groups} must map names to edges, or be a column, not {}", reprlib.repr(given))
        )
    _check_cells(graph, given)
    return _of_cells(graph, list(texts_of(given)), mention("groups"))


def read_group_table(table: SideTable, graph: Graph) -> dict[Any, list[Any]]:
    """Merged cells name each group only once, which would leave it one of its edges."""
    groups = read_groups(table, graph)
    if len(table.rows) > len(groups) and all(len(edges) == 1 for edges in groups.values()):
        raise table.error(
            None,
            "each group has only one row, and other rows have no group: repeat its name in every "
            "row of a group, or delete the rows that are in none",
        )
    return groups


def _is_mapping(given: Any) -> bool:
    """A series is a column, unless its index has names for its lists of edges."""
    if isinstance(given, Mapping) or not hasattr(given, "items"):
        return isinstance(given, Mapping)
    values = list(given)
    if not all(np.iterable(value) and not isinstance(value, str) for value in values):
        return is_keyed_by_pairs(given)
    return list(given.keys()) != list(range(len(values))) or any(map(_holds_pairs, values))


def _labels_by_group(series: Any) -> dict[Any, list[Any]]:
    names, rows = rows_by_group(list(texts_of(series)))
    return {name: series.index[rows[i]].tolist() for i, name in enumerate(names)}


def _holds_pairs(value: Any) -> bool:
    is_list = np.iterable(value) and not isinstance(value, str)
    return is_list and any(isinstance(item, tuple | list | np.ndarray) for item in value)


def _check_cells(graph: Graph, cells: Collection[Any]) -> None:
    if any(map(_holds_pairs, cells)):
        raise InputTypeError(phrase("{groups} needs a name for each list of edges: pass a dict"))
    if len(cells) != graph.m:
        raise InputError(
            mention("groups")
            + f" has {len(cells):,} cells, for {graph.m:,} edges: "
            + "pass the column's name, or a dict from names to edges"
        )


def _of_cells(graph: Graph, cells: Sequence[str | None], what: str) -> Groups:
    names, rows = rows_by_group(cells)
    if graph.m and not names:
        raise InputError(what + " names no group: every cell is blank")
    return Groups.of_rows(graph, names, rows)


def _of_mapping(graph: Graph, given: Any) -> Groups:
    finder, names, rows = EdgeFinder(graph), [], []
    for key, edges in given.items():
        names.append(name := _checked_name(key))
        rows.append(finder.rows(_as_collection(edges), f"the group {name!r}", bare_keys=False))
    if len(set(map(str, names))) < len(names):
        raise InputError("two groups have the same name")
    lists = Lists(np.cumsum([0, *map(len, rows)]), np.concatenate([NO_INDICES, *rows]))
    return Groups.of_rows(graph, Names(tuple(names)), lists)


def _checked_name(key: Any) -> str | int | float:
    name = key.item() if isinstance(key, np.generic) else key
    if isinstance(name, tuple | frozenset):
        raise InputTypeError(
            phrase("{groups} must map names to edges, but its key {!r} looks like an edge", name)
        )
    if type(name) not in (str, int, float) or is_missing(name):
        raise InputTypeError(f"a group's name must be a string or a number, not {name!r}")
    return name  # type: ignore[no-any-return]


def _as_collection(edges: Any) -> Iterable[Any]:
    """A string is one label."""
    return [edges] if isinstance(edges, str) else edges
