"""Short links that help."""

from __future__ import annotations

import numpy as np

from leancut import _core
from leancut._base.arrays import Indices
from leancut._base.pair_keys import edge_keys
from leancut._graph.operations import distinct_pairs, touches

from ..results.choice import Priced
from ..results.cuts import Cuts
from .coordinates import Sites
from .cut_rows import CutRows
from .network import Network
from .weak_cuts import exposed, weak_cuts

_CUTS_PER_ROUND = 200


def near_offers(network: Network, sites: Sites, count: int) -> Priced:
    """Each vertex's nearest, and the shortest links across any cut that those leave too small."""
    pairs = _helpful(network, network.place[sites.nearest(count)])
    by_place = Sites(sites.points[network.order], sites.is_geographic)
    while len(cuts := weak_cuts(network, pairs, np.ones(len(pairs)))):
        pairs, before = np.concatenate([pairs, _across(network, cuts, by_place, pairs)]), len(pairs)
        if len(pairs) == before:
            break
    return Priced(np.sort(network.order[pairs]), by_place.distances(pairs))


def _helpful(network: Network, pairs: Indices) -> Indices:
    """Those that some cut below k may part."""
    if network.is_plain:
        part = _core.edge_components(*network.as_multigraph(), network.k)
        return pairs[np.not_equal(*part[pairs].T)]
    may_be_cut_off = np.bincount(network.sources, minlength=network.n) == 0
    may_be_cut_off[0] = False
    return pairs[touches(pairs, exposed(network, pairs[:0], may_be_cut_off))]


def _across(network: Network, cuts: Cuts, sites: Sites, known: Indices) -> Indices:
    """For each cut, some of the shortest pairs that are not offered yet."""
    placed, demands, found = sites.placed, CutRows(network).demands(cuts), [known[:0]]
    keys = edge_keys(known)
    for i in np.argsort(cuts.sizes(), kind="stable"):
        is_inside = cuts.runs[i].searchsorted(placed, side="right") % 2 == 1
        inside, outside = placed[is_inside], np.setdiff1d(placed[~is_inside], cuts.failed[i])
        if not (len(inside) and len(outside)):
            continue
        small, large = sorted((inside, outside), key=len)
        pairs = distinct_pairs(*sites.nearest_to(small, large, 2 * network.k).T)
        pairs = pairs[~np.isin(edge_keys(pairs), keys)]
        if len(pairs):
            found.append(pairs[np.argsort(sites.distances(pairs))[: 3 * int(demands[i])]])
        if len(found) > _CUTS_PER_ROUND:
            break
    return distinct_pairs(*np.concatenate(found).T)
