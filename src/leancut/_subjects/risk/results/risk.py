"""How likely a loss is, how large it is on average, and where it comes from."""

from __future__ import annotations

from leancut._base.arrays import Reals
from leancut._base.public import public
from leancut._common.result import Answer, Result
from leancut._graph import Graph
from leancut._subjects.failures.results.model import FailureModel, Modelled

from .estimate import Estimate


@public
class Risk(Modelled, Result, Answer):
    """What independent failures of edges, vertices and groups lose.

    `risk` returns it. Do not construct one yourself.

    Attributes
    ----------
    probability : Estimate
        Of any loss.
    expected_loss : Estimate
    graph : Graph
    """

    graph: Graph
    probability: Estimate
    expected_loss: Estimate
    _fails: Reals  # by element, as in `Failed.elements`
    _down: Reals  # by vertex. NaN if time ran out before anything was known.
    _down_high: Reals
    _saved: Reals  # by element. Likewise.
    k = None

    def __init__(
        self,
        graph: Graph,
        model: FailureModel,
        fails: Reals,
        probability: Estimate,
        expected_loss: Estimate,
        down: Reals,
        down_high: Reals,
        saved: Reals,
    ) -> None:
        self._set(graph=graph, model=model, probability=probability, expected_loss=expected_loss)
        self._set(_fails=fails, _down=down, _down_high=down_high, _saved=saved)
