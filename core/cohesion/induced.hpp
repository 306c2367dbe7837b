// Induced subgraphs, each with a numbering of its own.
#pragma once

#include "graph/adjacency.hpp"

namespace leancut {

struct Induced {
  Adjacency graph;  // simple, with rising lists
  Array<Index> original;

  Index size() const { return length(original); }
};

// The whole graph, numbered depth first.
Induced in_preorder(const EdgeList& graph, Monitor& monitor);

// On rising vertices. `place` is kNone everywhere, before and after. The cost does not grow with
// the degree of a hub.
Induced induce(const Induced& whole, std::span<const Index> vertices, Array<Index>& place,
               Monitor& monitor);

// Removes vertices of degree < k for as long as there are any.
void peel(Induced& piece, Index k, Monitor& monitor);

}  // namespace leancut
