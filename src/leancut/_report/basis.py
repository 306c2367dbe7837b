"""What the findings rest on: the input, the model and the proofs."""

from __future__ import annotations

from leancut._base.wording import amount, count
from leancut._common.drawing.html_text import text
from leancut._subjects.failures.jobs.model import PATHS

from . import wording
from .network import Network

_NOTES = 20


def extent(network: Network) -> str:
    graph, model = network.graph, network.model
    parts = [count(graph.n, "node"), count(graph.m, "link")]
    if model.sources is not None:
        parts.append(count(len(model.sources), "source"))
    if model.importance is not None:
        total = wording.quantity(network, network.total)
        parts.append(f"{total} in all" if network.unit else f"a total importance of {total}")
    return " · ".join(parts)


def proof(is_proved: bool, seconds: float | None) -> str:
    if is_proved or seconds is None:
        return "Each worst case and each ranking is proved: no larger loss was missed."
    return (
        f"The time limit of {amount(seconds)} s ended the searches that are marked "
        f"{wording.DOUBT}: a failure that was not found may cut off more. The others are proved."
    )


def basis(network: Network, most: dict[str, int]) -> list[str]:
    notes = "; ".join(text(note, 200) for note in network.graph.notes[:_NOTES]) or "taken as given"
    return [
        f"A node is <em>cut off</em> if it {_definition(network)}. Only connection counts: whether "
        "the remaining links and sources can carry the load is not examined.",
        _examined(network, most),
        *_model(network),
        f"The input: {notes}.",
    ]


def _definition(network: Network) -> str:
    model = network.model
    if model.sources is not None:
        loses = f"had a {PATHS[model.direction]} and has none now"
    else:
        piece = "largest" if model.importance is None else "most important"
        loses = f"loses its connection to the {piece} remaining piece"
    return f"fails itself, or {loses}" if model.count_failed else f"still works but {loses}"


def _examined(network: Network, most: dict[str, int]) -> str:
    if not most["link"]:
        return "With k = 1, no failures are examined."
    links, nodes = (count(most[kind], kind) for kind in ("link", "node"))
    spared = " Failures of all the sources of a network are left out."
    return (
        f"Examined: failures of up to {links} or {nodes} at once. Links and nodes are not mixed."
        f"{spared * (network.model.sources is not None)} Losses are shown to four digits."
    )


def _model(network: Network) -> list[str]:
    graph, model, sentences = network.graph, network.model, []
    if network.one_way is not None:
        sentences.append(f"{count(int(network.one_way.sum()), 'link is', 'links are')} one-way.")
    elif graph.one_way is not None:
        why = "Without sources, one" if model.sources is None else "One"
        sentences.append(f"{why}-way links count as leading both ways.")
    if network.has_groups:
        groups = count(len(network.group_links), "group")
        sentences.append(f"Links also fail in {groups}, of which each counts as one failed link.")
    if graph.weights is not None:
        sentences.append("Each link counts as one failure, whatever its capacity.")
    if len(model.protected) or len(model.protected_edges):
        nodes, links = (
            count(len(model.protected), "node"),
            count(len(model.protected_edges), "link"),
        )
        sentences.append(f"{nodes} and {links} are protected, and cannot fail.")
    return sentences
