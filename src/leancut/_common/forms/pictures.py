"""The shapes in which results are drawn: by a notebook, and as GraphML."""

from __future__ import annotations

from collections.abc import Mapping
from typing import NamedTuple, TypeAlias

from leancut._base.arrays import Indices, Integers, Lists, Weights
from leancut._graph import AnyGraph, Column, Names

from .record import Nested

ROWS = 8  # that a notebook shows


class TreeOfSets(NamedTuple):
    names: Names
    sets: Lists
    """The vertices of each node."""
    edges: Indices
    """Row i is (parent, i + 1)."""
    sizes: Weights
    lists: Mapping[str, Nested]
    """What each edge holds, by title."""
    meaning: str
    """What an edge stands for."""
    shared: Lists | None = None
    """The vertices in both nodes of each edge, if the sets overlap."""
    kinds: Column | None = None
    """What each node is, if they differ."""


class Bars(NamedTuple):
    """Sets of vertices, to be compared by size."""

    names: Names
    sets: Lists


class Nesting(NamedTuple):
    """Sets of vertices, each within an earlier one or none (-1), and of a higher level."""

    names: Names
    sets: Lists
    parents: Indices
    levels: Integers


class Lanes(NamedTuple):
    """Two vertices, and a captioned line between them for the first of `total` things."""

    ends: tuple[object, object]
    captions: list[str]
    total: int
    noun: str
    dashed: bool


class Grid(NamedTuple):
    titles: list[str]
    rows: list[list[str]]
    caption: str


class Marks(NamedTuple):
    """Numbers on the vertices and the edges of a graph, by title."""

    on_vertices: Mapping[str, Weights]
    on_edges: Mapping[str, Weights]
    graph: AnyGraph | None = None
    """None for the job's input."""


Picture: TypeAlias = TreeOfSets | Bars | Nesting | Lanes | Grid
Diagram: TypeAlias = TreeOfSets | Marks
