"""Costs in the unit in which plans are compared, and when a bound proves a plan.

Whole numbers and decimals of few digits become integers, and a bound must rule out a plan that is
cheaper by 1. Other floats are rounded to begin with, so there a bound must come within `PRECISION`.
"""

from __future__ import annotations

from fractions import Fraction
from math import frexp, fsum

import numpy as np

from leancut._base.arrays import Weights
from leancut._common.units import scaled_quietly
from leancut._graph.weights import MOST_DIGITS, are_real, checked_weights

PRECISION = 1e-13  # of a plan's cost
ROUNDING = 2.0**-52  # the most by which two operations on floats change a value, as a share of it


def in_working_units(costs: Weights, ceiling: float) -> tuple[Weights, Fraction]:
    """And what 1 stands for. Costs far above the ceiling, that of some plan, are lowered."""
    is_useful = costs <= 8 * ceiling
    useful, unit = checked_weights(np.where(is_useful, costs, 0), len(costs)), Fraction(1)
    if are_real(useful):
        scaled = scaled_quietly(useful, None)
        if scaled.weights.max() < 10**MOST_DIGITS and (scaled.real(scaled.weights) == useful).all():
            useful, unit = scaled.weights, scaled.unit
        else:
            exponent = frexp(ceiling)[1]
            useful, unit = np.ldexp(useful, -exponent), Fraction(2) ** exponent
    useful[~is_useful] = 2 * round(Fraction(ceiling) / unit) + 1
    return useful, unit


def sum_of(costs: Weights) -> float:
    """An exact int, or the nearest float."""
    return fsum(costs.tolist()) if are_real(costs) else sum(costs.tolist())


def proves(bound: float, costs: Weights) -> bool:
    """Whether a lower bound shows the plan with these costs to be the cheapest."""
    cost = sum_of(costs)
    return bound >= cost * (1 - PRECISION) if are_real(costs) else bound > cost - 1
