"""rustworkx, which has a global minimum cut and no flows."""

from __future__ import annotations

import rustworkx as rx

from ..answers import Answer, Integers, Weights


def global_cut(n: int, edges: Integers, weights: Weights) -> tuple[float, rx.NodeIndices]:
    graph = rx.PyGraph(node_count_hint=n, edge_count_hint=len(edges))
    rows = zip(*edges.T.tolist(), weights.tolist(), strict=True)
    graph.extend_from_weighted_edge_list(list(rows))
    return rx.stoer_wagner_min_cut(graph, weight_fn=float)


def plain(result: tuple[float, rx.NodeIndices]) -> Answer:
    return result[0]
