"""What was asked of a repair, and what was chosen for one budget."""

from __future__ import annotations

from dataclasses import dataclass
from math import inf, isclose
from typing import Any, Self

import numpy as np

from leancut._base.arrays import MAX_REAL_TOTAL, MAX_TOTAL_WEIGHT, NO_INDICES, Indices, Weights
from leancut._base.errors import InputError, VerificationError
from leancut._base.public import pickled_by_name
from leancut._base.saved import Reader, Writer, require
from leancut._common.forms.record import RecordReader, Tuples, flattened, integers
from leancut._graph import Column, Names
from leancut._graph.weights import are_real, checked_weights, total


def fits(costs: Weights, budget: float) -> bool:
    """Floats get the benefit of their rounding, so that 0.1 and 0.2 fit 0.3."""
    return bool(total(costs) <= (budget * (1 + 2.0**-50) if are_real(costs) else budget))


@pickled_by_name
@dataclass(frozen=True, eq=False)
class Priced:
    """Pairs of vertices, each with a cost."""

    pairs: Indices
    costs: Weights

    def fields(self, names: Names, pairs: str, costs: str) -> dict[str, Any]:
        ends = [Column(column, names) for column in self.pairs.T]
        return {pairs: Tuples(ends), costs: Column(self.costs)}

    @classmethod
    def stated(cls, record: RecordReader, pairs: str, costs: str) -> Self:
        listed, prices = record.field(pairs, list), record.field(costs, list)
        if not all(type(pair) is list and len(pair) == 2 for pair in listed):
            raise InputError(f"{pairs!r} must hold pairs of vertices")
        require(all(type(cost) in (int, float) for cost in prices), f"{costs!r} must hold numbers")
        ends = record.indices(flattened(listed)[1]).reshape(-1, 2)
        return cls(ends, checked_weights(prices, len(listed)))

    @classmethod
    def saved(cls, saved: Reader, n: int, pairs: str, costs: str) -> Self:
        count = len(ends := saved.indices(pairs, n).reshape(-1, 2))
        return cls(
            ends, checked_weights(saved.numbers(costs, 0, MAX_TOTAL_WEIGHT + 1, count), count)
        )


@dataclass(frozen=True, eq=False)
class Choice:
    """It is stored under keys that start with a prefix, which is empty for the largest budget."""

    new: Priced
    lower_bound: float
    chosen: Indices | None = None
    budget: float | None = None
    exposed: Indices | None = None
    exposed_bound: float = 0

    @classmethod
    def of_any_pairs(cls, pairs: Indices, lower_bound: float) -> Self:
        return cls(Priced(pairs, np.ones(len(pairs), dtype=np.int64)), lower_bound)

    @property
    def exposed_indices(self) -> Indices:
        return NO_INDICES if self.exposed is None else self.exposed

    def fields(self, names: Names, prefix: str) -> dict[str, Any]:
        own = {"cost": total(self.new.costs), "lower_bound": self.lower_bound}
        own |= self.new.fields(names, "edges", "costs")
        own["chosen"] = None if self.chosen is None else Column(self.chosen)
        if self.budget is not None:
            own |= {"budget": self.budget, "exposed_bound": self.exposed_bound}
            own["exposed_vertices"] = Column(self.exposed_indices, names)
        return {prefix + key: value for key, value in own.items()}

    @classmethod
    def stated(cls, record: RecordReader, prefix: str) -> Self:
        def number(key: str) -> Any:
            return record.field(prefix + key, int, float)

        new, chosen = Priced.stated(record, prefix + "edges", prefix + "costs"), None
        if not record.is_null(key := prefix + "chosen"):
            chosen = integers(record.field(key, list), key, 2**31 - 1).astype(np.int32)
        cost, true = number("cost"), total(new.costs)
        if not (0 <= cost <= MAX_REAL_TOTAL and isclose(cost, true, rel_tol=1e-13)):
            raise VerificationError(f"the new edges cost {true}, not {cost}")
        if not record.has(prefix + "budget"):
            return cls(new, number("lower_bound"), chosen)._sound()
        left = np.unique(record.vertices(prefix + "exposed_vertices")), number("exposed_bound")
        return cls(new, number("lower_bound"), chosen, number("budget"), *left)._sound()

    def write(self, out: Writer, prefix: str) -> None:
        fields: dict[str, Any] = {"lower_bound": self.lower_bound}
        arrays = {"edges": self.new.pairs, "costs": self.new.costs, "chosen": self.chosen}
        if self.budget is not None:
            fields |= {"budget": self.budget, "exposed_bound": self.exposed_bound}
            arrays["exposed_vertices"] = self.exposed_indices
        out.fields(**{prefix + key: value for key, value in fields.items()})
        out.arrays(**{prefix + key: array for key, array in arrays.items()})

    @classmethod
    def saved(cls, saved: Reader, n: int, prefix: str) -> Self:
        def number(key: str) -> Any:
            return saved.field(prefix + key, int, float)

        new = Priced.saved(saved, n, prefix + "edges", prefix + "costs")
        chosen = saved.subset(prefix + "chosen", 2**31)
        if not saved.has_field(prefix + "budget"):
            return cls(new, number("lower_bound"), chosen)._sound()
        left = np.sort(saved.distinct(prefix + "exposed_vertices", n)), number("exposed_bound")
        return cls(new, number("lower_bound"), chosen, number("budget"), *left)._sound()

    def _sound(self) -> Self:
        require(np.not_equal(*self.new.pairs.T).all(), "a new edge is a loop")
        is_paired = self.chosen is None or len(self.chosen) == len(self.new.costs)
        require(is_paired, "each edge needs one candidate")
        numbers = self.lower_bound, self.exposed_bound, self.budget or 0
        in_range = all(0 <= number <= MAX_REAL_TOTAL for number in numbers)
        require(in_range and total(self.new.costs) < inf, "a cost is out of range")
        return self
