"""A figure with its bounds."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Self

from leancut._base.public import public

EXACT = 1e-9  # of the value
CONFIDENCE = 0.99


@public
@dataclass(frozen=True)
class Estimate:
    """A figure that is exact, or that lies between `low` and `high`.

    Attributes
    ----------
    value : float
    low : float
    high : float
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

    @classmethod
    def _proved(cls, low: float, high: float) -> Self:
        """The value is the lower bound if that is exact, and else the middle."""
        exact = high - low <= EXACT * low
        return cls(low if exact else (low + high) / 2, low, high, exact, 1.0)
