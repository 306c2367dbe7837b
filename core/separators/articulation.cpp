#include "separators/articulation.hpp"

namespace leancut {

// Hopcroft and Tarjan: a vertex cuts off a child's subtree if no edge from there leads above it.
Articulation find_articulation(const Adjacency& graph, Monitor& monitor) {
  struct Frame {
    Index rank, arc, stop, low;
  };
  Articulation found;
  Array<Index> rank(graph.size(), kNone);
  Array<Frame> stack;
  found.preorder.reserve(graph.size());
  stack.reserve(graph.size());
  const auto enter = [&](Index v) {
    rank[v] = length(found.preorder);
    found.preorder.push_back(v);
    stack.push_back({rank[v], graph.first[v], graph.first[v + 1], rank[v]});
    monitor.advance(1);
  };

  monitor.begin("finding separators of one vertex", graph.size());
  for (enter(0); !stack.empty(); monitor.tick(1)) {
    Frame& frame = stack.back();
    if (frame.arc < frame.stop) {
      const Index head = graph.head[frame.arc++];
      prefetch(&graph.first[head]);
      if (rank[head] == kNone) {
        enter(head);
      } else {
        frame.low = std::min(frame.low, rank[head]);
      }
      continue;
    }
    const Frame child = frame;
    stack.pop_back();
    if (child.rank <= 1) continue;  // the root, and its first child, have no other side yet
    Frame& parent = stack.back();
    if (child.low >= parent.rank) found.vertex = found.preorder[parent.rank];
    parent.low = std::min(parent.low, child.low);
  }
  return found;
}

}  // namespace leancut
