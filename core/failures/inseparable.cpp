#include "failures/inseparable.hpp"

namespace leancut {

// In a depth-first tree, a vertex joins its parent's class unless the parent is mortal, and no edge
// leads from the subtree to above the parent.
Array<Index> inseparable_classes(const Lists& neighbours, const Flags& mortal,
                                 std::span<const Index> anchors, Monitor& monitor) {
  struct Frame {
    Index v, scanned, low;
  };
  const Index n = neighbours.size();
  Array<Index> rank(n, kNone), leader(n), order;
  Flags is_anchor(n, false);
  for (const Index v : anchors) is_anchor[v] = true;
  Array<Frame> stack;
  const auto enter = [&](Index v) {
    rank[leader[v] = v] = length(order);
    order.push_back(v);
    stack.push_back({v, 0, is_anchor[v] ? kNone : rank[v]});
  };
  const auto search = [&](Index root) {
    if (rank[root] != kNone) return;
    for (enter(root); !stack.empty(); monitor.tick(1)) {
      Frame& frame = stack.back();
      if (const auto around = neighbours[frame.v]; frame.scanned < length(around)) {
        if (const Index w = around[frame.scanned++]; rank[w] == kNone) {
          enter(w);
        } else {
          frame.low = std::min(frame.low, rank[w]);
        }
        continue;
      }
      const Frame child = frame;
      stack.pop_back();
      if (stack.empty()) break;
      Frame& parent = stack.back();
      if (!mortal[parent.v] || child.low < rank[parent.v]) leader[child.v] = parent.v;
      parent.low = std::min(parent.low, child.low);
    }
  };

  // A mortal root would be parted from all its children, so such roots come last.
  if (!anchors.empty()) search(anchors[0]);
  for (const bool is_mortal : {false, true}) {
    for (Index v = 0; v < n; ++v) {
      if (mortal[v] == is_mortal) search(v);
    }
  }
  for (const Index v : order) leader[v] = leader[leader[v]];
  return leader;
}

}  // namespace leancut
