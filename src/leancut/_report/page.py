"""The report: one page that tells a network's owner where it is weak."""

from __future__ import annotations

import os
from base64 import b64encode
from hashlib import sha256
from importlib.resources import files
from pathlib import Path
from string import Template

import numpy as np

from .._arrays import Indices, distinct
from .._errors import InputError, InputTypeError
from .._files import write_bytes
from .._graph import Graph, Hypergraph
from .._jobs import gomory_hu_tree, lean_tree_decomposition
from .._jobs.arguments import GraphLike, as_any_graph, check_k, kernel_k
from .._results import CutTree
from .._wording import count
from .drawing import Drawing, parts, whole_graph
from .html_text import label, share, some_of, text
from .weak_spots import WeakSpot, link_cuts, separators

_NAMED = 8  # of a weak spot's links or nodes, and of those that it cuts off
_LEVELS = 12
_GROUPS = 12  # in a level's bar


def report(
    g: GraphLike, k: int, path: str | os.PathLike[str] | None = None, *, title: str | None = None
) -> str:
    """A self-contained HTML page on where the failure of fewer than k links or nodes splits `g`.

    Parameters
    ----------
    g : GraphLike
        A `Graph`, anything that `Graph` takes, the path of a file, or edges in chunks.
    k : int
        Failures of fewer than k links or nodes are examined. At least 1.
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
    k = kernel_k(check_k(k))
    if not isinstance(path, str | os.PathLike | None):
        raise InputTypeError(f"path must be a file's path, not {type(path).__name__}")
    graph = as_reportable(g)
    if isinstance(g, str | os.PathLike):
        if path is not None and os.path.exists(path) and Path(g).samefile(path):  # noqa: PTH110
            raise InputError(f"{os.fspath(path)} is the graph's own file: choose another path")
        title = Path(g).name if title is None else title
    page = _page(graph, k, "Network" if title is None else title)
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


def _page(graph: Graph, k: int, title: str) -> str:
    tree = gomory_hu_tree(graph, k)
    component = tree.components(1).labels
    links = graph.m if graph.weights is None else int(graph.weights.sum())
    k = min(k, max(links, 1) + 1)
    most = {"link": k - 1, "node": min(k - 1, separator_limit(graph), max(graph.n - 2, 1))}
    lists = {
        "link": link_cuts(tree),
        "node": separators(graph, lean_tree_decomposition(graph, most["node"] + 1)),
    }
    whole = whole_graph(graph)
    panels, drawings = {}, []
    for kind, ranked in lists.items():
        if graph.n:
            drawing = whole or parts(graph, component, [s for spots in ranked for s in spots])
            drawings.append(drawing.svg)
        panels[kind] = "".join(_list(graph, component, drawing, kind, spots) for spots in ranked)
        panels[kind] = (
            panels[kind] or f"<p>{_finding(graph, component, kind, None, most[kind])}</p>"
        )
    worst = {kind: ranked[0][0] if ranked else None for kind, ranked in lists.items()}
    kinds = sorted(worst, key=lambda kind: _urgency(worst[kind]))
    outcomes = [_finding(graph, component, kind, worst[kind], most[kind]) for kind in kinds]
    spots = [(kind, ranked[0]) for kind in kinds for ranked in lists[kind]]
    for kind, spot in sorted(spots, key=lambda item: (-len(item[1].lost), item[1].size))[:1]:
        if spot is not worst[kind]:  # more failures, but a greater loss
            outcomes.append(_finding(graph, component, kind, spot, most[kind]))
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
        levels=_levels(tree, k) if graph.n else "",
        drawings=whole.svg if whole else "".join(drawings),
        tab=list(lists).index(kinds[0]),
        drawn="graph" if whole else "parts",
        notes=text("; ".join(graph.notes) or "as given", 600),
    )


def _resource(name: str) -> str:
    return files(__package__).joinpath(name).read_text(encoding="utf-8")


def _scope(graph: Graph, most: dict[str, int]) -> str:
    scope = f"{count(graph.n, 'node')} and {count(graph.m, 'link')}. "
    if graph.weights is not None:
        scope += "A link of weight w counts as w links. "
    if not most["link"]:
        return scope + "With k = 1, no failures are examined."
    scope += f"Examined: failures of up to {count(most['link'], 'link')}"
    scope += f" or {count(most['node'], 'node')} at once."
    if most["node"] < min(most["link"], graph.n - 2):
        scope += " Larger sets of nodes are left out, since the search could take very long."
    return scope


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
    if tree.k == 1 or not graph.m:
        return findings or ["The network is in one piece."]
    findings += outcomes
    if bridges := int(np.count_nonzero(tree.sizes == 1)):
        findings.append(
            f"{count(bridges, 'link has', 'links have')} no backup: "
            f"if {'it' if bridges == 1 else 'any of them'} fails, some nodes are cut off."
        )
    return findings


def _finding(graph: Graph, component: Indices, kind: str, worst: WeakSpot | None, most: int) -> str:
    if not most:
        return "With k = 1, no failures are examined."
    if worst is None:
        failure = f"a single {kind}" if most == 1 else f"up to {most:,} {kind}s"
        return f"No failure of {failure} splits the network{' further' * bool(component.any())}."
    size, lost = worst.size, len(worst.lost)
    failure = f"One failed {kind}" if size == 1 else f"{size:,} {kind}s that fail together"
    return f"{failure} can cut off {lost:,} of the {graph.n:,} nodes."


def _levels(tree: CutTree, k: int) -> str:
    """A table row for each number of failed links at which more groups come apart."""
    steps = distinct(np.append(tree.sizes, 0)).tolist()
    ends = [*steps[1:], k]
    rows = []
    later = np.linspace(_LEVELS // 2, len(steps) - 1, _LEVELS // 2).astype(int).tolist()
    chosen = range(len(steps)) if len(steps) <= _LEVELS else [*range(_LEVELS // 2), *later]
    for i in chosen:
        if i and i - 1 not in chosen:
            rows.append('<tr><th colspan="4" class="aside">(rows left out)</th></tr>')
        sizes = np.sort(tree.components(steps[i] + 1).sizes)[::-1]
        n, largest = len(tree.nodes), int(sizes[0])
        failed = f"{steps[i]:,}" + f" to {ends[i] - 1:,}" * (ends[i] - 1 > steps[i])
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
    graph: Graph, component: Indices, drawing: Drawing, kind: str, spots: list[WeakSpot]
) -> str:
    low, high = min(spot.size for spot in spots), max(spot.size for spot in spots)
    failure = f"{low:,}{f' to {high:,}' * (high > low)} {kind}s fail together"
    entries = "".join(_entry(graph, component, drawing, spot, high > low) for spot in spots)
    return f"<h3>If {f'one {kind} fails' if high == 1 else failure}</h3><ol>{entries}</ol>"


def _entry(graph: Graph, component: Indices, drawing: Drawing, spot: WeakSpot, sized: bool) -> str:
    names = [_link(graph, e) for e in spot.links[:_NAMED].tolist()]
    is_number = graph.names.are_integers and not graph.captions
    names += ["Node " * is_number + label(graph, v) for v in spot.nodes.tolist()]
    failing = some_of(names, len(spot.links) + len(spot.nodes), "<br>")
    lost = len(spot.lost)
    behind = some_of((label(graph, v) for v in spot.lost[:_NAMED].tolist()), lost)
    whole = int(np.count_nonzero(component == component[spot.lost[0]]))
    amount = f"{share(lost, whole)} of "
    amount += "the network" if whole == graph.n else f"a piece of {whole:,} nodes"
    amount += f", in {spot.pieces:,} separate pieces" * (spot.pieces > 1)
    amount += f", by {spot.size:,} failures" * sized
    return (
        f'<li><button type="button" aria-pressed="false" data-states="{drawing.states(spot)}">'
        f'<span class="failing">{failing}</span>'
        f'<span class="loss">cuts off <b>{lost:,}</b> node{"s" * (lost > 1)}</span></button>'
        f'<p class="behind">Cut off ({amount}): {behind}.</p></li>'
    )


def _link(graph: Graph, e: int) -> str:
    ends = some_of((label(graph, v) for v in graph.edges[e].tolist()), 2, " &ndash; ")
    return ends + ("" if graph.weights is None else f", weight {graph.weights[e]:,}")
