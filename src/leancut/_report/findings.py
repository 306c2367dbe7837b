"""The sentences at the top of the report. Only a proved case is stated without "at least"."""

from __future__ import annotations

from math import inf

import numpy as np

from leancut._base.wording import amount, count
from leancut._common.drawing.html_text import text
from leancut._graph import Graph
from leancut._subjects.edge_cuts.jobs.cut_tree import gomory_hu_tree
from leancut._subjects.edge_cuts.results.cut_tree import CutTree
from leancut._subjects.failures.jobs.model import PATHS

from .measures import Capacity, Counted
from .network import Network
from .trials import WeakSpot
from .worst_cases import Case


def leading_case(cases: list[Case]) -> Case | None:
    """That of the fewest failures that do harm."""
    return next((case for case in cases if case.spot), None)


def urgency(cases: list[Case]) -> tuple[float, int]:
    """Fewer failures come first, and then greater losses."""
    case = leading_case(cases)
    return (case.spot.size, -case.spot.loss) if case and case.spot else (inf, 0)


def present_state(network: Network) -> list[str]:
    """What holds before anything fails, if it is worth a word."""
    n, sentences = network.graph.n, []
    if n < 2:
        return [f"The network has {'only one node' if n else 'no nodes'}: nothing can split."]
    if len(sizes := np.bincount(network.component)) > 1:
        sentences.append(
            f"The network is already apart, in {len(sizes):,} pieces. "
            f"The largest has {sizes.max():,} of the {n:,} nodes."
        )
    if apart := int(np.count_nonzero(~network.at_risk)):
        path = PATHS[network.model.direction]
        sentences.append(
            f"{count(apart, 'node has', 'nodes have')} no {path} even now, "
            "which is not counted as a loss."
        )
    return sentences


def outcome(network: Network, noun: str, cases: list[Case]) -> str:
    if (case := leading_case(cases)) and case.spot:
        failure = Counted(noun, case.failures).failure(case.spot.size)
        if len(case.spot.groups):
            failure = _with_groups(case.spot)
        return f"{failure} can cut off {_loss(network, case.spot, case.is_proved)}."
    failures = Counted(noun, cases[-1].failures).any_examined()
    if noun == "link" and network.has_groups:
        failures += " or group" + "s" * (cases[-1].failures > 1)
    if cases[-1].is_proved:
        spares = noun == "node" and network.may_lose_all_sources(cases[-1].failures)
        proviso = ", unless it takes every source" * spares
        return f"No failure of {failures} {_harms(network)}{proviso}."
    return f"The time ran out before a failure of {failures} was found that {_harms(network)}."


def greatest_outcome(network: Network, cases: dict[str, list[Case]]) -> list[str]:
    """The greatest loss in the table, unless a leading case has it."""
    found = [(case.spot, case, noun) for noun in cases for case in cases[noun] if case.spot]
    if found:
        _, case, noun = min(found, key=lambda item: (-item[0].loss, item[1].failures))
        if case is not leading_case(cases[noun]):
            return [outcome(network, noun, [case])]
    return []


def capacity_outcome(network: Network, measure: Capacity, cuts: list[list[WeakSpot]]) -> list[str]:
    """Failures are not searched by their capacity, so this is an example."""
    if not cuts:
        return []
    return [
        f"{measure.failure(cuts[0][0].size)} can cut off {_loss(network, cuts[0][0], True)}. "
        f"That is an example: other {measure.examined()} may cut off more."
    ]


def bridges(network: Network, tree: CutTree) -> list[str]:
    if network.one_way is not None:  # then more links than these have no backup
        return []
    if network.has_capacities:  # the tree lacks those whose capacity is k or more
        tree = gomory_hu_tree(network.by_failures(2), 2)
    if not (number := int(np.count_nonzero(tree.sizes == 1))):
        return []
    return [
        f"{count(number, 'link has', 'links have')} no backup: "
        f"if {'it' if number == 1 else 'any of them'} fails, the network splits."
    ]


def scope(network: Network, most: dict[str, int]) -> str:
    graph, model = network.graph, network.model
    importance, sources = model.importance, model.sources
    words = f"{count(graph.n, 'node')} and {count(graph.m, 'link')}. "
    if importance is not None:
        words += f"The importance of the nodes adds up to {amount(network.total())}. "
    if sources is not None:
        words += f"{count(len(sources), 'node is a source', 'nodes are sources')}. "
    if network.one_way is not None:
        words += f"{count(int(network.one_way.sum()), 'link is', 'links are')} one-way. "
    elif graph.one_way is not None:
        why = "Without sources, one" if sources is None else "One"
        words += f"{why}-way links count as leading both ways. "
    if network.has_groups:
        groups = count(len(network.group_links), "group")
        words += f"Links also fail in {groups}, of which each counts as one failed link. "
    if network.has_capacities:
        words += "Each link counts as one failure, whatever its capacity. "
    if len(model.protected) or len(model.protected_edges):
        nodes, links = (
            count(len(model.protected), "node"),
            count(len(model.protected_edges), "link"),
        )
        words += f"{nodes} and {links} are protected, and cannot fail. "
    if not most["link"]:
        return words + "With k = 1, no failures are examined."
    links, nodes = (count(most[noun], noun) for noun in ("link", "node"))
    spared = ", but not of all the sources that a node has" * (sources is not None)
    return words + f"Examined: failures of up to {links} or {nodes} at once{spared}."


def proof(is_proved: bool, seconds: float | None) -> str:
    if is_proved or seconds is None:
        return "Each is proved: no other failure of as many links, or nodes, cuts off more."
    return (
        f"The time limit of {amount(seconds)} s ended the search for those marked "
        '<em class="doubt">not proved</em>: another failure may cut off more. '
        "The others are proved."
    )


def definition(network: Network) -> str:
    """When a node is cut off."""
    model = network.model
    if model.sources is not None:
        loses = f"had a {PATHS[model.direction]} and has none now"
    else:
        piece = "largest" if model.importance is None else "most important"
        loses = f"loses its connection to the {piece} remaining piece"
    return f"{loses}, as a failed one does" if model.count_failed else f"still works but {loses}"


def plainly(network: Network) -> str:
    """What the parts that know neither arrows nor groups pass over. It starts with a blank."""
    arrows = ["that links are one-way"] * (network.one_way is not None)
    ignored = " and ".join([*arrows, *["that links fail in groups"] * network.has_groups])
    return ignored and f" This ignores {ignored}."


def reading(graph: Graph) -> str:
    """How the input became this graph: the findings are only as right as that."""
    notes = "; ".join(text(note, 200) for note in graph.notes[:20]) or "as given"
    return f'<p class="aside">How the input was read: {notes}.</p>'


def _with_groups(spot: WeakSpot) -> str:
    if spot.size == 1:
        return "One failed group of links"
    links = f" and {count(len(spot.links), 'link')}" * bool(len(spot.links))
    return f"{count(len(spot.groups), 'group')}{links} that fail together"


def _loss(network: Network, spot: WeakSpot, is_exact: bool) -> str:
    importance, sources = network.model.importance, network.model.sources
    nodes = f"{len(spot.lost):,} of the {network.graph.n:,} nodes"
    origin = "" if sources is None else " from the source" + "s" * (len(sources) > 1)
    bound = "" if is_exact else "at least "
    if importance is None:
        return bound + nodes + origin
    loss = amount(network.model.loss(spot.lost))
    return f"an importance of {bound}{loss} out of {amount(network.total())}{origin}"


def _harms(network: Network) -> str:
    if network.model.importance is not None:
        return "cuts off anything of importance"
    if network.model.sources is not None:
        return "cuts a node off from every source"
    return "splits the network" + " further" * bool(network.component.any())
