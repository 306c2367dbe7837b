// A depth-first forest with the low points of Hopcroft and Tarjan. They show all that one vertex or
// one edge can cut off.
#pragma once

#include <limits>
#include <span>

#include "support/monitor.hpp"

namespace leancut {

class LowPoints {
 public:
  // A node goes by its place in preorder.
  struct Node {
    Index vertex;
    Index parent;  // kNone for a root
    Index low;  // the first node that its subtree holds, or reaches by an edge outside the forest

    bool hangs_on_parent() const { return low >= parent; }
    bool hangs_on_bridge() const { return low > parent; }
  };

  explicit LowPoints(Index n) : node_of_(n, kNone) {
    nodes_.reserve(n);
    stack_.reserve(n);
  }

  std::span<const Node> nodes() const { return nodes_; }
  Index node_of(Index v) const { return node_of_[v]; }  // kNone until it is reached

  // The searches go on as if this vertex were not there.
  void leave_out(Index v) { node_of_[v] = std::numeric_limits<Index>::max(); }

  // Adds the root's component, if that is new. neighbours(v) is a span, and asked for once.
  template <class Neighbours>
  void search(Index root, Neighbours neighbours, Monitor& monitor) {
    const auto enter = [&](Index v, Index parent) {
      const std::span<const Index> around = neighbours(v);
      const Index node = node_of_[v] = length(nodes_);
      nodes_.push_back({v, parent, node});
      stack_.push_back({around.data(), length(around), parent});
      monitor.tick(length(around) + 1);
      return node;
    };
    if (node_of_[root] != kNone) return;
    for (Index at = enter(root, kNone); at != kNone;) {
      Node& node = nodes_[at];
      if (const Index child = scan(stack_.back(), node); child != kNone) {
        at = enter(child, at);
        continue;
      }
      stack_.pop_back();
      if ((at = node.parent) != kNone) nodes_[at].low = std::min(nodes_[at].low, node.low);
      if (stack_.size() > 8) prefetch(stack_.end()[-8].next);
      monitor.tick(1);
    }
  }

 private:
  struct Frame {
    const Index* next;
    Index left;
    Index unseen_parent;  // the first edge to it is the forest's own
  };

  // Up to the next new vertex, which it returns.
  Index scan(Frame& frame, Node& node) const {
    while (frame.left-- > 0) {
      const Index v = *frame.next++, other = node_of_[v];
      if (other == kNone) return v;
      if (other == frame.unseen_parent) {
        frame.unseen_parent = kNone;
      } else {
        node.low = std::min(node.low, other);
      }
    }
    return kNone;
  }

  Array<Index> node_of_;
  Array<Node> nodes_;
  Array<Frame> stack_;
};

}  // namespace leancut
