// Edge-disjoint paths between two vertices, and the cut that allows no more.
#pragma once

#include "graph/edge_list.hpp"
#include "support/monitor.hpp"

namespace leancut {

struct Paths {
  // Route i visits vertices[begin[i]..begin[i + 1] - 1], none twice, and is used copies[i] times.
  Array<std::int64_t> begin{0};
  Array<Index> vertices;
  Array<Weight> copies;
  Array<Index> cut;  // if the copies add up to less than k: the edges of a minimum cut, rising
};

// The source and the target must differ.
Paths edge_disjoint_paths(const EdgeList& graph, Index source, Index target, Weight k,
                          Monitor& monitor);

}  // namespace leancut
