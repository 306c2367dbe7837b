// An order in which to turn vertices into sinks, so that their flows are short.
#pragma once

#include "graph/adjacency.hpp"

namespace leancut {

// Neighbours are close in it, if the graph allows that. It is that of the vertices' numbers, unless
// a depth-first search does much better. O(n + m).
Array<Index> sweep_order(const Adjacency& graph, Monitor& monitor);

// Calls body(v) from the start to the end of the order, and then for the rest, each time next to
// earlier vertices: onwards from the beginning if the order closes into a ring, and else back to
// it.
template <class Body>
void outward_from(Index start, std::span<const Index> order, const Adjacency& graph, Body body) {
  const auto middle = std::ranges::find(order, start);
  std::for_each(middle, order.end(), body);
  if (std::ranges::count(graph.neighbours(order.back()), order.front()) > 0) {
    std::for_each(order.begin(), middle, body);
  } else {
    std::for_each(std::reverse_iterator(middle), order.rend(), body);
  }
}

// Whether nearly all of a sample of the vertices come soon after a neighbour.
bool numbers_follow_edges(const Adjacency& graph);

// Whether a sample shows hubs or random edges. A small graph counts as having them.
bool is_small_world(const Adjacency& graph, Monitor& monitor);

}  // namespace leancut
