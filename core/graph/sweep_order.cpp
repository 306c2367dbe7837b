#include "graph/sweep_order.hpp"

#include "graph/regions.hpp"
#include "graph/traversal.hpp"

namespace leancut {

constexpr Index kLeastSampled = 1024;  // vertices

bool numbers_follow_edges(const Adjacency& graph) {
  constexpr Index kSoon = 16, kMostStrays = 8;  // one in so many
  Index lead = 0;
  for (Index v = 0; v < graph.size(); v += (graph.size() / 251) | 1) {
    const auto is_just_before = [v](Index w) { return w < v && v - w <= kSoon; };
    lead += std::ranges::any_of(graph.neighbours(v), is_just_before) ? 1 : 1 - kMostStrays;
  }
  return lead > 0;
}

Array<Index> sweep_order(const Adjacency& graph, Monitor& monitor) {
  if (graph.size() < kLeastSampled ||
      !(numbers_follow_edges(graph) || is_small_world(graph, monitor))) {
    return preorder(graph, 0, monitor);
  }
  Array<Index> order(graph.size());
  std::iota(order.begin(), order.end(), 0);
  return order;
}

bool is_small_world(const Adjacency& graph, Monitor& monitor) {
  const Index n = graph.size(), region_size = std::min(n / 32, 1 << 12);
  return n < kLeastSampled || RegionGrower(graph, region_size, monitor).is_small_world();
}

}  // namespace leancut
