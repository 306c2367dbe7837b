"""The risk of independent failures."""

from __future__ import annotations

from numbers import Real
from typing import Any

from leancut._base.arrays import Reals
from leancut._base.errors import InputError, InputTypeError
from leancut._base.messages import mention, phrase
from leancut._base.public import public
from leancut._common.arguments import GraphLike, check_time_limit
from leancut._graph import Graph
from leancut._graph.checks import as_float, whole_number
from leancut._subjects.failures.jobs.model import with_model
from leancut._subjects.failures.results.model import FailureModel

from ..results.estimate import Estimate
from ..results.risk import Risk
from .assessment import assessed
from .probabilities import Given, probabilities
from .question import Question


@public
def risk(
    g: GraphLike,
    *,
    edge_probability: Any = None,
    vertex_probability: Any = None,
    group_probability: Any = None,
    edge_failure_rate: Any = None,
    vertex_failure_rate: Any = None,
    group_failure_rate: Any = None,
    edge_repair_hours: Any = None,
    vertex_repair_hours: Any = None,
    group_repair_hours: Any = None,
    tolerance: float = 0.01,
    time_limit: float | None = None,
    seed: int = 0,
    importance: Any = None,
    sources: Any = None,
    protected: Any = None,
    protected_edges: Any = None,
    count_failed: bool | None = None,
    groups: Any = None,
    direction: str = "both",
) -> Risk:
    """The probability of a loss, the expected loss, and each vertex's unavailability.

    Each edge, vertex and group is down with its own probability, independently of the others. The
    figures are exact where the graph is narrow enough, and always if at most 20 things can fail.
    Elsewhere they come with bounds, which are proved or hold with 99% confidence.

    Parameters
    ----------
    g : GraphLike
        A `Graph`, anything that `Graph` takes, the path of a file, or edges in chunks.
    edge_probability, vertex_probability, group_probability : optional
        That one is down at a given moment: a number for all, a mapping, an array in the graph's
        order, or the name of a column or attribute. For vertices, it may be a table too. A kind
        that has none never fails, nor does an edge or a vertex that a mapping leaves out. Each
        group needs one. A cell may be written like "0,01" or "1%", but may not be blank.
    edge_failure_rate, vertex_failure_rate, group_failure_rate : optional
        Failures in a year of service, in place of a probability, and in the same forms.
    edge_repair_hours, vertex_repair_hours, group_repair_hours : optional
        How long a failure lasts on average. With x = rate * hours / 8760, the probability is
        x / (1 + x).
    tolerance : float, default 0.01
        The full width of the intervals of the probability and the expected loss, as a share of
        their values. Half the width may take four times as long.
    time_limit : float, optional
        Seconds, after which the intervals are returned as they are.
    seed : int, default 0
        Of the samples. Without a time limit, the same seed gives the same result.
    importance, sources, protected, protected_edges, count_failed, groups, direction : optional
        What counts as lost, and what can fail, as for `worst_failure`. Here all the sources may
        fail together.

    Returns
    -------
    Risk
        With `probability`, `expected_loss`, `unavailability` and `savings`.

    Raises
    ------
    LeancutError
        If `g` is no graph, a name is no vertex or edge, no probability or rate is given, or one is
        blank or out of its range.

    See Also
    --------
    contingencies : The small failures that cut something off, whatever their probabilities.

    Notes
    -----
    A vertex is served if a path joins it to a source. Flows and overloads are not modelled.

    The problem is #P-hard [1]_. The exact method eliminates the vertices one by one, and its cost
    is exponential in the width of the graph. The samples are drawn so that rare failures are seen.

    References
    ----------
    .. [1] J. S. Provan and M. O. Ball, "The Complexity of Counting Cuts and of Computing the
       Probability that a Graph is Connected", SIAM Journal on Computing 12, 1983.

    Examples
    --------
    >>> ring = [("a", "b"), ("b", "c"), ("c", "a"), ("c", "d")]
    >>> print(risk(ring, edge_probability=0.01).probability)
    0.01029502 (exact)
    >>> found = risk(ring, edge_failure_rate=2, edge_repair_hours=12, sources="a")
    >>> round(found.minutes_a_year["b"], 1)
    7.8
    """
    tolerance, seed = _checked_tolerance(tolerance), _checked_seed(seed)
    seconds = check_time_limit(time_limit)
    of_edges = Given(edge_probability, edge_failure_rate, edge_repair_hours)
    of_vertices = Given(vertex_probability, vertex_failure_rate, vertex_repair_hours)
    of_groups = Given(group_probability, group_failure_rate, group_repair_hours)
    graph, model = with_model(
        g,
        importance=importance,
        sources=sources,
        protected=protected,
        protected_edges=protected_edges,
        count_failed=count_failed,
        groups=groups,
        direction=direction,
        attributes=of_vertices.columns,
        columns=of_edges.columns + of_groups.columns,
    )
    fails = probabilities(g, graph, model, of_edges, of_vertices, of_groups)
    return risk_for_model(graph, model, fails, tolerance, seconds, seed)


def risk_for_model(
    graph: Graph,
    model: FailureModel,
    fails: Reals,
    tolerance: float,
    seconds: float | None,
    seed: int,
) -> Risk:
    """`risk`, for checked arguments."""
    probability, losses = assessed(
        question := Question(graph, model, fails, tolerance, seconds), seed
    )
    if not question.total:  # nothing is at stake
        probability = Estimate._proved(0, 0)
    elif probability.exact and probability.high > 1:  # by rounding
        probability = Estimate._proved(1, 1)
    return Risk(graph, model, fails, tolerance, seconds is not None, probability, *losses)


def _checked_tolerance(given: Any) -> float:
    if isinstance(given, bool) or not isinstance(given, Real):
        raise InputTypeError(phrase("{tolerance} must be a number, not {!r}", given))
    number: Any = given
    if not 0 < number < 1:
        raise InputError(
            phrase("{tolerance} must be above 0 and below 1, such as 0.01 for 1%, not {!r}", given)
        )
    return as_float(number)


def _checked_seed(given: Any) -> int:
    if (seed := whole_number(given, mention("seed"), 0)) >= 2**64:
        raise InputError(phrase("{seed} must be below 2^64"))
    return seed
