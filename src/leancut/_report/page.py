"""The report: one page that tells a network's owner where it is weak."""

from __future__ import annotations

import os
from base64 import b64encode
from hashlib import sha256
from importlib.resources import files
from math import inf
from pathlib import Path
from string import Template

import numpy as np

from .._arrays import Indices, Weights, distinct
from .._errors import InputError, InputTypeError
from .._files import write_bytes
from .._graph import Graph, Hypergraph, graph_of_indices
from .._graph.checks import as_float, check_bound, settle_bound, whole_bound
from .._graph.graph import doubtful_repeats, labels_of
from .._jobs import gomory_hu_tree, lean_tree_decomposition
from .._jobs.arguments import GraphLike, as_any_graph
from .._results import CutTree
from .._wording import amount, count
from .drawing import Drawing, parts, whole_graph
from .html_text import label, share, some_of, text
from .measures import Capacity, Counted, has_capacities
from .weak_spots import WeakSpot, components, link_cuts, separators

_NAMED = 8  # of a weak spot's links or nodes, and of those that it cuts off
_LEVELS = 12
_GROUPS = 12  # in a level's bar


def report(
    g: GraphLike, k: float, path: str | os.PathLike[str] | None = None, *, title: str | None = None
) -> str:
    """A self-contained HTML page on where the failure of fewer than k links or nodes splits `g`.

    Parameters
    ----------
    g : GraphLike
        A `Graph`, anything that `Graph` takes, the path of a file, or edges in chunks.
    k : int or float
        Failures of fewer than k links or nodes are examined. With real weights, those of
        links with a total capacity below k.
    path : str or path, optional
        A file to write the page to.
    title : str, optional
        The heading. By default, the name of the graph's file.

    Returns
    -------
    str
        The page.

    Raises
    ------
    LeancutError
        If `g` is no graph, `path` cannot be written or is the graph's own file, or an argument is
        out of its range.

    Examples
    --------
    >>> page = report([("a", "b"), ("b", "c"), ("c", "a"), ("c", "d")], 2)
    >>> "One failed link can cut off 1 of the 4 nodes." in page
    True
    """
    bound = check_bound(k)
    if not isinstance(path, str | os.PathLike | None):
        raise InputTypeError(f"path must be a file's path, not {type(path).__name__}")
    graph = as_reportable(g)
    if isinstance(g, str | os.PathLike):
        if path is not None and os.path.exists(path) and Path(g).samefile(path):  # noqa: PTH110
            raise InputError(f"{os.fspath(path)} is the graph's own file: choose another path")
        title = Path(g).name if title is None else title
    page = _page(
        graph, settle_bound(bound, graph.weights is not None), "Network" if title is None else title
    )
    if path is not None:
        write_bytes(path, [page.encode()])
    return page


def as_reportable(g: GraphLike | Hypergraph) -> Graph:
    if isinstance(graph := as_any_graph(g), Hypergraph):
        raise InputTypeError("a report needs a graph: for a hypergraph, use its cut tree")
    return graph


def separator_limit(graph: Graph) -> int:
    """The most nodes that fail together: the cost of finding them is exponential in that."""
    size = graph.n + graph.m
    return 5 if size <= 5_000 else 4 if size <= 50_000 else 3


def _page(graph: Graph, k: float, title: str) -> str:
    tree = gomory_hu_tree(graph, k)
    component = components(graph.n, graph.edges)
    most = _examined(graph, k)
    lists = {
        "link": link_cuts(tree),
        "node": separators(graph, lean_tree_decomposition(graph, int(most["node"].most) + 1)),
    }
    whole = whole_graph(graph)
    panels, drawings = {}, []
    for kind, ranked in lists.items():
        if graph.n:
            drawing = whole or parts(graph, component, [s for spots in ranked for s in spots])
            drawings.append(drawing.svg)
        panels[kind] = "".join(
            _list(graph, component, drawing, most[kind], spots) for spots in ranked
        )
        panels[kind] = panels[kind] or f"<p>{_finding(graph, component, None, most[kind])}</p>"
    worst = {kind: ranked[0][0] if ranked else None for kind, ranked in lists.items()}
    kinds = sorted(worst, key=lambda kind: _urgency(worst[kind]))
    if isinstance(most["link"], Capacity):  # it does not compare with a number of nodes
        kinds.sort(key=lambda kind: (worst[kind] is None, kind != "link"))
    outcomes = [_finding(graph, component, worst[kind], most[kind]) for kind in kinds]
    spots = [(kind, ranked[0]) for kind in kinds for ranked in lists[kind]]
    for kind, spot in sorted(spots, key=lambda item: (-len(item[1].lost), item[1].size))[:1]:
        if spot is not worst[kind]:  # more failures, but a greater loss
            outcomes.append(_finding(graph, component, spot, most[kind]))
    headline, *findings = _findings(tree, graph, component, outcomes)
    script = _resource("page.js")
    return Template(_resource("page.html")).substitute(
        panels,
        title=text(title, 120),
        style=_resource("page.css"),
        script=script,
        script_hash=b64encode(sha256(script.encode()).digest()).decode(),
        scope=_scope(graph, most),
        headline=headline,
        findings="".join(f"<li>{finding}</li>" for finding in findings),
        empty="" if graph.n else "hidden",
        levels=_levels(tree, most["link"]) if graph.n else "",
        groups=most["link"].groups,
        failed=most["link"].title,
        drawings=whole.svg if whole else "".join(drawings),
        tab=list(lists).index(kinds[0]),
        drawn="graph" if whole else "parts",
        reading=_reading(graph),
    )


def _resource(name: str) -> str:
    return files(__package__).joinpath(name).read_text(encoding="utf-8")


def _examined(graph: Graph, k: float) -> dict[str, Counted]:
    most_nodes = min(whole_bound(k) - 1, separator_limit(graph), max(graph.n - 2, 1))
    if has_capacities(graph):
        return {"link": Capacity("link", as_float(k)), "node": Counted("node", max(most_nodes, 1))}
    links = graph.m if graph.weights is None else int(graph.weights.sum())
    most_links = min(whole_bound(k) - 1, max(links, 1))
    return {"link": Counted("link", most_links), "node": Counted("node", most_nodes)}


def _scope(graph: Graph, most: dict[str, Counted]) -> str:
    links, nodes = most["link"], most["node"]
    scope = f"{count(graph.n, 'node')} and {count(graph.m, 'link')}. "
    if isinstance(links, Capacity):
        return scope + f"Examined: failures of {links.examined()}, or of {nodes.any_examined()}."
    if graph.weights is not None:
        scope += "A link of weight w counts as w links. "
    if not links.most:
        return scope + "With k = 1, no failures are examined."
    scope += f"Examined: failures of {links.examined()}"
    scope += f" or {count(int(nodes.most), 'node')} at once."
    if nodes.most < min(links.most, graph.n - 2):
        scope += " Larger sets of nodes are left out, since the search could take very long."
    return scope


def _reading(graph: Graph) -> str:
    """How the input became this graph: the findings are only as right as that."""
    notes = "; ".join(text(note, 200) for note in graph.notes[:20]) or "as given"
    html = f'<p class="aside">How the input was read: {notes}.</p>'
    if repeats := doubtful_repeats(graph):
        html += (
            f"<p><b>The input has {count(repeats, 'repeat')} of a link that were not counted.</b> "
            "If they are parallel links, the network is stronger than shown here: "
            "read it as a multigraph.</p>"
        )
    return html


def _urgency(spot: WeakSpot | None) -> tuple[float, int]:
    """Fewer failures come first, and then greater losses."""
    return (np.inf, 0) if spot is None else (spot.size, -len(spot.lost))


def _findings(tree: CutTree, graph: Graph, component: Indices, outcomes: list[str]) -> list[str]:
    """Sentences, the most important first."""
    if graph.n < 2:
        return [f"The network has {'only one node' if graph.n else 'no nodes'}: nothing can split."]
    findings = []
    if len(sizes := np.bincount(component)) > 1:
        findings.append(
            f"The network is already apart, in {len(sizes):,} pieces. "
            f"The largest has {sizes.max():,} of the {graph.n:,} nodes."
        )
    if (whole_bound(tree.k) == 1 and not has_capacities(graph)) or not graph.m:
        return findings or ["The network is in one piece."]
    findings += outcomes
    bridges = int(np.count_nonzero(tree.sizes == 1))
    if has_capacities(graph) and graph.weights is not None:
        bridges = _bridges(graph, graph.weights)
    if bridges:
        findings.append(
            f"{count(bridges, 'link has', 'links have')} no backup: "
            f"if {'it' if bridges == 1 else 'any of them'} fails, some nodes are cut off."
        )
    return findings


def _bridges(graph: Graph, weights: Weights) -> int:
    """The tree lacks those whose capacity is k or more."""
    counted = graph_of_indices(
        graph.edges, graph.names, multigraph=True, weights=1 + np.isinf(weights)
    )
    return int(np.count_nonzero(gomory_hu_tree(counted, 2).sizes))


def _finding(graph: Graph, component: Indices, worst: WeakSpot | None, measure: Counted) -> str:
    if not measure.most:
        return "With k = 1, no failures are examined."
    if worst is None:
        further = " further" * bool(component.any())
        return f"No failure of {measure.any_examined()} splits the network{further}."
    return (
        f"{measure.failure(worst.size)} can cut off {len(worst.lost):,} of the {graph.n:,} nodes."
    )


def _levels(tree: CutTree, links: Counted) -> str:
    """A table row for each number of failed links at which more groups come apart."""
    steps = distinct(np.append(tree.sizes, 0)).tolist()
    ends = [*steps[1:], links.most + (not isinstance(links, Capacity))]
    rows = []
    later = np.linspace(_LEVELS // 2, len(steps) - 1, _LEVELS // 2).astype(int).tolist()
    chosen = range(len(steps)) if len(steps) <= _LEVELS else [*range(_LEVELS // 2), *later]
    for i in chosen:
        if i and i - 1 not in chosen:
            rows.append('<tr><th colspan="4" class="aside">(rows left out)</th></tr>')
        sizes = np.sort(tree.components(min(ends[i], tree.k or inf)).sizes)[::-1]
        n, largest = len(tree.nodes), int(sizes[0])
        failed = links.level(steps[i], ends[i])
        bar = "".join(
            f'<i style="width:{100 * size / n:.2f}%" title="{count(size, "node")}"></i>'
            for size in sizes[:_GROUPS].tolist()
            if size == largest or (size > 1 and 200 * size > n)
        )
        rows.append(
            f'<tr><th scope="row">{failed}</th><td>{len(sizes):,}</td>'
            f"<td>{largest:,} <small>{share(largest, n)}</small></td>"
            f'<td><div class="bar">{bar}</div></td></tr>'
        )
    return "".join(rows)


def _list(
    graph: Graph, component: Indices, drawing: Drawing, measure: Counted, spots: list[WeakSpot]
) -> str:
    low, high = min(spot.size for spot in spots), max(spot.size for spot in spots)
    entries = "".join(
        _entry(graph, component, drawing, spot, measure if high > low else None) for spot in spots
    )
    return f"<h3>{measure.heading(low, high)}</h3><ol>{entries}</ol>"


def _entry(
    graph: Graph, component: Indices, drawing: Drawing, spot: WeakSpot, measure: Counted | None
) -> str:
    names = [_link(graph, e) for e in spot.links[:_NAMED].tolist()]
    is_number = graph.names.are_integers and not graph.captions
    names += ["Node " * is_number + label(graph, v) for v in spot.nodes.tolist()]
    failing = some_of(names, len(spot.links) + len(spot.nodes), "<br>")
    lost = len(spot.lost)
    behind = some_of((label(graph, v) for v in spot.lost[:_NAMED].tolist()), lost)
    whole = int(np.count_nonzero(component == component[spot.lost[0]]))
    extent = f"{share(lost, whole)} of "
    extent += "the network" if whole == graph.n else f"a piece of {whole:,} nodes"
    extent += f", in {spot.pieces:,} separate pieces" * (spot.pieces > 1)
    extent += f", by {measure.means(spot.size)}" if measure else ""
    return (
        f'<li><button type="button" aria-pressed="false" data-states="{drawing.states(spot)}">'
        f'<span class="failing">{failing}</span>'
        f'<span class="loss">cuts off <b>{lost:,}</b> node{"s" * (lost > 1)}</span></button>'
        f'<p class="behind">Cut off ({extent}): {behind}.</p></li>'
    )


def _link(graph: Graph, e: int) -> str:
    ends = some_of((label(graph, v) for v in graph.edges[e].tolist()), 2, " &ndash; ")
    if (
        (labels := labels_of(graph))
        and (labels.shown or graph.multigraph)
        and (name := labels.spelled(e))
    ):
        ends = f"<bdi>{text(name)}</bdi>: {ends}"
    return ends + ("" if graph.weights is None else f", weight {amount(graph.weights[e])}")
