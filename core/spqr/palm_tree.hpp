// A depth-first forest, with its edges in the order in which the search for split pairs takes them.
#pragma once

#include "graph/edge_list.hpp"
#include "support/monitor.hpp"

namespace leancut {

// Vertices are numbered in preorder. Each edge outside the forest is a frond, from a vertex up to
// one of its ancestors.
struct PalmTree {
  struct Vertex {
    Index parent = kNone, tree_edge = kNone;
    Index low, second_low;  // the two least of itself and what its subtree's fronds reach
    Index first_child = kNone, next_sibling = kNone;  // within its block, by rising rank_of
  };
  struct Frond {
    Index head, edge;
  };

  PalmTree(const EdgeList& graph, Monitor& monitor);

  // Whether the tree edge into v is the first of a block.
  bool begins_block(Index v) const { return vertices[v].low >= vertices[v].parent; }

  // The edges out of a vertex are taken by how high they lead. Of those that tie, subtrees that
  // also reach another ancestor come first, and the other subtrees last.
  std::int64_t rank_of(Index child) const {
    const Vertex& below = vertices[child];
    return 3 * std::int64_t{below.low} + (below.second_low < below.parent ? 0 : 2);
  }
  static std::int64_t rank_of(Frond frond) { return 3 * std::int64_t{frond.head} + 1; }

  // By rising head.
  std::span<const Frond> fronds_of(Index v) const {
    return {upward_.data() + first_[v],
            upward_.data() + first_[v + 1] - (vertices[v].parent != kNone)};
  }

  Array<Index> original;
  Array<Vertex> vertices;

 private:
  void list_upward_edges(const EdgeList& graph, Monitor& monitor);
  void finish(Index v);
  void order_children(Vertex& vertex);

  Array<Index> first_, children_;
  Array<Frond> upward_;  // by vertex: its fronds, and then its tree edge
};

}  // namespace leancut
