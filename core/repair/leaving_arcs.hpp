// The arcs that leave each of many sets, in a time that does not depend on the size of the sets.
#pragma once

#include "graph/edge_list.hpp"
#include "support/lists.hpp"

namespace leancut {

// The arcs come by rising tail. A set lists the start and the stop of each run of its vertices,
// rising. Sets are answered in turn until over `most` arcs are listed. Each arc that leaves a run
// takes O(log m) time.
Lists leaving_arcs(std::span<const Edge> arcs, std::span<const std::int64_t> begin,
                   std::span<const Index> runs, std::int64_t most, Monitor& monitor);

}  // namespace leancut
