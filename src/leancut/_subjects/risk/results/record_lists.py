"""The lists in the JSON of a risk: one of the vertices, and three of what can fail."""

from __future__ import annotations

import numpy as np

from leancut._base.arrays import Indices, Reals, first_repeat, first_true
from leancut._base.errors import VerificationError
from leancut._base.saved import require
from leancut._common.forms.record import Items, Objects, RecordReader, field_of
from leancut._graph import Column, Graph, Names, name_column, shown_labels
from leancut._subjects.failures.results.edge_places import (
    place_items,
    places_of,
    rows_at,
    stated_places,
)
from leancut._subjects.failures.results.failed import Failed, element_count, stated_groups
from leancut._subjects.failures.results.model import FailureModel

from .columns import json_figures, stated_figures

_LISTS = "failing_edges", "failing_vertices", "failing_groups"
_NAME_TYPES = str, int, float


def vertex_list(graph: Graph, down: Reals, high: Reals) -> Objects:
    figures = {"unavailability": json_figures(down), "unavailability_high": Column(high)}
    return Objects({"vertex": name_column(graph.names), **figures})


def stated_vertices(record: RecordReader) -> tuple[Reals, Reals]:
    """The unavailability and its upper figure, by vertex index."""
    rows, names = record.field("vertices", list), record.graph.names
    vertices = record.indices([field_of(row, "vertex", *_NAME_TYPES) for row in rows])
    if (v := first_true(np.bincount(vertices, minlength=len(names)) != 1)) is not None:
        raise VerificationError(f"the result does not list {names[v]!r} exactly once")
    down, high = (stated_figures(rows, name) for name in ("unavailability", "unavailability_high"))
    return down[order := np.argsort(vertices)], high[order]


def element_lists(
    graph: Graph, model: FailureModel, fails: Reals, saved: Reals
) -> dict[str, Objects]:
    edges, vertices, groups = Failed.of_elements(graph, np.flatnonzero(fails))
    of_edges: dict[str, Items] = {"edge": place_items(graph.names, places_of(graph, edges))}
    if labels := shown_labels(graph):
        of_edges["label"] = labels.column(edges)
    group_names = Names(()) if model.groups is None else model.groups.names
    kinds: list[tuple[dict[str, Items], Indices]] = [
        (of_edges, edges),
        ({"vertex": Column(vertices, graph.names)}, vertices + graph.m),
        ({"group": Column(groups, group_names)}, groups + graph.m + graph.n),
    ]
    return {
        title: Objects({**own, "probability": Column(fails[at]), "saved": json_figures(saved[at])})
        for title, (own, at) in zip(_LISTS, kinds, strict=True)
    }


def stated_elements(record: RecordReader, graph: Graph, model: FailureModel) -> tuple[Reals, Reals]:
    """The probabilities and the savings, by element."""
    edges, vertices, groups = (record.field(title, list) for title in _LISTS)
    places = stated_places(record, [field_of(row, "edge", list) for row in edges])
    elements = Failed(
        rows_at(graph.edges, places, graph.names),
        record.indices([field_of(row, "vertex", *_NAME_TYPES) for row in vertices]),
        stated_groups(model, [field_of(row, "group", *_NAME_TYPES) for row in groups]),
    ).elements(graph)
    require(first_repeat(elements) is None, "something that can fail is listed twice")
    fails, saved = np.zeros((2, element_count(graph, model)))
    fails[elements] = stated_figures(rows := edges + vertices + groups, "probability")
    saved[elements] = stated_figures(rows, "saved")
    return fails, saved
