"""Minimum cuts between given vertices, or sets of them."""

from __future__ import annotations

from math import inf
from typing import Any

import numpy as np

from leancut._base.arrays import first_item
from leancut._base.errors import InputError
from leancut._base.messages import mention, phrase
from leancut._base.public import public
from leancut._common.arguments import (
    GraphLike,
    as_any_graph,
    as_graph,
    as_vertex_set,
    as_vertex_weights,
    check_choice,
)
from leancut._graph import AnyGraph, Graph, Hypergraph
from leancut._graph.checks import check_bound, settle_bound
from leancut._input.table_reader import is_table, open_table
from leancut._input.tables.side_kinds import VERTEX_WEIGHTS, read_vertex_numbers

from ..results.cut_search import CutSearch
from ..results.set_cut import SetCut, SetCutSearch, SetPair
from .flows import flow_of_sets
from .global_cut import minimum_edge_cut
from .paths import disjoint_paths
from .zero_edges import Carriers


@public
def minimum_cut(
    g: GraphLike | Hypergraph,
    sources: Any,
    targets: Any,
    k: float | None = None,
    *,
    remove: str = "edges",
    vertex_weights: Any = None,
) -> SetCut | None:
    """A lightest set of edges, or of other vertices, that parts the sources from the targets.

    Of all such cuts it is the nearest to the sources. It is empty if no path joins the two sets.
    It holds an edge or a vertex of weight 0 only if it would leak without it. Loops make no
    difference, and each parallel edge counts. A hypergraph's cut has hyperedges.

    Parameters
    ----------
    g : GraphLike or Hypergraph
        A `Graph`, anything that `Graph` takes, the path of a file, or edges in chunks.
    sources, targets : vertex name, or collection of them
        A tuple or frozenset that names a vertex is that vertex, and else a collection.
    k : int or float, optional
        Only a cut of size < k is wanted. With weights it need not be whole.
    remove : {"edges", "vertices"}, default "edges"
        What the cut consists of. The edges' weights make no difference to a cut of vertices.
    vertex_weights : mapping from names to numbers, frame or path, optional
        What it costs to remove a vertex: 1 where none is given, and infinity if it cannot be.

    Returns
    -------
    SetCut or None
        None if no cut has a size < k, or if only infinite weights could part the sets.

    Raises
    ------
    LeancutError
        If `g` is no graph or hypergraph, a name is no vertex, a set is empty, or the sets overlap.
        Also if an edge joins them, and only vertices may be removed.

    See Also
    --------
    all_minimum_cuts : Every such cut of edges.
    disjoint_paths : The paths of the flow too, between two vertices.
    gomory_hu_tree : Minimum cuts for many pairs.
    minimum_edge_cut : The smallest cut of the whole graph.

    Notes
    -----
    The cut comes from a maximum flow, by Hochbaum's pseudoflow method [1]_, and one search of the
    graph. The flow stops when it reaches k.

    The method has no near-linear bound, but usually takes little more than linear time. It is
    slowest where a large flow fills a wide mesh.

    References
    ----------
    .. [1] D. S. Hochbaum, "The Pseudoflow Algorithm: A New Algorithm for the Maximum-Flow Problem",
       Operations Research 56, 2008.

    Examples
    --------
    >>> grid = Graph([("plant", "a"), ("plant", "b"), ("a", "town"), ("b", "town"), ("b", "farm")],
    ...              weights=[0.5, 0.2, 0.1, 0.4, 0.3])
    >>> cut = minimum_cut(grid, "plant", ["town", "farm"])
    >>> cut, sorted(cut.sides[0])
    (Cut(size=0.3, edges=[('plant', 'b'), ('a', 'town')]), ['a', 'plant'])
    >>> minimum_cut(grid, "plant", "town", remove="vertices", vertex_weights={"a": 2.5})
    Cut(size=3.5, vertices=['a', 'b'], edges=[])
    """
    check_choice(mention("remove"), remove, "edges", "vertices")
    if vertex_weights is not None and remove == "edges":
        raise InputError(
            phrase("{vertex_weights} are for a cut of vertices: pass {remove='vertices'}")
        )
    k = None if k is None else check_bound(k)
    graph = as_any_graph(g, k if vertex_weights is None else None)
    if k is not None:
        k = settle_bound(k, graph.weights is not None or vertex_weights is not None)
    pair = set_pair(graph, sources, targets, remove == "vertices", vertex_weights)
    return cut_of_sets(graph, pair, None if k == inf else k)


def set_pair(
    graph: AnyGraph, sources: Any, targets: Any, removes_vertices: bool, vertex_weights: Any = None
) -> SetPair:
    pair = SetPair(as_vertex_set(sources, graph, "source"), as_vertex_set(targets, graph, "target"))
    is_source = np.zeros(graph.n, dtype=bool)
    is_source[pair.sources] = True
    if len(both := pair.targets[is_source[pair.targets]]):
        name = graph.names.full_name(int(both.min()))
        raise InputError(f"a cut needs two different ends, but {name!r} is a source and a target")
    if not removes_vertices:
        return pair
    _require_no_edge_between(as_graph(graph), pair)
    if is_table(vertex_weights):
        table = open_table(vertex_weights, graph, "vertex_weights")
        vertex_weights = read_vertex_numbers(table, VERTEX_WEIGHTS)
    return pair._replace(costs=as_vertex_weights(vertex_weights, graph, mention("vertex_weights")))


def cut_of_sets(graph: AnyGraph, pair: SetPair, k: float | None) -> SetCut | None:
    if isinstance(graph, Graph) and pair.costs is None:
        carriers = Carriers(graph)
        if (cut := flow_of_sets(carriers.graph, pair, k).cut) is None:
            return None
        return SetCut(graph, pair, carriers.cut(cut[0], pair.sources, pair.targets))
    if (cut := flow_of_sets(graph, pair, k).cut) is None:
        return None
    return SetCut(graph, pair, cut[1] - graph.n if isinstance(graph, Hypergraph) else cut[1])


def search_sets(graph: AnyGraph, pair: SetPair, k: float | None) -> SetCutSearch:
    return SetCutSearch.of(graph, k, pair, cut_of_sets(graph, pair, k))


def search_cut(
    graph: AnyGraph, k: float | None, between: tuple[Any, Any] | None, removes_vertices: bool
) -> CutSearch:
    """A minimum cut between two vertices, or else of the whole graph.

    One that removes vertices also has the edges between the two, as that of disjoint paths.
    """
    if between is None:
        cut = minimum_edge_cut(graph, k)
    elif removes_vertices:
        cut = disjoint_paths(as_graph(graph), *between, k, disjoint="vertex").cut
    else:
        cut = minimum_cut(graph, [between[0]], [between[1]], k)
    return CutSearch(graph, k, between, cut, removes_vertices)


def _require_no_edge_between(graph: Graph, pair: SetPair) -> None:
    role = np.zeros(graph.n, dtype=np.int8)
    role[pair.sources], role[pair.targets] = 1, -1
    if (
        edge := first_item(graph.edges[role[graph.edges[:, 0]] * role[graph.edges[:, 1]] < 0])
    ) is not None:
        source, target = graph.names.full_names(edge[np.argsort(-role[edge])])
        raise InputError(
            f"an edge joins the source {source!r} to the target {target!r}, "
            "so no cut of other vertices can part them"
        )
