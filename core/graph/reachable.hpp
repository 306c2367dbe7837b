// What some vertices reach along arcs.
#pragma once

#include "graph/edge_list.hpp"
#include "support/counting_sort.hpp"

namespace leancut {

// Each edge leads from u to v only.
inline Flags reachable(const EdgeList& arcs, std::span<const Index> starts, Monitor& monitor) {
  const Lists heads = group_by_key(arcs.n, [&](auto add) {
    monitor.each(arcs.m(), [&](Index a) { add(arcs.edges[a].u, arcs.edges[a].v); });
  });
  Flags is_reached(arcs.n, false);
  Array<Index> queue;
  const auto reach = [&](std::span<const Index> vertices) {
    for (const Index v : vertices) {
      if (!std::exchange(is_reached[v], true)) queue.push_back(v);
    }
    monitor.tick(length(vertices) + 1);
  };
  reach(starts);
  for (Index done = 0; done < length(queue); ++done) reach(heads[queue[done]]);
  return is_reached;
}

}  // namespace leancut
