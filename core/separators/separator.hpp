// A smallest set of vertices whose removal leaves two or more parts.
#pragma once

#include <optional>

#include "graph/edge_list.hpp"
#include "support/monitor.hpp"

namespace leancut {

// Nothing if there is none of size < k. Only a multigraph may have parallel edges.
std::optional<Array<Index>> minimum_separator(const EdgeList& graph, bool multigraph, Weight k,
                                              Monitor& monitor);

}  // namespace leancut
