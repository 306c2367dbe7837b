// Orders of the vertices in which neighbours are close.
#pragma once

#include <limits>

#include "graph/adjacency.hpp"
#include "support/lists.hpp"

namespace leancut {

// Depth first from the root, so that a ring is walked in one direction; then the other components.
Array<Index> preorder(const Adjacency& graph, Index root, Monitor& monitor);

// The vertices by their distance from a seed, then those of other components, as far as asked for.
class BreadthFirstOrder {
 public:
  // No distance is measured through a vertex of higher degree than `widest`.
  BreadthFirstOrder(const Adjacency& graph, Index seed,
                    Index widest = std::numeric_limits<Index>::max());

  // The i-th, for i below the graph's size.
  Index operator[](Index i);

 private:
  void add(Index v);

  const Adjacency& graph_;
  const Index widest_;
  Flags seen_;
  Array<Index> order_;
  Index expanded_ = 0, next_root_ = 0;
};

}  // namespace leancut
