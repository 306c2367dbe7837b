"""The table of the parts that stay connected, for each number or capacity of failed links."""

from __future__ import annotations

from math import inf

import numpy as np

from leancut._base.arrays import distinct
from leancut._base.wording import amount, count
from leancut._common.drawing.html_text import share
from leancut._graph.checks import as_float
from leancut._subjects.edge_cuts.jobs.cut_tree import gomory_hu_tree
from leancut._subjects.edge_cuts.results.cut_tree import CutTree

from . import wording
from .network import Network

_LEVELS = 12
_PARTS = 12  # in a level's bar


def levels(network: Network, k: float) -> str:
    """A row wherever more parts come apart."""
    if by_capacity := network.graph.weights is not None:
        tree, end, spelled = gomory_hu_tree(network.by_capacity(), k), as_float(k), _capacities
    else:
        end = min(int(k), network.graph.m + 1)
        tree, spelled = gomory_hu_tree(network.by_failures(end), end), _numbers
    steps = distinct(np.append(tree.sizes, 0)).tolist()
    spans = list(zip(steps, [*steps[1:], end], strict=True))
    ignored = ["sources", "importance"] + (["arrows"] if network.one_way is not None else [])
    words = (
        "Two nodes are in one part if they stay connected whichever links fail, up to the "
        f"{'total capacity' if by_capacity else 'number'} in the row. This table ignores "
        f"{', '.join(ignored)} and groups."
    )
    if len(spans) > _LEVELS:
        later = np.linspace(_LEVELS // 2, len(spans) - 1, _LEVELS // 2).astype(int)
        spans = spans[: _LEVELS // 2] + [spans[i] for i in later]
        words += " Some rows are left out."
    titles = [
        "Failed capacity" if by_capacity else "Failed links",
        "Parts",
        "Nodes in the largest",
        "",
    ]
    rows = ([spelled(low, high), *_parts(tree, high)] for low, high in spans)
    return f'<p class="aside">{words}</p>{wording.table("levels", titles, rows)}'


def _parts(tree: CutTree, below: float) -> list[str]:
    sizes = np.sort(tree.components(min(below, tree.k or inf)).sizes)[::-1]
    n, largest = len(tree.nodes), int(sizes[0])
    bar = "".join(
        f'<i style="width:{size / n:.2%}" title="{count(size, "node")}"></i>'
        for size in sizes[:_PARTS].tolist()
        if size == largest or (size > 1 and 200 * size > n)
    )
    in_largest = f"{largest:,} <small>{share(largest, n)}</small>"
    return [f"{len(sizes):,}", in_largest, f'<div class="bar">{bar}</div>']


def _numbers(low: float, below: float) -> str:
    return amount(low) + (f" to {amount(below - 1)}" if below - 1 > low else "")


def _capacities(low: float, below: float) -> str:
    return amount(low) + (" or more" if below == inf else f" to under {amount(below)}")
