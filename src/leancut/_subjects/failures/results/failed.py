"""The edges, vertices and groups of one failure: by index, as elements, and in words."""

from __future__ import annotations

from typing import Any, NamedTuple, Self

import numpy as np

from leancut._base.arrays import NO_INDICES, Indices, Integers
from leancut._base.wording import plain_name
from leancut._graph import Graph, Names
from leancut._graph.any_graph import spelled_edges
from leancut._graph.names import parsed_indices

from .model import FailureModel

REMOVABLE = ("edges", "vertices", "both")


class Failed(NamedTuple):
    """What fails together, by index. Each array rises."""

    edges: Indices = NO_INDICES
    vertices: Indices = NO_INDICES
    groups: Indices = NO_INDICES

    @property
    def size(self) -> int:
        return sum(map(len, self))

    @classmethod
    def of_elements(cls, graph: Graph, elements: Integers) -> Self:
        """Elements count through the edges, then the vertices, and then the groups."""
        rising, m, n = np.sort(elements).astype(np.int32), graph.m, graph.n
        edges, vertices, groups = np.split(rising, rising.searchsorted([m, m + n]))
        return cls(edges, vertices - m, groups - m - n)

    def elements(self, graph: Graph) -> Indices:
        return np.concatenate(
            [self.edges, self.vertices + graph.m, self.groups + graph.m + graph.n]
        )


def what_may_fail(j: int, remove: str, model: FailureModel) -> str:
    """Such as "up to 2 edges or groups"."""
    nouns = [] if remove == "vertices" else [("edge", "edges")]
    if remove != "edges":
        nouns.append(("vertex", "vertices"))
    if model.groups is not None:
        nouns.append(("group", "groups"))
    *others, last = (noun[j != 1] for noun in nouns)
    return f"{'up to ' * (j > 1)}{j:,} {', '.join(others)}{' or ' * bool(others)}{last}"


def element_count(graph: Graph, model: FailureModel) -> int:
    return graph.m + graph.n + (0 if model.groups is None else len(model.groups.names))


def failing_count(graph: Graph, model: FailureModel, remove: str) -> int:
    """No failure has more elements."""
    never = {"edges": graph.n, "vertices": graph.m, "both": 0}[remove]
    return element_count(graph, model) - never


def spelled_failures(graph: Graph, model: FailureModel, failed: Failed, most: int) -> list[str]:
    groups = [] if model.groups is None else model.groups.names.take(failed.groups[:most])
    return [
        *(f"group {plain_name(name)}" for name in groups),
        *map(graph.names.spelled, failed.vertices[:most].tolist()),
        *spelled_edges(graph, failed.edges[:most]),
    ][:most]


def stated_groups(model: FailureModel, names: list[Any]) -> Indices:
    return parsed_indices(Names(()) if model.groups is None else model.groups.names, names)
