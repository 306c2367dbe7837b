"""The report's part on repair: the fewest new links after which no single link is vital."""

from __future__ import annotations

from leancut._base.wording import count
from leancut._common.drawing.html_text import label, some_of
from leancut._subjects.repair.jobs.augment import augment

from .drawing import Drawing, WholeGraph
from .findings import plainly
from .network import Network

_LISTED = 12


def repair(network: Network, drawing: Drawing) -> str:
    graph = network.graph
    pairs = augment(graph, 2, protected_edges=~network.can_fail).edge_indices
    if not len(pairs):
        sound = "No single link can split the network, so it needs no new one for that."
        return f"<p>{sound}{plainly(network)}</p>"
    links = (f"{label(graph, u, 32)} &ndash; {label(graph, v, 32)}" for u, v in pairs[:_LISTED])
    joins = "join the pieces and " if network.component.any() else ""
    return (
        f"<p><b>{count(len(pairs), 'new link')}</b> would {joins}remove every single point of "
        f"link failure. No fewer would do.{plainly(network)}</p>"
        f'<p class="aside">One such plan: {some_of(links, len(pairs), "; ")}. It ignores what a '
        "link costs. <code>leancut augment</code> takes candidates with their costs or lengths.</p>"
    ) + (drawing.with_new_links(pairs) if isinstance(drawing, WholeGraph) else "")
