#include "graph/repeats.hpp"

#include <algorithm>
#include <numeric>

namespace leancut {
namespace {

Index lower(Edge edge) { return std::min(edge.u, edge.v); }
Index upper(Edge edge) { return std::max(edge.u, edge.v); }

// Sorted lists are common, and one sequential pass shows that they hold no repeat.
bool strictly_sorted(std::span<const Edge> edges) {
  const auto key = [](Edge edge) { return std::int64_t{lower(edge)} << 32 | upper(edge); };
  return std::ranges::adjacent_find(edges, std::greater_equal{}, key) == edges.end();
}

}  // namespace

Array<Index> first_copies(const EdgeList& graph, Monitor& monitor) {
  if (strictly_sorted(graph.edges)) return {};

  // Group the edges by their lower end, keeping their order.
  struct Entry {
    Index upper, edge;
  };
  Array<Index> end(graph.n, 0);
  monitor.each(graph.m(), [&](Index e) { ++end[lower(graph.edges[e])]; });
  std::exclusive_scan(end.begin(), end.end(), end.begin(), 0);
  Array<Entry> entries(graph.m());
  monitor.each(graph.m(), [&](Index e) {
    entries[end[lower(graph.edges[e])]++] = {upper(graph.edges[e]), e};
  });

  Array<Index> first, seen_at(graph.n, kNone);
  monitor.each(graph.n, [&](Index v) {
    const Index begin = v ? end[v - 1] : 0;
    for (Index i = begin; i < end[v]; ++i) {
      Index& seen = seen_at[entries[i].upper];
      if (seen < begin) {
        seen = i;
        continue;
      }
      if (first.empty()) {
        first.resize(graph.m());
        std::iota(first.begin(), first.end(), 0);
      }
      first[entries[i].edge] = entries[seen].edge;
    }
    monitor.tick(end[v] - begin);
  });
  return first;
}

}  // namespace leancut
