"""The report: one page that tells a network's owner where it is weak."""

from __future__ import annotations

import os
from base64 import b64encode
from hashlib import sha256
from importlib.resources import files
from itertools import chain
from math import inf
from pathlib import Path
from string import Template
from typing import Any

import numpy as np

from leancut._base.errors import InputError, InputTypeError
from leancut._base.files import write_bytes
from leancut._base.public import public
from leancut._common.arguments import GraphLike, check_time_limit
from leancut._common.drawing.html_text import text
from leancut._graph import Hypergraph
from leancut._graph.checks import as_float, check_bound, settle_bound, whole_bound
from leancut._input import names_hypergraph
from leancut._subjects.edge_cuts.jobs.cut_tree import gomory_hu_tree
from leancut._subjects.edge_cuts.results.cut_tree import CutTree
from leancut._subjects.failures.jobs.model import with_model

from . import findings
from .drawing import Drawing, Parts, whole_graph
from .entries import example_lists, worst_table
from .levels import levels
from .measures import Capacity, Counted
from .network import Network
from .repair import repair
from .trials import WeakSpot
from .weak_spots import link_cuts, separators, with_single_failures
from .worst_cases import Case, worst_cases

TIME_LIMIT = 20
_FAILURES_BESIDE_CAPACITIES = 3  # there, k is no number of failures
_SCRIPTS = ("drawing.js", "failures.js", "what_if.js", "page.js")


@public
def report(
    g: GraphLike,
    k: float,
    path: str | os.PathLike[str] | None = None,
    *,
    title: str | None = None,
    importance: Any = None,
    sources: Any = None,
    protected: Any = None,
    protected_edges: Any = None,
    count_failed: bool | None = None,
    groups: Any = None,
    direction: str = "both",
    time_limit: float | None = TIME_LIMIT,
) -> str:
    """A self-contained HTML page on where the failure of fewer than k links or nodes splits `g`.

    It leads with the worst case for each number of failures, as `worst_failure` finds it.

    Parameters
    ----------
    g : GraphLike
        A `Graph`, anything that `Graph` takes, the path of a file, or edges in chunks.
    k : int or float
        Failures of fewer than k links or nodes are examined. With weights, which are capacities,
        k bounds the capacity of the listed cuts, and the worst cases are of up to 3 failures.
    path : str or path, optional
        A file to write the page to.
    title : str, optional
        The heading. By default, the name of the graph's file.
    importance, sources, protected, protected_edges, count_failed, groups, direction : optional
        What counts as lost and what can fail, as for `worst_failure`. A group counts as one failed
        link. With sources, paths follow the one-way edges.
    time_limit : float or None, default 20
        Seconds for all searches of two or more failures. Where they do not suffice for a proof,
        the page says "at least". None sets no limit.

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
    worst_failure : One worst case, as a result.
    FailureOracle : What given failures lose.

    Notes
    -----
    The worst cases cost what `worst_failure` does, whose search over important separators [1]_ is
    exponential in the number of failures. `time_limit` bounds only the searches for two or more. A
    page on which time ran out depends on the machine's speed.

    The further weak spots come from a Gomory-Hu tree [2]_ and a lean decomposition [3]_, by the
    default methods. The cost of the latter is exponential in the size of its separators. So they go
    up to 5 nodes in a small graph, and up to 3 in a large one.

    References
    ----------
    .. [1] D. Marx, "Parameterized Graph Separation Problems", Theoretical Computer Science 351,
       2006.
    .. [2] R. E. Gomory and T. C. Hu, "Multi-Terminal Network Flows", Journal of the Society for
       Industrial and Applied Mathematics 9, 1961.
    .. [3] T. Korhonen, "Linear-Time Algorithms for k-Edge-Connected Components, k-Lean Tree
       Decompositions, and More", arXiv:2411.02658, 2024.

    Examples
    --------
    >>> page = report([("a", "b"), ("b", "c"), ("c", "a"), ("c", "d")], 2)
    >>> "One failed link can cut off 1 of the 4 nodes." in page
    True
    """
    bound = check_bound(k)
    if not isinstance(path, str | os.PathLike | None):
        raise InputTypeError(f"path must be a file's path, not {type(path).__name__}")
    seconds = check_time_limit(time_limit)
    require_graph(g)
    graph, model = with_model(
        g,
        importance=importance,
        sources=sources,
        protected=protected,
        protected_edges=protected_edges,
        count_failed=count_failed,
        groups=groups,
        direction=direction,
    )
    if isinstance(g, str | os.PathLike):
        if path is not None and os.path.exists(path) and Path(g).samefile(path):  # noqa: PTH110
            raise InputError(f"{os.fspath(path)} is the graph's own file: choose another path")
        title = Path(g).name if title is None else title
    bound = settle_bound(bound, graph.weights is not None)
    page = _page(Network(graph, model), bound, "Network" if title is None else title, seconds)
    if path is not None:
        write_bytes(path, [page.encode()])
    return page


def require_graph(g: GraphLike | Hypergraph) -> None:
    if isinstance(g, Hypergraph) or (isinstance(g, str | os.PathLike) and names_hypergraph(g)):
        raise InputTypeError("a report needs a graph: for a hypergraph, use its cut tree")


def _page(network: Network, k: float, title: str, seconds: float | None) -> str:
    graph, most = network.graph, _most_failures(network, k)
    measures = {kind: Counted(kind, most[kind]) for kind in most}
    if network.has_capacities:
        measures["link"] = Capacity("link", as_float(k))
        tree = gomory_hu_tree(network.by_capacity(), k)
    else:
        k = min(int(k), graph.m + 1)
        tree = gomory_hu_tree(network.by_failures(k), k)
    lists = {"link": link_cuts(network, tree), "node": separators(network, most["node"])}
    for kind, measure in measures.items():
        if most[kind] and not isinstance(measure, Capacity):
            lists[kind] = with_single_failures(network, kind, lists[kind])
    examples = {kind: list(chain(*lists[kind])) for kind in most}
    cases = worst_cases(network, most, examples, inf if seconds is None else seconds)
    kinds = sorted(cases, key=lambda kind: findings.urgency(cases[kind]))
    outcomes = [findings.outcome(network, kind, cases[kind]) for kind in kinds if cases[kind]]
    outcomes += findings.greatest_outcome(network, cases)
    if isinstance(capacity := measures["link"], Capacity):
        outcomes += findings.capacity_outcome(network, capacity, lists["link"])
    headline, *sentences = _findings(network, tree, outcomes)
    script = "\n".join(map(_resource, _SCRIPTS))
    slots = dict.fromkeys(["link", "node", "worst", "levels", "repair", "drawings", "drawn"], "")
    if graph.n:
        drawings = _drawings(network, examples, cases)
        slots = {
            kind: example_lists(network, drawings[kind], measures[kind], lists[kind])
            for kind in most
        } | {
            "worst": worst_table(network, drawings, cases, findings.leading_case(cases[kinds[0]])),
            "levels": levels(tree, measures["link"]),
            "repair": repair(network, drawings["link"]) if most["link"] else "",
            "drawings": "".join(drawing.html for drawing in dict.fromkeys(drawings.values())),
            "drawn": "parts" if isinstance(drawings["link"], Parts) else "graph",
        }
    is_proved = all(case.is_proved for case in chain(*cases.values()))
    return Template(_resource("page.html")).substitute(
        slots,
        title=text(title, 120),
        style=_resource("page.css"),
        script=script,
        script_hash=b64encode(sha256(script.encode()).digest()).decode(),
        headline=headline,
        findings="".join(f"<li>{sentence}</li>" for sentence in sentences),
        scope=findings.scope(network, most),
        reading=findings.reading(graph),
        proof=findings.proof(is_proved, seconds),
        cut_off=findings.definition(network),
        groups=measures["link"].groups,
        plainly=findings.plainly(network),
        or_groups=" or groups" * network.has_groups,
        failed=measures["link"].title,
        tab=list(most).index(kinds[0]),
        if_nodes="" if graph.n else "hidden",
        if_failures="" if most["link"] and graph.m else "hidden",
        if_sources="hidden" if network.model.sources is None else "",
    )


def _resource(name: str) -> str:
    return files(__package__).joinpath(name).read_text(encoding="utf-8")


def _most_failures(network: Network, k: float) -> dict[str, int]:
    """Of links and of nodes. Unless failed nodes count, it takes two that work for a loss."""
    most = _FAILURES_BESIDE_CAPACITIES if network.has_capacities else whole_bound(k) - 1
    links = int(np.count_nonzero(network.can_fail))
    nodes = network.graph.n - (0 if network.model.count_failed else 2)
    return {"link": min(most, max(links, 1)), "node": min(most, max(nodes, 1))}


def _findings(network: Network, tree: CutTree, outcomes: list[str]) -> list[str]:
    """Sentences, the most important first."""
    sentences = findings.present_state(network)
    if network.graph.m and outcomes:
        sentences += outcomes + findings.bridges(network, tree)
    return sentences or ["The network is in one piece."]


def _drawings(
    network: Network, examples: dict[str, list[WeakSpot]], cases: dict[str, list[Case]]
) -> dict[str, Drawing]:
    """In which the failures of links are shown, and those of nodes."""
    if whole := whole_graph(network):
        return dict.fromkeys(cases, whole)
    return {
        kind: Parts(network, kind, [*filter(None, (c.spot for c in cases[kind])), *examples[kind]])
        for kind in cases
    }
