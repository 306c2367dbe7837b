"""The caller's candidates, and whether they are enough."""

from __future__ import annotations

from math import inf
from typing import Any

import numpy as np

from leancut._base.arrays import first_true
from leancut._base.errors import InputError, InputTypeError, UnknownVertexError
from leancut._base.messages import phrase
from leancut._base.wording import SHOWN, count
from leancut._graph import Graph, Listing, Names
from leancut._graph.adapters.pair_values import refuse_other_order
from leancut._graph.names import listed_names
from leancut._graph.weights import checked_weights
from leancut._input.table_reader import is_table, open_table
from leancut._input.tables.side_kinds import read_candidates

from ..results.choice import Priced
from .coordinates import Sites
from .cut_rows import Crossings, CutRows
from .network import Network
from .weak_cuts import weak_cuts


def checked_offers(graph: Graph, candidates: Any, costs: Any) -> Priced:
    if is_table(candidates):
        candidates, listed = read_candidates(open_table(candidates, graph, "candidates"))
        if listed is not None and costs is not None:
            raise InputError("the table of candidates has costs already: leave out costs")
        costs = costs if listed is None else listed
    if hasattr(candidates, "columns") or (
        hasattr(candidates, "items") and not hasattr(candidates, "data")
    ):
        raise InputTypeError(
            phrase("{candidates} must be pairs of vertices, with their costs in a list of its own")
        )
    try:
        pairs = graph.names.index_pairs(candidates)
    except UnknownVertexError as error:
        raise UnknownVertexError(f"the candidates' end {error}") from None
    refuse_other_order(costs, Listing(pairs, graph.names), "costs")
    prices = (
        np.ones(len(pairs), dtype=np.int64)
        if costs is None
        else checked_weights(costs, len(pairs), "candidate")
    )
    if (place := first_true(prices == inf)) is not None:
        raise InputError(f"candidate {place} has an infinite cost: leave it out")
    return Priced(np.array(pairs), np.array(prices))


def require_enough(network: Network, names: Names, offers: Priced, sites: Sites | None) -> None:
    """The error names the smallest side that all offers together leave at risk."""
    pairs = network.place[offers.pairs[np.not_equal(*offers.pairs.T)]]
    if not len(cuts := weak_cuts(network, pairs, np.ones(len(pairs)))):
        return
    sizes = cuts.sizes()
    if not len(network.sources):
        sizes = np.minimum(sizes, network.n - cuts.failed.sizes() - sizes)
    cut = cuts.take(np.array([sizes.argmin()]))
    is_named = cut.depths(network.n) > 0
    if is_named.sum() > sizes.min():
        is_named = ~is_named
        is_named[cut.failed.items] = False
    side = np.sort(network.order[is_named])
    failed, groups, down = network.order[cut.failed.items], len(cut.groups.items), ""
    if len(failed):
        down += f" and without {{{listed_names(names, failed, SHOWN)}}}"
    if groups:
        down += f" and without {count(groups, 'group')}"
    wanted = network.k - len(failed) - groups
    found = wanted - int(CutRows(network).demands(cut)[0]) + len(Crossings(pairs).of(cut).items)
    message = (
        f"the candidates are not enough: with all of them{down}, the "
        f"cut around {{{listed_names(names, side, 2 * SHOWN)}}} has {count(found, 'edge')}, "
        f"not {wanted}"
    )
    if sites is not None and len(lost := np.setdiff1d(side, sites.placed)):
        have = "has" if len(lost) == 1 else "have"
        message += f", since {{{listed_names(names, lost, SHOWN)}}} {have} no coordinates"
        raise InputError(message + phrase(": pass {positions}"))
    raise InputError(message)
