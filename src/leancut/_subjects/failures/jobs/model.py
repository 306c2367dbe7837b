"""From the arguments of the jobs about failures to their model, and to the kernels' integers."""

from __future__ import annotations

import os
from collections.abc import Sequence
from dataclasses import replace
from math import inf
from typing import Any

import numpy as np

from leancut._base.arrays import Indices, Mask, Units, Weights
from leancut._base.errors import InputError, InputTypeError
from leancut._base.messages import mention, phrase
from leancut._common.arguments import GraphLike, as_vertex_weights, check_choice
from leancut._graph import Graph
from leancut._graph.checks import optional_flag
from leancut._graph.weights import BadWeightError, are_real, checked_weights
from leancut._input.table_reader import is_table, names_a_table, open_table
from leancut._input.tables.side_kinds import IMPORTANCE, read_edges, read_vertex_numbers
from leancut._input.text.fields import is_count, is_number

from ..results.edge_places import places_of
from ..results.losses import Losses
from ..results.model import DIRECTIONS, FailureModel
from .groups import column_of, picked_groups
from .selections import graph_with, picked_edges, picked_vertices, vertex_attribute

PATHS = {
    "from": "path from a source",
    "to": "path to a source",
    "both": "path from a source and back to one",
    "either": "path to a source",
}
"""What serves a vertex, in words."""


def with_model(
    g: GraphLike,
    *,
    importance: Any = None,
    sources: Any = None,
    protected: Any = None,
    protected_edges: Any = None,
    count_failed: Any = None,
    groups: Any = None,
    direction: str = "either",
    attributes: Sequence[str] = (),
    columns: Sequence[str] = (),
) -> tuple[Graph, FailureModel]:
    """The whole graph, which keeps these `attributes` and `columns`, and the checked arguments."""
    count_failed = optional_flag(count_failed, mention("count_failed"))
    check_choice(mention("direction"), direction, *DIRECTIONS)
    if sources is None and direction in ("from", "to"):
        raise InputError(phrase("{direction} needs {sources}: without any, edges join both ways"))
    is_attribute = isinstance(importance, str) and not names_a_table(importance)
    graph = graph_with(
        g, [*([importance] if is_attribute else []), *attributes], [column_of(groups), *columns]
    )
    if is_table(importance) and not is_attribute:
        importance = _importance_table(g, graph, importance)
    if is_table(protected_edges):
        protected_edges = read_edges(open_table(protected_edges, graph, "protected_edges"), graph)
    fed = None if sources is None else picked_vertices(g, graph, sources, "source")
    if fed is not None and not len(fed):
        raise InputError("at least one source is needed")
    shielded = np.flatnonzero(
        [] if protected_edges is None else picked_edges(graph, protected_edges)
    )
    has_arrows = fed is not None and graph.one_way is not None
    copies = places_of(graph, shielded)[:, 2] if has_arrows or groups is not None else None
    return graph, FailureModel(
        None if importance is None else _importance(g, graph, importance),
        fed,
        importance is not None if count_failed is None else count_failed,
        picked_vertices(g, graph, [] if protected is None else protected, "protected name"),
        graph.edges[shielded],
        protected_copies=copies,
        groups=None if groups is None else picked_groups(graph, groups),
        direction=direction if has_arrows else "either",
    )


def served_now(graph: Graph, model: FailureModel) -> Mask:
    """The vertices that could be lost: without sources, all."""
    if model.sources is None:
        return np.ones(graph.n, dtype=bool)
    return Losses.of(graph, replace(model, groups=None), np.ones(graph.n, dtype=np.int64)).served()


def edge_strengths(graph: Graph, model: FailureModel, unbreakable: int) -> Units | None:
    """Weights by which a cut counts failures. None if each edge has 1."""
    if not len(model.protected_edges):
        return None
    return np.where(model.protected_rows(graph), unbreakable, 1).astype(np.int64)


def can_take_all_sources(component: Indices, model: FailureModel, failures: int) -> bool:
    """Whether so many failed vertices could be every source of a component."""
    if (sources := model.sources) is None:
        return False
    teams = np.bincount(component[sources])
    teams[component[np.intersect1d(sources, model.protected)]] = 0
    return bool(((teams > 0) & (teams <= failures)).any())


def _importance_table(g: Any, graph: Graph, given: Any) -> Any:
    if isinstance(given, str) and vertex_attribute(g, graph, given) is not None:
        if os.path.isfile(given):  # noqa: PTH113
            raise InputError(
                f"the importance {given!r} is both an attribute and a file: "
                "give a Path for the file, or the attribute's values"
            )
        return given
    return read_vertex_numbers(open_table(given, graph, "importance"), IMPORTANCE)


def _importance(g: Any, graph: Graph, given: Any) -> Weights:
    try:
        if isinstance(given, str):
            importance = checked_weights(_numbers(g, graph, given), graph.n, "vertex")
        elif hasattr(given, "items"):
            importance = as_vertex_weights(given, graph, mention("importance"), usual=0)
        else:
            importance = checked_weights(_one_for_each(given, graph.n), graph.n, "vertex")
    except BadWeightError as error:
        name = error.at if hasattr(given, "items") else graph.names.full_name(error.at)
        has_demand = isinstance(given, str) and "demand" in (graph.attributes or ())
        raise InputError(
            f"the importance of {name!r} is {error.value!r}, not a non-negative number"
            + (": the attribute 'demand' has the load without what is fed in" if has_demand else "")
        ) from None
    if are_real(importance) and importance.max(initial=0) == inf:
        name = graph.names.full_name(int(importance.argmax()))
        raise InputError(f"the importance of {name!r} is infinite: give a finite number")
    if graph.n and not importance.any() and (isinstance(given, str) or not len(given)):
        raise InputError("the importance is 0 for every vertex, so nothing could be lost")
    return importance


def _one_for_each(given: Any, n: int) -> Any:
    if not isinstance(given, Sequence | np.ndarray) or not np.iterable(given):
        raise InputTypeError(
            phrase("{importance} must map names to numbers, list a number for each vertex, or ")
            + f"name an attribute, not be a {type(given).__name__}"
        )
    if len(given) != n:
        raise InputError(
            mention("importance") + f" lists {len(given):,} numbers, but there are {n:,} vertices"
        )
    return given


def _numbers(g: Any, graph: Graph, name: str) -> list[Any]:
    """An attribute's values, with 0 for a blank. What is no number is refused later, by name."""
    if (values := vertex_attribute(g, graph, name)) is None:
        remedy = f": use read_graph(path, attributes={name!r}), or pass the other library's graph"
        raise InputError(f"no vertex has the attribute {name!r}{remedy * isinstance(g, Graph)}")

    def number(value: Any) -> Any:
        if not isinstance(value, str):
            return 0 if value is None else value
        if not is_number(text := value.strip() or "0"):
            return value
        return int(text) if is_count(text) else float(text)

    return list(map(number, values))
