"""From the arguments of `risk` to the probability that each edge, vertex and group is down."""

from __future__ import annotations

from typing import Any, NamedTuple

import numpy as np

from leancut._base.arrays import Mask, Reals, first_true
from leancut._base.errors import InputError
from leancut._base.messages import phrase
from leancut._graph import Graph
from leancut._subjects.failures.results.model import FailureModel

from ..results.risk import HOURS_A_YEAR
from .kinds import Edges, Groups, Kind, Vertices
from .quantities import PROBABILITY, RATE, REPAIR, Quantity, names_a_column


class Given(NamedTuple):
    """The arguments for one kind. None stands for one that is left out."""

    probability: Any
    rate: Any
    repair: Any

    @property
    def is_empty(self) -> bool:
        return all(argument is None for argument in self)

    @property
    def columns(self) -> list[str]:
        """The columns or attributes that they name."""
        return list(filter(names_a_column, self))


def probabilities(
    source: Any, graph: Graph, model: FailureModel, edges: Given, vertices: Given, groups: Given
) -> Reals:
    """By element, as in `Failed.elements`. `graph` is what became of the caller's `source`."""
    kinds = [kind(source, graph, model) for kind in (Edges, Vertices, Groups)]
    if len(kinds[-1]) and groups.is_empty:
        raise InputError(phrase("{groups} needs {group_probability}, or they would never fail"))
    if edges.is_empty and vertices.is_empty and groups.is_empty:
        raise InputError(
            phrase("nothing can fail: give a probability, such as {edge_probability=0.001}")
        )
    if model.groups is None and not (groups.is_empty or _is_zero(groups.probability)):
        quantity = RATE if groups.probability is None else PROBABILITY
        raise InputError(kinds[-1].argument(quantity) + phrase(" needs {groups}"))
    return np.concatenate(list(map(_of_kind, kinds, (edges, vertices, groups))))


def _is_zero(given: Any) -> bool:
    return isinstance(given, int | float) and given == 0


def _of_kind(kind: Kind, given: Given) -> Reals:
    if given.is_empty:
        return np.zeros(len(kind))
    probability, rate, repair = map(kind.argument, (PROBABILITY, RATE, REPAIR))
    if given.rate is None and given.repair is None:
        return _needed(kind, PROBABILITY, given.probability, ~kind.is_protected)
    if given.probability is not None:
        raise InputError(phrase("give either {}, or {} and {}", probability, rate, repair))
    if given.rate is None or given.repair is None:
        raise InputError(phrase("{} and {} go together: give both", rate, repair))
    rates = _needed(kind, RATE, given.rate, ~kind.is_protected)
    years = _needed(kind, REPAIR, given.repair, rates > 0) / HOURS_A_YEAR
    with np.errstate(over="ignore"):
        odds: Reals = np.minimum(rates * years, 1e300)
    return odds / (1 + odds)


def _needed(kind: Kind, quantity: Quantity, given: Any, is_needed: Mask) -> Reals:
    """0 where none is needed, and only there may one be blank."""
    numbers = kind.numbers(quantity, given)
    if (at := first_true(np.isnan(numbers) & is_needed)) is not None:
        remedy = ": give 0 if it never fails" if quantity is not REPAIR else ""
        raise InputError(kind.subject(quantity, at) + f" is missing{remedy}")
    return np.where(is_needed, numbers, 0)
