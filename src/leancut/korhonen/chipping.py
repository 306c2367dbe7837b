"""The loop that main lemmas 5 and 7 share: split small sets off a torso until none is left."""

from __future__ import annotations

from collections import deque
from collections.abc import Callable, Collection

from .local_search import local_sets
from .superbranch import Superbranch, Torso


def chip_away(
    tree: Superbranch,
    torso: Torso,
    order: int,
    size: int,
    is_chip: Callable[[Torso, Collection[int]], bool],
    stop_at: int = -1,
) -> list[int]:
    """Split off chips among the internally connected sets of at most this order and size.

    A chip must have an inner vertex. If it has no new hyperedge, it must have been a chip before
    the splits. Ends early when the torso has at most `stop_at` vertices. Returns the new links.
    """
    made = tree.fold_twins(torso)
    new: deque[int] = deque()

    def split_around(seed: Collection[int], pinned: Collection[int]) -> bool:
        for part in local_sets(torso, seed, order, size, pinned=pinned):
            if is_chip(torso, part):
                links = [tree.split(torso, part), *tree.fold_twins(torso)]
                new.extend(links)
                made.extend(links)
                return True
        return False

    cleared: set[int] = set()  # each is an inner vertex of no chip without a new hyperedge
    for v in list(torso.incident):
        if len(torso.incident) <= stop_at:
            break
        if v in torso.incident and not split_around(torso.incident[v], cleared):
            cleared.add(v)
    while new and len(torso.incident) > stop_at:
        if (edge := new.popleft()) in torso.edges:
            split_around([edge], ())
    return made
