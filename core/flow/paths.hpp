// Disjoint paths between two vertices, and the cut that allows no more.
#pragma once

#include "graph/edge_list.hpp"
#include "support/monitor.hpp"

namespace leancut {

struct Paths {
  // Route i visits vertices[begin[i]..begin[i + 1] - 1], none twice, and is used copies[i] times.
  Array<std::int64_t> begin{0};
  Array<Index> vertices;
  Array<Weight> copies;
  // A minimum cut, rising, if the copies add up to less than k.
  Array<Index> cut_edges, cut_vertices;
};

// The source and the target must differ.
Paths edge_disjoint_paths(const EdgeList& graph, Index source, Index target, Weight k,
                          Monitor& monitor);

// Paths that share only their ends. Each edge between the two ends is a path, and lies in the cut.
Paths vertex_disjoint_paths(const EdgeList& graph, Index source, Index target, Weight k,
                            Monitor& monitor);

}  // namespace leancut
