// Shortest paths to one vertex, and what they tell of a graph's shape.
#pragma once

#include "graph/adjacency.hpp"

namespace leancut {

struct Ways {
  Array<Index> next;   // by vertex: on a shortest path to the root, or kNone
  Array<Index> order;  // of the vertices by their distance, and then the others
  Index depth = 0;     // the greatest distance
  Index width = 1;     // the most vertices at one distance
};

// Stops early once the depth or the width is above `most`. O(n + m).
Ways ways_to(const Adjacency& graph, Index root, Index most, Monitor& monitor);

}  // namespace leancut
