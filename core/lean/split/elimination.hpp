// Orders of elimination, which propose nested small separators in bulk.
#pragma once

#include <array>

#include "graph/adjacency.hpp"

namespace leancut {

// A vertex is removed, and its neighbours are made a clique. They separate it, with all the earlier
// steps that it is connected to, from the rest of the graph.
struct Step {
  static constexpr Index kMostNeighbours = 7;

  std::array<Index, kMostNeighbours + 1> members;  // the vertex, its neighbours, and then anything
  Index parent;                                    // the first step that removes one, if any does
  std::int16_t degree;  // kNone for a wide step: one with k or more neighbours, or too many to list
  std::uint8_t joined;  // a mask of the members to which the graph itself joins the vertex

  Index vertex() const { return members[0]; }
  bool wide() const { return degree == kNone; }
  std::span<const Index> bag() const { return std::span(members).first(degree + 1); }
  std::span<const Index> separator() const { return bag().subspan(1); }

  // The members of its bag that are among the vertices, as a mask.
  std::uint8_t members_among(std::span<const Index> vertices) const {
    std::array<Index, kMostNeighbours + 1> found{};
    for (const Index v : vertices) {
      for (Index j = 0; j <= kMostNeighbours; ++j) found[j] |= -(members[j] == v);
    }
    Index mask = 0;
    for (Index j = 0; j <= kMostNeighbours; ++j) mask |= found[j] & 1 << j;
    return static_cast<std::uint8_t>(mask & ((1 << (degree + 1)) - 1));
  }
};

// Removes a vertex of least degree until that step would be wide. Finds the parts of small
// treewidth, however they hang on the rest. O(n + m).
Array<Step> eliminate_by_degree(const Adjacency& graph, Index k, Monitor& monitor);

// Removes all vertices, in the reverse of a maximum adjacency order. That order finishes one dense
// cluster before the next, so it finds the cuts of chains, rings and trees of them. O(km).
Array<Step> eliminate_by_adjacency(const Adjacency& graph, Index k, Monitor& monitor);

}  // namespace leancut
