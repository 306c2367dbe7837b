"""Numbers as a reader wants them."""

from __future__ import annotations

from decimal import ROUND_HALF_UP, Context, Decimal

_DIGITS = 4


def figure(number: float, digits: int = _DIGITS, rounding: str = ROUND_HALF_UP) -> str:
    """To so many digits, but with all of its whole part. The page's script rounds alike.

    >>> figure(43.7444), figure(67109.21), figure(0.000012), figure(2**60)
    ('43.74', '67,109', '0.000012', '1,152,921,504,606,846,976')
    """
    exact = Decimal(number)
    if exact and not -10 < exact.adjusted() < 21:
        return f"{number:.{digits - 1}e}"
    context = Context(max(digits, exact.adjusted() + 1), rounding)
    return f"{context.normalize(exact):,f}"
