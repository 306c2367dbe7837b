// The triconnected components of all blocks, as one tree decomposition.
#pragma once

#include "spqr/split_search.hpp"
#include "support/lists.hpp"

namespace leancut {

// Edge i joins node i + 1 to parent[i] <= i. Within a block, the two share a pair of vertices. The
// blocks at a cut vertex share it with a node of its own, and components share nothing.
struct SpqrTree {
  Flags kinds;  // by node
  Array<Index> parent;
  Lists bags;  // each rising
  Array<Index> node_of_edge;
};

// Linear, but for sorting the edges at each vertex. The graph must have a vertex.
SpqrTree spqr_tree(const EdgeList& graph, Monitor& monitor);

}  // namespace leancut
