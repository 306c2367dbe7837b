#pragma once

#include "graph/edge_list.hpp"
#include "support/monitor.hpp"

namespace leancut {

// For each edge, the first edge with the same two ends, in either order. Empty if no pair is
// repeated. O(n + m).
Array<Index> first_copies(const EdgeList& graph, Monitor& monitor);

}  // namespace leancut
