// The separators that one depth-first search can find.
#pragma once

#include "graph/adjacency.hpp"

namespace leancut {

struct Articulation {
  Array<Index> preorder;  // of the vertices that vertex 0 can reach
  Index vertex = kNone;   // one whose removal splits those, if there is any
};

// The graph must have a vertex. O(n + m).
Articulation find_articulation(const Adjacency& graph, Monitor& monitor);

}  // namespace leancut
