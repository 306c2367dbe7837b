"""Lower bounds that need no samples: a vertex is down if it fails, or if all its edges do."""

from __future__ import annotations

import numpy as np

from leancut._base.arrays import Reals

from .states import States


def least_figures(states: States) -> Reals:
    network, n = states.network, states.network.n
    of_edges, own, of_groups = np.split(states.fails, np.cumsum([len(network.ends), n]))
    alone = np.ones(n)
    np.multiply.at(alone, network.ends.ravel(), of_edges.repeat(2))
    if network.sources is None:
        alone *= _outweighed(states, of_edges, own, of_groups)
    else:
        alone[network.sources] = 0
    lost = (1 - own) * alone + own * network.model.count_failed
    down = np.where(network.at_stake, own + (1 - own) * alone, 1)
    return np.concatenate([[lost[states.worth > 0].max(initial=0), lost @ states.worth], down])


def _outweighed(states: States, of_edges: Reals, own: Reals, of_groups: Reals) -> Reals:
    """By vertex, the probability that the heaviest edge of its component works, and outweighs it.

    It is 0 for the ends of that edge. For the others, it is independent of their own edges.
    """
    network, ends = states.network, states.network.ends
    works = (1 - of_edges) * (1 - own[ends]).prod(axis=1) * (ends[:, 0] != ends[:, 1])
    np.multiply.at(works, network.groups.items, 1 - of_groups[network.groups.owners()])
    component = network.before[ends[:, 0]]
    order = np.lexsort((-works, -states.units[ends].sum(axis=1), component))
    heaviest = order[np.diff(component[order], prepend=-1) != 0]
    of_components = np.zeros(network.n)
    of_components[component[heaviest]] = works[heaviest]
    chances = of_components[network.before]
    chances[ends[heaviest]] = 0
    return chances
