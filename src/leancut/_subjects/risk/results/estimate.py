"""A figure with its bounds."""

from __future__ import annotations

from dataclasses import dataclass
from decimal import ROUND_CEILING, ROUND_FLOOR, Context
from math import inf
from typing import Any, Self

from leancut._base.public import public
from leancut._base.saved import require
from leancut._base.wording import amount
from leancut._common.forms.record import field_of
from leancut._graph.checks import as_float

EXACT = 1e-9  # of the value
CONFIDENCE = 0.99


@public
@dataclass(frozen=True)
class Estimate:
    """A figure that is exact, or that lies between `low` and `high`.

    A `Risk` holds two. Do not construct one yourself. `str()` gives it with what is known of it.

    Attributes
    ----------
    value : float
        The figure, or its best estimate.
    low : float
        It is at least this.
    high : float
        It is at most this.
    exact : bool
        Whether `value` is proved right to 1e-9 of itself.
    confidence : float
        1 if the bounds are proved, and 0.99 if they come from samples.

    Examples
    --------
    >>> found = risk([("a", "b")], edge_probability=0.25).probability
    >>> found.value, found.exact, found.confidence
    (0.25, True, 1.0)
    """

    value: float
    low: float
    high: float
    exact: bool
    confidence: float

    def __str__(self) -> str:
        if self.exact:
            return f"{amount(self.value)} (exact)"
        low, high = rounded(self.low, 5, ROUND_FLOOR), rounded(self.high, 5, ROUND_CEILING)
        if self.confidence == 1:
            return f"between {low} and {high} (proved)"
        return f"about {rounded(self.value, 5)} ({low} to {high}, with 99% confidence)"

    def _is_within(self, tolerance: float) -> bool:
        return self.exact or self.high - self.low <= tolerance * self.value

    @classmethod
    def _proved(cls, low: float, high: float) -> Self:
        """The value is the lower bound if that is exact, and else the middle."""
        low, high = float(low), float(high)
        exact = high - low <= EXACT * low
        return cls(low if exact else (low + high) / 2, low, high, exact, 1.0)

    @classmethod
    def _stated(cls, fields: Any) -> Self:
        """From the fields in a file."""
        value, low, high, confidence = (
            as_float(field_of(fields, name, float, int))
            for name in ("value", "low", "high", "confidence")
        )
        exact = field_of(fields, "exact", bool)
        require(0 <= low <= value <= high < inf, "a value is not between its bounds")
        require(confidence in (CONFIDENCE, 1), "a confidence is neither 0.99 nor 1")
        is_narrow = confidence == 1 and high - low <= 2 * EXACT * low
        require(is_narrow or not exact, "an exact value has bounds that are wide, or not proved")
        return cls(value, low, high, exact, confidence)


def rounded(figure: float, digits: int = 3, rounding: str | None = None) -> str:
    """A bound is rounded outwards, so that it stays one."""
    return amount(float(Context(digits, rounding).create_decimal(repr(float(figure)))))
