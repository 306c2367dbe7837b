"""NetworkX, with its default flow algorithms."""

from __future__ import annotations

import networkx as nx
import numpy as np

from ..answers import Answer, Integers, Tree, Weights


def components(n: int, edges: Integers, k: int) -> list[set[int]]:
    return list(nx.k_edge_components(graph_of(n, edges), k))


def tree(n: int, edges: Integers) -> nx.Graph:
    return nx.gomory_hu_tree(graph_of(n, edges, capacity=1))


def connectivity(n: int, edges: Integers) -> int:
    return nx.edge_connectivity(graph_of(n, edges))


def vertex_connectivity(n: int, edges: Integers) -> int:
    return nx.node_connectivity(graph_of(n, edges))


def count_separators(n: int, edges: Integers) -> int:
    return len(list(nx.all_node_cuts(graph_of(n, edges))))


def top_level(n: int, edges: Integers) -> int:
    return max(nx.k_components(graph_of(n, edges)))


def new_edges(n: int, edges: Integers, k: int) -> int:
    return len(list(nx.k_edge_augmentation(graph_of(n, edges), k)))


def cost_of_plan(n: int, edges: Integers, pairs: Integers, lengths: Weights, k: int) -> Weights:
    """And no bound. It adds no parallel edge, so it gets each old edge in two halves."""
    halves = np.column_stack([edges.ravel(), np.arange(n, n + len(edges)).repeat(2)])
    offers = dict(zip(map(tuple, pairs.tolist()), lengths.tolist(), strict=True))
    plan = nx.k_edge_augmentation(graph_of(n + len(edges), halves), k, offers)
    return np.array([sum(offers[min(pair), max(pair)] for pair in plan), 0])


def plain(result: list[set[int]] | nx.Graph | Weights | int) -> Answer:
    if isinstance(result, list):
        label = {vertex: i for i, members in enumerate(result) for vertex in members}
        return np.array([label[vertex] for vertex in sorted(label)])
    if isinstance(result, nx.Graph):
        return Tree.full(np.array(list(result.edges(data="weight"))))
    return result


def graph_of(n: int, edges: Integers, **attributes: int) -> nx.Graph:
    graph = nx.empty_graph(n)
    graph.add_edges_from(edges.tolist(), **attributes)
    return graph
