// Shrinks a graph with many more than kn edges, in one pass and without adjacency lists.
#pragma once

#include "graph/edge_list.hpp"
#include "support/monitor.hpp"

namespace leancut {

struct Contraction {
  Array<Index> part_of;  // by vertex
  EdgeBuffer graph;      // on the parts: fewer than kn edges, and the same cuts of size < k
};

// Contracts sets of k-edge-connected vertices. Takes kn integers of memory.
Contraction contract_dense_parts(const EdgeList& graph, Index k, Monitor& monitor);

}  // namespace leancut
