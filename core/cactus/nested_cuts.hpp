// As many minimum cuts as can be had without two of them crossing.
#pragma once

#include "graph/edge_list.hpp"
#include "support/monitor.hpp"

namespace leancut {

// Each cut is given by its side without the root. A side comes after those within it, and the last
// "side" is the whole graph.
struct NestedCuts {
  enum class Touch : std::uint8_t { kFirst, kSecond, kNeither };

  struct Side {
    Index parent = kNone;
    // If it is just two smaller sides: those. And for each that is such a pair too, which of its
    // halves has all the edges to the other one.
    Index halves[2] = {kNone, kNone};
    Touch touches[2] = {Touch::kNeither, Touch::kNeither};
  };

  Array<Side> sides;
  Array<Index> side_of;  // by vertex: the smallest
};

// The graph's edge connectivity is `size`, above 0.
NestedCuts nested_cuts(const EdgeList& graph, Weight size, Monitor& monitor);

}  // namespace leancut
