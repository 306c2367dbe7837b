// Families of vertex sets such that every cut of order < k has one of them wholly on one side.
#pragma once

#include "graph/traversal.hpp"

namespace leancut {

// The closed neighbourhoods of k disjoint connected sets, each with k vertices of the core: a
// separator misses one of the sets. Fewer if a greedy search finds no more. A list may repeat
// vertices.
Lists connected_sets(const Adjacency& graph, const Flags& core, Index k, BreadthFirstOrder& near,
                     Monitor& monitor);

// Calls body(set) for each k of the first 2k - 1 vertices of the core, while it returns true.
template <class Body>
bool all_subsets(const Flags& core, Index k, BreadthFirstOrder& near, Body body) {
  Array<Index> nearest, chosen;
  for (Index i = 0; length(nearest) < 2 * k - 1; ++i) {
    if (core[near[i]]) nearest.push_back(near[i]);
  }
  Flags is_chosen(nearest.size(), true);
  std::fill_n(is_chosen.begin(), k - 1, false);
  do {
    chosen.clear();
    for (Index i = 0; i < length(nearest); ++i) {
      if (is_chosen[i]) chosen.push_back(nearest[i]);
    }
    if (!body(std::span<const Index>(chosen))) return false;
  } while (std::ranges::next_permutation(is_chosen).found);
  return true;
}

}  // namespace leancut
