#include "graph/ways.hpp"

namespace leancut {

Ways ways_to(const Adjacency& graph, Index root, Index most, Monitor& monitor) {
  assert(is_below(root, graph.size()));
  Ways ways{Array<Index>(graph.size(), kNone), Array<Index>(graph.size())};
  auto& [next, order, depth, width] = ways;
  Flags seen(graph.size(), false);
  seen[order[0] = root] = true;
  Index count = 1;
  for (Index i = 0, level_end = 1; i < count && std::max(depth, width) <= most; ++i) {
    if (i == level_end) ++depth, width = std::max(width, (level_end = count) - i);
    if (i + 16 < count) graph.prefetch_ahead(order[i + 16], order[i + 8]);
    for (const Index v : graph.neighbours(order[i])) {
      if (!std::exchange(seen[v], true)) next[order[count++] = v] = order[i];
    }
    monitor.tick(graph.degree(order[i]) + 1);
  }
  for (Index v = 0; count < graph.size(); ++v) {
    if (!seen[v]) order[count++] = v;
  }
  return ways;
}

}  // namespace leancut
