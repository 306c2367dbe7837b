// Where a graph needs new edges to become k-edge-connected. See docs/internals/repair.md.
#pragma once

#include "graph/edge_list.hpp"
#include "support/monitor.hpp"

namespace leancut {

// Each proper subset X has at least as many new ends as its deficiency, k - c(X). The tight sets
// are disjoint, hold all of them, and have just that many each, so no fewer would do (Frank).
struct DeficientSets {
  Array<Weight> ends;      // by vertex
  Array<Index> tight_set;  // by vertex: some number of its set, or kNone
};

// Only sets that part two wanted vertices count, and only those get ends. There is one at least.
DeficientSets deficient_sets(const EdgeList& graph, std::span<const std::uint8_t> is_wanted,
                             Weight k, Monitor& monitor);

}  // namespace leancut
