"""Names single edges without their rows, so that a result also fits the graph in another order.

An edge's *place* is a row of three numbers: its two ends, and how many edges between those come
before it. Parallel edges need the third, since they may differ in their groups and directions.
"""

from __future__ import annotations

from typing import Any

import numpy as np

from leancut._base.arrays import Indices, Integers, first_true
from leancut._base.errors import InputError, VerificationError
from leancut._base.pair_keys import edge_keys
from leancut._common.forms.record import RecordReader, Tuples, integers
from leancut._graph import Column, Graph, Names


def copy_numbers(edges: Integers) -> Indices:
    """For each edge, how many parallel ones come before it."""
    keys = edge_keys(edges)
    keys = keys[order := np.argsort(keys, kind="stable")]
    numbers = np.empty(len(edges), dtype=np.int32)
    numbers[order] = np.arange(len(edges)) - keys.searchsorted(keys)
    return numbers


def places_of(graph: Graph, rows: Integers) -> Indices:
    has_copies = graph.multigraph and len(rows)
    numbers = copy_numbers(graph.edges)[rows] if has_copies else np.zeros(len(rows), np.int32)
    return np.column_stack([graph.edges[rows], numbers])


def rows_at(edges: Integers, places: Integers, names: Names) -> Indices:
    """Where these places are among the edges, whose ends count in `names` too."""
    if not len(places):
        return np.zeros(0, dtype=np.int32)
    keys, wanted = edge_keys(edges), edge_keys(places[:, :2])
    rows = np.flatnonzero(np.isin(keys, wanted))
    keys = keys[rows := rows[np.argsort(keys[rows], kind="stable")]]
    at = keys.searchsorted(wanted) + places[:, 2]
    if (lacking := first_true(at >= keys.searchsorted(wanted, "right"))) is not None:
        u, v = names.full_names(places[lacking, :2])
        raise VerificationError(f"the graph has too few edges between {u!r} and {v!r}")
    return np.asarray(rows[at], dtype=np.int32)


def place_items(names: Names, places: Indices) -> Tuples:
    return Tuples([Column(places[:, 0], names), Column(places[:, 1], names), Column(places[:, 2])])


def stated_places(record: RecordReader, rows: Any) -> Indices:
    if type(rows) is not list or not all(type(row) is list and len(row) == 3 for row in rows):
        raise InputError("an edge must be [u, v, the number of its copy]")
    ends = record.indices([end for row in rows for end in row[:2]]).reshape(-1, 2)
    numbers = integers([row[2] for row in rows], "copy", record.graph.m)
    return np.column_stack([ends, numbers.astype(np.int32)])
