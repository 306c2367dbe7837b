"""The fewest new edges after which no one vertex splits a graph of three vertices or more.

It meets the bound of Eswaran and Tarjan (1976). See docs/internals/repair.md.
"""

from __future__ import annotations

import numpy as np

from leancut import _core
from leancut._base.arrays import Indices, Integers, Lists, Mask, edges_where
from leancut._graph.operations import components, touches

from ..results.cuts import Cuts, runs_of_labels


class Blocks:
    """Vertices go by their places in a depth-first order."""

    def __init__(self, n: int, edges: Indices) -> None:
        self.order, self.parent, low = _core.depth_first_forest(n, edges, 0)
        self.n, self.edges = n, np.argsort(self.order).astype(np.int32)[edges]
        is_root, places = self.parent < 0, np.arange(n, dtype=np.int32)
        self.component = is_root.cumsum() - 1
        is_head = ~is_root & (low >= self.parent)
        """Whether it is the first of a block, after the vertex that the block hangs on."""
        tree = np.column_stack([places, self.parent])
        self.block = components(n, edges_where(tree, ~is_root & ~is_head))
        """That of the edge to its parent. A root has a number to itself."""
        heads = np.flatnonzero(is_head)
        self.pieces = np.bincount(self.parent[heads], minlength=n) + ~is_root
        """What is left of its component without it."""
        self.top = np.full(n, -1)
        self.top[self.block[heads]] = self.parent[heads]
        # A block's members are its own vertices, and the one that it hangs on.
        own = np.flatnonzero(~is_root | (self.pieces == 0))
        blocks, members = self.block[np.r_[own, heads]], np.r_[own, self.parent[heads]]
        is_cut = self.pieces[members] > 1
        self.cut_count = np.bincount(blocks[is_cut], minlength=n)
        self.cut_vertex = np.full(n, -1)
        self.cut_vertex[blocks[is_cut]] = members[is_cut]
        is_outer = ~is_cut & (self.cut_count[blocks] < 2)
        self.outer_blocks, numbers = np.unique(blocks[is_outer], return_inverse=True)
        """Those with one cut vertex or none."""
        self.outer = np.full(n, -1)
        """The number of its outer block, if it is in one and is no cut vertex."""
        self.outer[members[is_outer]] = numbers

    def ends(self) -> tuple[Integers, Integers]:
        """The first and the last such vertex of each outer block."""
        runs = runs_of_labels(self.outer, len(self.outer_blocks))
        return runs.items[runs.begin[:-1]], runs.items[runs.begin[1:] - 1] - 1

    def pieces_without(self, is_gone: Mask) -> Indices:
        return components(self.n, edges_where(self.edges, ~is_gone))


def biconnecting_edges(n: int, edges: Indices) -> tuple[Indices, Indices, Cuts]:
    """The new edges, and the order and the cuts that prove their number."""
    blocks = Blocks(n, edges)
    chain = blocks.order[_chain(blocks)]
    joined = Blocks(n, np.concatenate([edges, chain])) if len(chain) else blocks
    new = np.concatenate([chain, joined.order[_across_the_centre(joined)]])
    return np.sort(new), blocks.order, _proof(blocks, len(new))


def _chain(blocks: Blocks) -> Integers:
    """Joins the components in a row, at two outer blocks of each, or twice at its only one."""
    first, last = blocks.ends()
    outer = Lists.by_label(blocks.component[first], int(blocks.component[-1]) + 1)
    return np.column_stack(
        [last[outer.items[outer.begin[1:-1] - 1]], first[outer.items[outer.begin[1:-1]]]]
    )


def _across_the_centre(blocks: Blocks) -> Integers:
    """Joins the outer blocks of a connected graph in pairs that lie in different branches."""
    if len(leaves := blocks.ends()[0]) < 2:
        return np.empty((0, 2), dtype=np.int32)
    below = _core.subtree_sums(blocks.parent[1:], np.bincount(leaves, minlength=blocks.n))
    centre = int(np.flatnonzero(2 * below > len(leaves))[-1])
    branch = blocks.pieces_without(touches(blocks.edges, np.arange(blocks.n) == centre))[leaves]
    is_vertex = blocks.pieces[centre] > 1 and 2 * np.bincount(branch).max() <= len(leaves)
    if not is_vertex:  # then the centre is a block
        number = blocks.block[max(centre, 1)]
        is_member = blocks.block == number
        is_member[blocks.top[number]] = True
        branch = blocks.pieces_without(is_member[blocks.edges].all(axis=1))[leaves]
    labels, numbers = np.unique(branch, return_inverse=True)
    branches = Lists.by_label(numbers, len(labels))
    ends = branches.sizes()
    count = max((len(leaves) + 1) // 2, (len(ends) - 1) * int(is_vertex))
    ends[np.argsort(ends, kind="stable")[: 2 * count - len(leaves)]] += 1
    pairs = _connected_pairing(ends) if is_vertex else _pairing(ends)
    # A branch hands out its leaves in turn.
    order = np.argsort(owners := pairs.ravel(), kind="stable")
    turn = np.empty_like(order)
    turn[order] = np.arange(len(order)) - (ends.cumsum() - ends)[owners[order]]
    chosen: Integers = branches.items[branches.begin[owners] + turn % branches.sizes()[owners]]
    return leaves[chosen].reshape(-1, 2)


def _pairing(degrees: Integers) -> Integers:
    """Pairs without loops that have these degrees. None may be over half of their sum."""
    return np.arange(len(degrees)).repeat(degrees).reshape(2, -1).T


def _connected_pairing(degrees: Integers) -> Integers:
    """A tree, in which the inner nodes form a path, and a pairing of the ends that are left."""
    spare = int(degrees.sum()) // 2 - (len(degrees) - 1)
    filled = np.minimum(np.minimum(degrees - 1, spare).cumsum(), 2 * spare)
    in_tree = degrees - (left := np.diff(filled, prepend=0))
    inner, tips = np.flatnonzero(in_tree > 1), np.flatnonzero(in_tree == 1)
    if not len(inner):
        return np.vstack([tips, _pairing(left)])
    path = np.column_stack([inner[:-1], inner[1:]])
    slots = (in_tree - np.bincount(path.ravel(), minlength=len(degrees)))[inner]
    return np.vstack([path, np.column_stack([tips, inner.repeat(slots)]), _pairing(left)])


def _proof(blocks: Blocks, count: int) -> Cuts:
    """The pieces around the worst cut vertex if those need so many, and else the outer blocks."""
    worst = int(blocks.pieces.argmax())
    if blocks.pieces[worst] + blocks.component[-1] - 1 == count:
        piece = blocks.pieces_without(touches(blocks.edges, np.arange(blocks.n) == worst))
        piece = piece - (piece > piece[worst]) - 1
        piece[worst], anchor = -1, int(worst == 0)
        runs = runs_of_labels(piece, count)
        failed = Lists(np.arange(count + 1), np.full(count, worst, dtype=np.int32))
        return Cuts.alike(runs, runs.items[runs.begin[:-1]], anchor, failed)
    first, cut = blocks.ends()[0], blocks.cut_vertex[blocks.outer_blocks]
    failed = Lists(np.arange(len(cut) + 1), cut.astype(np.int32)).where(cut >= 0)
    return Cuts.alike(runs_of_labels(blocks.outer, len(cut)), first, np.roll(first, 1), failed)
