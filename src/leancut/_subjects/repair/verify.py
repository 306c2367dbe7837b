"""Registers the check of a plan."""

from __future__ import annotations

from functools import partial

import numpy as np

from leancut._base.arrays import Indices
from leancut._common.checks.registry import checker
from leancut._common.checks.verification import Verification
from leancut._graph import AnyGraph
from leancut._graph.any_graph import only_graph

from .checks.plan import check_augmentation
from .checks.safety import Setting
from .jobs.network import Network
from .jobs.weak_cuts import exposing_cuts
from .results.augmentation import Augmentation
from .results.cuts import Cuts


@checker(Augmentation, edges=None)
def _plan(source: AnyGraph, plan: Augmentation, _: float) -> Verification:
    return check_augmentation(only_graph(source), plan, partial(_expose, plan.remove))


def _expose(remove: str, setting: Setting, new: Indices, listed: Indices) -> tuple[Indices, Cuts]:
    known = setting.network
    ends, rows = known.ends.astype(np.int32), (known.is_protected, known.one_way, known.groups)
    network = Network(setting.n, ends, setting.k, remove, setting.model, *rows)
    places = np.sort(network.place[listed])
    return network.order, exposing_cuts(
        network, network.place[new], places[network.is_target[places]]
    )
