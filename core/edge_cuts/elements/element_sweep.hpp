// The tree of a whole graph of elements: from its blocks, its chains, and a sweep of the rest.
#pragma once

#include "edge_cuts/elements/element_links.hpp"
#include "graph/adjacency.hpp"

namespace leancut {

// The graph must have a terminal. Edge e is named edge_names[e], or e if there are none.
ElementLinks sweep_elements(const EdgeList& graph, Adjacency adjacency,
                            std::span<const Index> edge_names, bool multigraph,
                            std::span<const Weight> capacities, Weight k, Monitor& monitor);

}  // namespace leancut
