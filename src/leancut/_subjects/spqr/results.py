"""How a graph falls apart at its cut vertices and separation pairs."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from functools import cached_property
from typing import Any, NamedTuple, Self

import numpy as np
from numpy.typing import NDArray

from leancut._base.arrays import Indices, Lists, Offsets, distinct, edges_where, frozen
from leancut._base.errors import InputError
from leancut._base.pair_keys import first_halves, packed, second_halves
from leancut._base.public import public
from leancut._base.saved import Reader, Writer, require
from leancut._base.wording import SHOWN, count
from leancut._common.forms.pictures import TreeOfSets
from leancut._common.forms.record import (
    Nested,
    Record,
    RecordReader,
    edge_items,
    flattened,
    label_fields,
)
from leancut._common.forms.vertex_sets import VertexSets
from leancut._graph import (
    Column,
    Features,
    Graph,
    Names,
    Table,
    edge_table,
    graph_of_indices,
    shown_labels,
)
from leancut._graph.checks import whole_number
from leancut._graph.names import listed_names
from leancut._graph.operations import components
from leancut._subjects.lean.results import TreeDecomposition, stated_decomposition

KINDS = Names(tuple("SPRQV"))
SERIES, PARALLEL, RIGID, BRIDGE, VERTEX = range(5)
_MEANINGS = ("cycles", "bonds", "3-connected", "bridges")


@public
class Skeleton(NamedTuple):
    """The edges of one node of an SPQR tree.

    `SPQRTree.skeleton` returns it. Do not construct one yourself. It is a named tuple of these
    three attributes.

    Attributes
    ----------
    real : list of pairs of names
        Edges of the graph. Each lies in one skeleton.
    virtual : list of pairs of names
        Each stands for all that lies beyond one tree edge.
    twins : list of int
        The node at the other end of each of those tree edges.

    Examples
    --------
    >>> tree = spqr_tree([(1, 2), (2, 3), (3, 4), (4, 1), (1, 3)])
    >>> real, virtual, twins = tree.skeleton(tree.kinds.index("P"))
    >>> real, virtual, [tree.kinds[node] for node in twins]
    ([(1, 3)], [(1, 3), (1, 3)], ['S', 'S'])
    """

    real: list[tuple[Any, Any]]
    virtual: list[tuple[Any, Any]]
    twins: list[int]


@public
class SPQRTree(TreeDecomposition):
    """The triconnected components of all blocks, as one tree decomposition.

    `spqr_tree` returns it. Do not construct one yourself.

    A node of the kind "S" is a cycle, "P" is two vertices with parallel edges, "R" is simple and
    3-connected, and "Q" is a bridge. Within a block, neighbours share two vertices. A node "V"
    holds one vertex: a cut vertex, where it joins the blocks, or an isolated one.

    It is a `TreeDecomposition` whose `k` is None, with all the attributes of one. It is no
    container, and is always true.

    Attributes
    ----------
    kinds : tuple of str
    kind_codes : ndarray of uint8
        For each node, the place of its kind in "SPRQV".
    edge_nodes : ndarray of int32
        For each row of `graph.edges`, the node whose skeleton has it.
    blocks : VertexSets
    cut_vertices : frozenset
    graph : Graph
        The graph that it decomposes.

    See Also
    --------
    TreeDecomposition : The other attributes.

    Examples
    --------
    >>> tree = spqr_tree([(1, 2), (2, 3), (3, 4), (4, 1), (1, 3), (4, 5)])
    >>> sorted(tree.kinds), list(tree.separation_pairs()), tree.cut_vertices
    (['P', 'Q', 'S', 'S', 'V'], [frozenset({1, 3})], frozenset({4}))
    """

    graph: Graph
    edge_nodes: Indices
    kind_codes: NDArray[np.uint8]
    _records = ("spqr",)

    def __init__(
        self,
        graph: Graph,
        kind_codes: NDArray[np.uint8],
        parent: Indices,
        begin: Offsets,
        members: Indices,
        edge_nodes: Indices,
    ) -> None:
        super().__init__(graph.names, None, begin, members, parent)
        self._set(graph=graph, kind_codes=kind_codes, edge_nodes=edge_nodes)

    @cached_property
    def kinds(self) -> tuple[str, ...]:
        """For each node "S", "P", "R", "Q" or "V"."""
        return tuple(KINDS.take(self.kind_codes))

    @cached_property
    def cut_vertices(self) -> frozenset[Any]:
        """The vertices that lie in two blocks or more."""
        shared = self.adhesions.indices
        return frozenset(self.names.take(shared.items[shared.begin[:-1][self.adhesion_sizes == 1]]))

    @cached_property
    def blocks(self) -> VertexSets:
        """The maximal sets that no one vertex splits. A bridge is one, an isolated vertex not."""
        bags, count = self.bags.indices, len(self.bags)
        group = components(count, self.edges[self.adhesion_sizes == 2])
        entries = packed(group[bags.owners()], bags.items)
        entries = distinct(entries[self.kind_codes[bags.owners()] != VERTEX])
        begin = np.append(np.flatnonzero(np.diff(first_halves(entries), prepend=-1)), len(entries))
        return VertexSets(self.names, Lists(begin, frozen(second_halves(entries).astype(np.int32))))

    def skeleton(self, i: int) -> Skeleton:
        """The real and the virtual edges of node i."""
        if (i := whole_number(i, "a node's index", 0)) >= len(self.bags):
            raise InputError(f"there is no node {i} among {len(self.bags)}")
        ends, places = self._virtual_ends, self._virtual_at[i]
        real = self.names.pairs(self.graph.edges[self._real_at[i]])
        return Skeleton(real, self.names.pairs(self._poles[places // 2]), ends[places ^ 1].tolist())

    def separation_pairs(self) -> Iterator[frozenset[Any]]:
        """Each pair of vertices whose removal splits a block, once. Long cycles have very many."""
        ends = self._virtual_ends.reshape(-1, 2)
        splits = (self.kind_codes != PARALLEL) | (self._virtual_at.sizes() > 1)
        pairs = np.unique(self._poles[splits[ends].all(axis=1)], axis=0)
        yield from map(frozenset, self.names.pairs(pairs))
        for node in np.flatnonzero((self.kind_codes == SERIES) & (self.bag_sizes > 3)).tolist():
            cycle = self._cycle(node)
            for i, u in enumerate(cycle):
                yield from (frozenset((u, v)) for v in cycle[i + 2 : len(cycle) - (i == 0)])

    def to_networkx(self) -> Any:
        """As for any decomposition, and with the `kind` of each node."""
        tree = super().to_networkx()
        tree.add_nodes_from((i, {"kind": kind}) for i, kind in enumerate(self.kinds))
        return tree

    def table(self) -> Table:
        """A row for each edge of each skeleton, and one for the vertex of a node "V"."""
        bags, m = self.bags.indices, self.graph.m
        lone = np.flatnonzero((self.kind_codes == VERTEX) & (self.bag_sizes > 0))
        ends = [self.graph.edges, self._poles.repeat(2, axis=0)]
        ends.append(bags.items[bags.begin[lone]].repeat(2).reshape(-1, 2))
        nodes = np.concatenate([self.edge_nodes, self._virtual_ends, lone])
        rows = np.argsort(nodes, kind="stable")
        node, (source, target) = nodes[rows], np.concatenate(ends)[rows].T
        has_ends = rows < m + len(self._virtual_ends)
        is_virtual = has_ends & (rows >= m)
        table = {
            "node": Column(node),
            "kind": Column(self.kind_codes[node].astype(np.int32), KINDS),
            "parent": Column(np.append(0, self._parent)[node], filled=node > 0),
            "source": Column(source, self.names),
            "target": Column(target[has_ends], self.names).spread(has_ends),
            "twin": Column(self._virtual_ends[(rows[is_virtual] - m) ^ 1]).spread(is_virtual),
        }
        if labels := shown_labels(self.graph):
            table["label"] = labels.column(rows[rows < m].astype(np.int32)).spread(rows < m)
        return table

    def features(self, graph: Graph) -> Features:
        """What a map shows: each edge of the graph, with its node."""
        kinds = Column(self.kind_codes[self.edge_nodes].astype(np.int32), KINDS)
        edges = edge_table(self.graph, np.arange(self.graph.m, dtype=np.int32))
        return Features.of_rows(graph, {"node": Column(self.edge_nodes), "kind": kinds, **edges})

    def record(self) -> Record:
        begin, edges = self._real_at.begin, self._real_at.items
        lists = {"real_edges": edge_items(self.graph, edges), **label_fields(self.graph, edges)}
        fields = {"kinds": self._kind_column, **super().record().fields}
        return Record("spqr", fields | {key: Nested(begin, items) for key, items in lists.items()})

    def summary(self) -> str:
        cuts = count(len(self.cut_vertices), "cut vertex", "cut vertices")
        lines = [f"{count(len(self.blocks), 'block')}, {cuts}"]
        if len(self.blocks):
            lines.append(f"\n{'kind':>4} {'':11} {'nodes':>11} {'largest':>11}  with the vertices")
        for code, meaning in enumerate(_MEANINGS):
            if len(nodes := np.flatnonzero(self.kind_codes == code)):
                bag = self.bags.indices[nodes[self.bag_sizes[nodes].argmax()]]
                figures = f"{KINDS[code]:>4} {meaning:11} {len(nodes):11,} {len(bag):11,}"
                lines.append(f"{figures}  {listed_names(self.names, bag, SHOWN)}")
        return "\n".join(lines)

    def diagram(self) -> TreeOfSets:
        return super().diagram()._replace(kinds=self._kind_column)

    def __repr__(self) -> str:
        numbers = np.bincount(self.kind_codes, minlength=len(KINDS))
        kinds = ", ".join(f"{kind}={number}" for kind, number in zip(KINDS, numbers, strict=True))
        return f"SPQRTree({kinds}, vertices={len(self.names)})"

    def _cycle(self, node: int) -> list[Any]:
        skeleton, neighbours = self.skeleton(node), defaultdict(list)
        for u, v in skeleton.real + skeleton.virtual:
            neighbours[u].append(v)
            neighbours[v].append(u)
        cycle = [next(iter(neighbours))]
        while len(cycle) < len(neighbours):
            cycle.append(next(v for v in neighbours[cycle[-1]] if v not in cycle[-2:]))
        return cycle

    @property
    def _kind_column(self) -> Column:
        return Column(self.kind_codes.astype(np.int32), KINDS)

    @cached_property
    def _real_at(self) -> Lists:
        return Lists.by_label(self.edge_nodes, len(self.bags))

    @cached_property
    def _virtual_ends(self) -> Indices:
        """The two nodes of each tree edge within a block, in turn."""
        return edges_where(self.edges, self.adhesion_sizes == 2).ravel()

    @cached_property
    def _poles(self) -> Indices:
        """The two vertices that each such tree edge shares."""
        return self.adhesions.indices.take(np.flatnonzero(self.adhesion_sizes == 2)).items.reshape(
            -1, 2
        )

    @cached_property
    def _virtual_at(self) -> Lists:
        """By node, its places in `_virtual_ends`."""
        return Lists.by_label(self._virtual_ends, len(self.bags))

    def _write_parts(self, out: Writer) -> None:
        bags = self.bags.indices
        out.needs_version(3)
        out.part(self.graph)
        out.arrays(bag_begin=bags.begin, bag_vertices=bags.items, parent=self._parent)
        out.arrays(kinds=self.kind_codes, edge_nodes=self.edge_nodes)

    @classmethod
    def _read_parts(cls, saved: Reader) -> Self:
        graph, t = saved.part(Graph), len(parent := saved.parents())
        bags = saved.sets("bag_begin", "bag_vertices", graph.n)
        require(len(bags) == t + 1, "the tree does not have one node for each bag")
        codes = saved.indices("kinds", len(KINDS), t + 1).astype(np.uint8)
        edge_nodes = saved.indices("edge_nodes", t + 1, graph.m)
        return cls(graph, codes, parent, bags.begin, bags.items, edge_nodes)

    @classmethod
    def _read_record(cls, record: RecordReader) -> Self:
        tree = stated_decomposition(record, None)
        kinds, lists = record.field("kinds", list), record.field("real_edges", list)
        if len(kinds) != len(tree.bags) or not all(kind in tuple(KINDS) for kind in kinds):
            raise InputError("'kinds' must have S, P, R, Q or V for each bag")
        if len(lists) != len(tree.bags) or not all(type(edges) is list for edges in lists):
            raise InputError("'real_edges' must have a list of edges for each bag")
        edge_nodes, rows = flattened(lists)
        listed, ids = record.edges(rows)
        assert isinstance(listed, Graph)  # a hypergraph's records have other names
        graph = graph_of_indices(listed.edges[ids], listed.names, multigraph=True)
        bags, codes = tree.bags.indices, KINDS.indices(kinds).astype(np.uint8)
        return cls(
            graph, codes, np.ascontiguousarray(tree.edges[:, 0]), bags.begin, bags.items, edge_nodes
        )
