"""Main lemma 5: tangle-unbreakable torsos.

Takes the result of main lemma 4. Splits each torso along doubly well-linked separations until none
of order < k tells two of its tangles apart. The links stay mixed-k-well-linked.

If a separation does, then so does a *connchip*: an internally connected set of order < k that is
well-linked, and whose complement is well-linked and has no fewer vertices. So it is enough to split
those off, and they are small.
"""

from __future__ import annotations

from collections.abc import Collection

from .chipping import chip_away
from .linkedness import witness_outside, witness_within
from .superbranch import Superbranch, Torso
from .tracing import note


def make_tangle_unbreakable(tree: Superbranch, k: int) -> None:
    waiting = list(tree.torsos)
    while waiting:
        torso = waiting.pop()
        if len(torso.edges) > 3 and not torso.is_clique():
            size = min(torso.bound - 1, (len(torso.incident) + k - 1) // 2)
            links = chip_away(tree, torso, k - 1, size, is_connchip)
            waiting += (tree.links[link][0] for link in links)


def is_connchip(torso: Torso, part: Collection[int]) -> bool:
    """For a small, internally connected set of order < k."""
    if not 2 <= len(part) <= len(torso.edges) - 2:
        return False
    order = len(torso.border(part))
    if 2 * len(torso.vertices(part)) > len(torso.incident) + order:
        return False
    if witness_outside(torso, part, order, torso.bound) or witness_within(torso, part, order):
        return False
    note("connchip")
    return True
