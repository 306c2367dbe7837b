// The sides that too little flow can leave, with edges and vertices as bottlenecks.
#pragma once

#include "graph/edge_list.hpp"
#include "support/lists.hpp"

namespace leancut {

// What a sweep does with a vertex whose flow falls short. Any other becomes a sink.
enum class AfterShortfall {
  kMakeSink,  // Searches stay local. If any vertex falls short of the first sinks, one is found.
  kSkipSide,  // The sides hold just the vertices that fall short of the first sinks.
  kGoOn,      // Each of those gets a minimum cut of its own.
};

struct WeakSides {
  Array<Index> targets;  // by side: the vertex whose flow fell short
  Lists runs;            // by side: the start and the stop of each run of its vertices, rising
  Lists failed;          // by side: the vertices in its cut, rising
  Array<Index> strong;   // the vertices whose flow got through
  bool is_finished = true;
};

// Sends `need` from each vertex of `order` to the sinks. Each edge of `arcs` leads one way. Flow
// passes the width of every vertex but its first, so also that of the sink. The sweep ends early
// once it has scanned `most_work` arcs.
WeakSides weak_sides(const EdgeList& arcs, std::span<const Weight> widths,
                     std::span<const Index> sinks, std::span<const Index> order, Weight need,
                     AfterShortfall after, std::int64_t most_work, Monitor& monitor);

}  // namespace leancut
