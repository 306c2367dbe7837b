#pragma once

#include "graph/edge_list.hpp"
#include "support/monitor.hpp"

namespace leancut {

// By vertex, the total weight of its edges.
inline Array<Weight> weighted_degrees(const EdgeList& graph, Monitor& monitor) {
  Array<Weight> degree(graph.n, 0);
  monitor.each(graph.m(), [&](Index e) {
    for (const Index v : {graph.edges[e].u, graph.edges[e].v}) degree[v] += graph.weight(e);
  });
  return degree;
}

}  // namespace leancut
