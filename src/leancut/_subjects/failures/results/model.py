"""What can fail and what counts as lost: the one model of all jobs about failures."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from typing import Any, Self

import numpy as np

from leancut._base.arrays import (
    MAX_EDGES,
    NO_INDICES,
    Immutable,
    Indices,
    Lists,
    Mask,
    Units,
    Weights,
    first_repeat,
    frozen,
)
from leancut._base.errors import InputError, RoundingWarning, warn
from leancut._base.public import pickled_by_name
from leancut._base.saved import Reader, Writer, require
from leancut._common.forms.record import (
    Record,
    RecordReader,
    Tuples,
    cost_rows,
    integers,
    stated_costs,
)
from leancut._common.units import scaled_quietly
from leancut._graph import Column, Features, Graph, Names
from leancut._graph.weights import are_real, saved_weights, total

from .edge_places import copy_numbers, rows_at
from .groups import Groups

DIRECTIONS = ("from", "to", "both", "either")
_RECORD_VERSION, _SAVED_VERSION = 2, 4  # the first that have more than importance and sources
EXTENDED_RECORD_VERSION, EXTENDED_SAVED_VERSION = 3, 5  # the first with groups and directions


@pickled_by_name
@dataclass(frozen=True, eq=False)
class FailureModel:
    """In vertex indices. Each edge is one failure, whatever its weight."""

    importance: Weights | None = None
    """Of each vertex, finite. None if each counts 1."""
    sources: Indices | None = None
    """Distinct and rising. None if the heaviest piece of each component is what survives."""
    count_failed: bool = False
    """Whether a failed vertex is lost itself."""
    protected: Indices = field(default_factory=lambda: np.zeros(0, dtype=np.int32))
    """The vertices that cannot fail, distinct and rising."""
    protected_edges: Indices = field(default_factory=lambda: np.zeros((0, 2), dtype=np.int32))
    """The two ends of each edge that cannot fail, so a row repeats for parallel ones."""
    weights_are_copies: bool = False
    """Only in a result stored by an earlier release: see `earlier`."""
    protected_copies: Indices | None = None
    """Which of their parallel edges the protected ones are. None if they are the first few."""
    groups: Groups | None = None
    direction: str = "either"
    """That of the paths that serve a vertex. "either" unless there are sources and arrows."""

    def __post_init__(self) -> None:
        for array in vars(self).values():
            if isinstance(array, np.ndarray):
                frozen(array)

    @classmethod
    def earlier(cls, importance: Weights | None = None, sources: Indices | None = None) -> Self:
        """What a result means that was stored without the rest of the model.

        A whole weight w stands for w parallel edges, an infinite one for an edge that cannot fail,
        and 0 for none. A source cannot fail, and a failed vertex is never lost.
        """
        protected = np.zeros(0, dtype=np.int32) if sources is None else sources
        return cls(importance, sources, protected=protected, weights_are_copies=True)

    @property
    def follows_arrows(self) -> bool:
        return self.direction != "either"

    @property
    def is_extended(self) -> bool:
        """Whether it may treat two parallel edges differently."""
        return self.groups is not None or self.follows_arrows or self.protected_copies is not None

    @property
    def protected_places(self) -> Indices:
        ends, copies = self.protected_edges, self.protected_copies
        return np.column_stack([ends, copy_numbers(ends) if copies is None else copies])

    def protected_rows(self, graph: Graph) -> Mask:
        """Which edges cannot fail, alone or with a group."""
        is_protected = np.zeros(graph.m, dtype=bool)
        is_protected[rows_at(graph.edges, self.protected_places, graph.names)] = True
        return is_protected

    def group_rows(self, graph: Graph) -> Lists:
        """The edges that each group takes down."""
        if self.groups is None:
            return Lists(np.zeros(1, dtype=np.int64), NO_INDICES)
        rows = self.groups.rows(graph)
        return rows.where(~self.protected_rows(graph)[rows.items])

    def with_group_edges(self, graph: Graph, features: Features) -> Features:
        if self.groups is None:
            return features
        return features.with_groups(self.groups.names, self.group_rows(graph))

    def units(self, n: int) -> tuple[Units, Callable[[Any], Weights]]:
        """Integers in the proportions of the importance, and the way back for an array of sums.

        Their sum is below 2^61. They are as small as can be, so that the kernels' bounds see ties.
        """
        if self.importance is None:
            return np.ones(n, dtype=np.int64), np.asarray
        if (scaled := scaled_quietly(self.importance, None)).moved:
            message = "the importance spans so many digits that {:.7g} is compared as {:.7g}"
            warn(message.format(*scaled.moved), RoundingWarning)
        common = int(np.gcd.reduce(scaled.weights)) or 1
        real = scaled.real if are_real(self.importance) else np.asarray
        return scaled.weights // common, lambda sums: real(np.multiply(sums, common))

    def loss(self, lost: Indices) -> Any:
        """The total importance of these vertices: an int, or a float if any importance is."""
        return len(lost) if self.importance is None else total(self.importance[lost])

    def record(
        self, result: str, names: Names, fields: dict[str, Any], extended: bool = False
    ) -> Record:
        """A result's own fields, and then those of the model. Those may be `extended` too."""
        importance, sources = self.importance, self.sources
        own: dict[str, Any] = {
            "importance": None if importance is None else cost_rows(names, importance, usual=0),
            "sources": None if sources is None else Column(sources, names),
            "count_failed": self.count_failed,
            "protected": Column(self.protected, names),
            "protected_edges": Tuples([Column(ends, names) for ends in self.protected_edges.T]),
        }
        if not (extended or self.is_extended):
            return Record(result, fields | own, _RECORD_VERSION)
        own["protected_copies"] = Column(self.protected_places[:, 2])
        own["edge_groups"] = None if self.groups is None else self.groups.items(names)
        own["direction"] = self.direction
        return Record(result, fields | own, EXTENDED_RECORD_VERSION)

    @classmethod
    def stated(cls, record: RecordReader) -> Self:
        is_whole = record.version >= _RECORD_VERSION
        if not is_whole and not record.has("importance"):  # a plan
            return cls.earlier()
        importance = sources = None
        if not record.is_null("importance"):
            importance = stated_costs(record, "importance", usual=0 if is_whole else 1)
        if not record.is_null("sources"):
            sources = np.sort(record.vertices("sources"))
        if not is_whole:
            return cls.earlier(importance, sources)._sound()
        pairs = record.field("protected_edges", list)
        if not all(type(pair) is list and len(pair) == 2 for pair in pairs):
            raise InputError("'protected_edges' must hold pairs of vertices")
        ends = record.indices([end for pair in pairs for end in pair]).reshape(-1, 2)
        count_failed, protected = record.field("count_failed", bool), record.vertices("protected")
        model = cls(importance, sources, count_failed, np.sort(protected), ends)
        if record.version >= EXTENDED_RECORD_VERSION:
            copies = integers(record.field("protected_copies", list), "copy", MAX_EDGES)
            if len(copies) != len(ends):
                raise InputError("'protected_copies' must have a number for each protected edge")
            model = replace(
                model,
                protected_copies=copies.astype(np.int32),
                groups=None if record.is_null("edge_groups") else Groups.stated(record),
                direction=record.field("direction", str),
            )
        return model._sound()

    def write(self, out: Writer) -> None:
        out.needs_version(3)
        out.arrays(importance=self.importance, sources=self.sources)
        if not self.weights_are_copies:
            out.needs_version(_SAVED_VERSION)
            out.fields(count_failed=self.count_failed)
            out.arrays(protected=self.protected, protected_edges=self.protected_edges)
        if self.is_extended:
            out.needs_version(EXTENDED_SAVED_VERSION)
            out.fields(direction=self.direction)
            out.arrays(protected_copies=self.protected_copies)
            if self.groups is not None:
                self.groups.write(out)

    @classmethod
    def saved(cls, saved: Reader, n: int) -> Self:
        importance = saved_weights(saved, "importance", n, zeros=True)
        sources = np.sort(saved.distinct("sources", n)) if saved.has("sources") else None
        if not saved.has_field("count_failed"):
            return cls.earlier(importance, sources)._sound()
        ends, copies = saved.indices("protected_edges", n).reshape(-1, 2), None
        if saved.has("protected_copies"):
            copies = saved.indices("protected_copies", MAX_EDGES, len(ends))
        return cls(
            importance,
            sources,
            saved.field("count_failed", bool),
            np.sort(saved.distinct("protected", n)),
            ends,
            protected_copies=copies,
            groups=Groups.saved(saved, n) if saved.has("group_begin") else None,
            direction=saved.field("direction", str) if saved.has_field("direction") else "either",
        )._sound()

    def _sound(self) -> Self:
        importance, sources = self.importance, self.sources
        require(importance is None or np.isfinite(importance).all(), "an importance is infinite")
        are_distinct = sources is None or (len(sources) and first_repeat(sources) is None)
        require(are_distinct, "the sources are none, or repeat")
        require(self.direction in DIRECTIONS, "the direction is unknown")
        require(sources is not None or not self.follows_arrows, "a direction needs sources")
        return self


class Modelled(Immutable):
    """A result that holds for one model of failures."""

    model: FailureModel
    """What can fail and what counts as lost, by vertex index."""

    def __setstate__(self, state: dict[str, Any]) -> None:
        """An earlier release pickled the importance and the sources as `stakes`, or neither."""
        if "model" not in state:
            state["model"] = FailureModel.earlier(*state.pop("stakes", ()))
        super().__setstate__(state)
