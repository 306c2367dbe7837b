// The tree of a graph in which many terminals are known to be k-connected.
#pragma once

#include "edge_cuts/elements/element_links.hpp"
#include "graph/adjacency.hpp"

namespace leancut {

// No cut parts the members, or has a non-terminal next to them on its far side. So each component
// of the other vertices is solved by itself, in groups of about `group_size` vertices on any
// threads.
ElementLinks solve_around_class(const EdgeList& graph, Adjacency adjacency, bool multigraph,
                                std::span<const Weight> capacities, const Flags& is_member,
                                Weight k, Index group_size, Monitor& monitor);

}  // namespace leancut
