// The strong components of a directed graph, by Tarjan's method.
#pragma once

#include "graph/edge_list.hpp"
#include "support/monitor.hpp"

namespace leancut {

// Each edge is an arc from u to v. Returns the component of each vertex, numbered so that no arc
// leads to a later one. Linear.
Array<Index> strong_components(const EdgeList& graph, Monitor& monitor);

}  // namespace leancut
