"""What a failure puts at stake: what each vertex is worth, and what it must stay joined to."""

from __future__ import annotations

from typing import Any, NamedTuple, Self

import numpy as np

from .._arrays import Indices, Weights, first_repeat
from .._graph import Column, Names
from .._graph.weights import saved_weights, total
from .._saved import Reader, Writer, require
from .record import RecordReader
from .set_cut import cost_rows, stated_costs


class Stakes(NamedTuple):
    importance: Weights | None = None
    """Of each vertex, finite. None if each counts 1."""
    sources: Indices | None = None
    """Distinct and rising. None if the heaviest piece of each component is what survives."""

    def loss(self, lost: Indices) -> Any:
        """The total importance of these vertices: an int, or a float if any importance is."""
        return len(lost) if self.importance is None else total(self.importance[lost])

    def fields(self, names: Names) -> dict[str, object]:
        """For a record."""
        importance, sources = self
        return {
            "importance": None if importance is None else cost_rows(names, importance),
            "sources": None if sources is None else Column(sources, names),
        }

    def write(self, out: Writer) -> None:
        out.needs_version(3)
        out.arrays(importance=self.importance, sources=self.sources)

    @classmethod
    def saved(cls, saved: Reader, n: int) -> Self:
        importance = saved_weights(saved, "importance", n, zeros=True)
        return cls(importance, saved.subset("sources", n))._sound()

    @classmethod
    def stated(cls, record: RecordReader) -> Self:
        return cls(
            None if record.is_null("importance") else stated_costs(record, "importance"),
            None if record.is_null("sources") else record.vertices("sources"),
        )._sound()

    def _sound(self) -> Self:
        importance, sources = self
        require(importance is None or np.isfinite(importance).all(), "an importance is infinite")
        if sources is None:
            return self
        require(len(sources) and first_repeat(sources) is None, "the sources are none, or repeat")
        return self._replace(sources=np.sort(sources))
