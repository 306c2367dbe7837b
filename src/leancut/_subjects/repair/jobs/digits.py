"""The cheapest whole cover, for costs with more digits than the solver can tell apart.

It gets a few digits at a time, from the first on. The least sum of those is a lower bound. A cover
may exceed that sum, by a carry that becomes a column and is paid for with the next digits.
"""

from __future__ import annotations

from math import ceil, frexp
from typing import Any

import numpy as np

from leancut._base.arrays import Mask, Weights
from leancut._graph.weights import are_real

from .clock import Clock
from .costs import proves, sum_of
from .highs import Floats, Program, Search

_BITS = 10  # so few that the solver's tolerances add up to far less than 1


def cheapest_by_digits(
    costs: Weights, rows: Any, demands: Floats, known: Mask, clock: Clock
) -> Search:
    """`known` is some cover."""
    from scipy import sparse

    best, left, carries, bound = known, costs, np.empty(0), 0
    most = np.ones(len(costs))
    exponent = frexp(costs.max())[1]
    if not are_real(costs):
        exponent += -exponent % _BITS  # so that the last step is 1
    while not proves(bound, costs[best]):
        step = 2 ** (exponent := exponent - _BITS)
        digits, left = np.divmod(left, step)
        objective = np.append(digits, carries)
        program = Program()
        program.add_columns(objective, most=most)
        program.add_rows(rows, demands)
        found = program.whole(clock)
        least = ceil(found.bound - 0.25)
        bound += least * step
        if found.found:
            best = min(best, found.found[-1][: len(costs)], key=lambda cover: sum_of(costs[cover]))
        if not found.is_finished or not left.any():
            return Search([best], bound, found.is_finished)
        rows = sparse.bmat([[rows, None], [-objective[None], [[1]]]], format="csr")
        demands = np.append(demands, -least)
        most = np.append(most, (sum_of(costs[best]) - bound) // step + 1)
        carries = np.append(np.zeros_like(carries), 2**_BITS)
    return Search([best], bound, True)
