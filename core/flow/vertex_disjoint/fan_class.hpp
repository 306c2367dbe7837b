// Many terminals with k disjoint paths to each other, in a graph that is local.
#pragma once

#include "graph/adjacency.hpp"

namespace leancut {

// Grows a class from a terminal of the greatest degree. Another joins if it has a fan of k paths to
// members and their neighbours, which is a short flow once the class is near. That misses terminals
// whose paths must share one. No marks if the class stays small. The graph is simple. O(km).
Flags grow_class_by_fans(const Adjacency& graph, const Flags& is_terminal, Index k,
                         Monitor& monitor);

}  // namespace leancut
