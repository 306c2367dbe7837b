"""The report: one page that tells a network's owner where it is weak."""

from __future__ import annotations

import os
from pathlib import Path
from typing import Any

from leancut._base.errors import InputError, InputTypeError
from leancut._base.files import write_bytes
from leancut._base.messages import phrase
from leancut._base.public import public
from leancut._common.arguments import GraphLike, check_time_limit
from leancut._graph import Graph, Hypergraph
from leancut._graph.checks import check_bound, settle_bound
from leancut._input import names_hypergraph
from leancut._subjects.failures.jobs.model import with_model
from leancut._subjects.repair.jobs.augment import checked_budgets
from leancut._subjects.repair.jobs.offers import checked_offers
from leancut._subjects.risk.jobs.probabilities import Given, probabilities

from .assembly import assembled
from .network import Network
from .study import Request, Study

TIME_LIMIT = 20


@public
def report(
    g: GraphLike,
    k: float = 3,
    path: str | os.PathLike[str] | None = None,
    *,
    title: str | None = None,
    unit: str | None = None,
    importance: Any = None,
    sources: Any = None,
    protected: Any = None,
    protected_edges: Any = None,
    count_failed: bool | None = None,
    groups: Any = None,
    direction: str = "both",
    edge_probability: Any = None,
    vertex_probability: Any = None,
    group_probability: Any = None,
    edge_failure_rate: Any = None,
    vertex_failure_rate: Any = None,
    group_failure_rate: Any = None,
    edge_repair_hours: Any = None,
    vertex_repair_hours: Any = None,
    group_repair_hours: Any = None,
    candidates: Any = None,
    costs: Any = None,
    budget: float | None = None,
    time_limit: float | None = TIME_LIMIT,
) -> str:
    """A self-contained HTML page on what the failure of fewer than k links or nodes cuts off.

    It leads with the finding that matters most. Then come a map, the ranked failures, the risk if
    probabilities are given, and a repair.

    Parameters
    ----------
    g : GraphLike
        A `Graph`, anything that `Graph` takes, the path of a file, or edges in chunks.
    k : int or float, default 3
        Failures of fewer than k links or nodes are examined. With weights, which are capacities,
        those of up to 3 are, and k bounds the capacity in the table of how the network falls apart.
    path : str or path, optional
        A file to write the page to.
    title : str, optional
        The heading. By default, the name of the graph's file.
    unit : str, optional
        That of `importance`, such as "MW" or "households". For "demand" it is `Graph.unit`.
    importance, sources, protected, protected_edges, count_failed, groups, direction : optional
        What counts as lost and what can fail, as for `worst_failure`. A group counts as one failed
        link. With sources, paths follow the one-way edges.
    edge_probability, vertex_probability, group_probability : optional
        How likely each is to be down, as for `risk`. Without any, the page has no part on risk.
    edge_failure_rate, vertex_failure_rate, group_failure_rate : optional
        In place of a probability, the failures in a year.
    edge_repair_hours, vertex_repair_hours, group_repair_hours : optional
        With a rate, how long each failure lasts.
    candidates, costs : optional
        The links that the repair may add, as for `augment`. By default they are short ones.
    budget : float, optional
        The most that the plan on the page may cost.
    time_limit : float or None, default 20
        Seconds for the searches of two or more failures, the risk and the repair together. The page
        marks what they left unproved. None sets no limit.

    Returns
    -------
    str
        The page.

    Raises
    ------
    LeancutError
        If `g` is no graph, `path` cannot be written or is the graph's own file, or an argument is
        out of its range.

    See Also
    --------
    contingencies : The ranked failures, as a result.
    risk : The risk.
    augment : The repair.

    Notes
    -----
    The worst cases cost what `worst_failure` does, whose search over important separators [1]_ is
    exponential in the number of failures. A page on which time ran out depends on the machine's
    speed. A large network without coordinates is laid out level by level [2]_.

    References
    ----------
    .. [1] D. Marx, "Parameterized Graph Separation Problems", Theoretical Computer Science 351,
       2006.
    .. [2] C. Walshaw, "A Multilevel Algorithm for Force-Directed Graph-Drawing", Journal of Graph
       Algorithms and Applications 7, 2003.

    Examples
    --------
    >>> page = report([("a", "b"), ("b", "c"), ("c", "a"), ("c", "d")], 2)
    >>> "One failed link can cut off 1 of the 4 nodes." in page
    True
    """
    bound, seconds = check_bound(k), check_time_limit(time_limit)
    if not isinstance(path, str | os.PathLike | None):
        raise InputTypeError(f"path must be a file's path, not {type(path).__name__}")
    if candidates is None and costs is not None:
        raise InputError(phrase("costs are those of the candidates: pass {candidates}"))
    require_graph(g)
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
    if isinstance(g, str | os.PathLike):
        if path is not None and os.path.exists(path) and Path(g).samefile(path):  # noqa: PTH110
            raise InputError(f"{os.fspath(path)} is the graph's own file: choose another path")
        title = Path(g).name if title is None else title
    given = of_edges, of_vertices, of_groups
    request = Request(
        settle_bound(bound, graph.weights is not None),
        seconds,
        None if all(each.is_empty for each in given) else probabilities(g, graph, model, *given),
        None if candidates is None else checked_offers(graph, candidates, costs),
        None if budget is None else checked_budgets([budget])[0],
    )
    network = Network(graph, model, _unit(unit, graph, importance))
    html = assembled(Study(network, request), "Network" if title is None else title)
    if path is not None:
        write_bytes(path, [html.encode()])
    return html


def require_graph(g: GraphLike | Hypergraph) -> None:
    if isinstance(g, Hypergraph) or (isinstance(g, str | os.PathLike) and names_hypergraph(g)):
        raise InputTypeError("a report needs a graph: for a hypergraph, use its cut tree")


def _unit(unit: object, graph: Graph, importance: Any) -> str | None:
    if unit is None:
        return graph.unit if isinstance(importance, str) and importance == "demand" else None
    if not isinstance(unit, str):
        raise InputTypeError(phrase("{unit} must be a word such as 'MW', not {!r}", unit))
    if importance is None:
        raise InputError(phrase("{unit} needs {importance}: without it, each node counts 1"))
    return unit
