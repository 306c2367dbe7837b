// A maximum flow between two sets of vertices, and the minimum cut nearest to the first.
#pragma once

#include "flow/paths.hpp"

namespace leancut {

// k, each weight and each capacity are at most 2^61, but their total may be anything.
struct FlowProblem {
  EdgeList graph;
  std::span<const Weight> capacities;       // by vertex; empty if no vertex can be cut
  std::span<const Index> sources, targets;  // not empty, and no vertex twice; they cannot be cut
  Weight k;
};

struct MaximumFlow {
  Weight value;  // at most k
  Paths paths;   // the cut, and the routes if asked for; they meet the two sets only at their ends
};

// The cut holds a vertex of capacity 0 only if it would leak without it.
MaximumFlow flow_between(const FlowProblem& problem, bool with_routes, Monitor& monitor);

}  // namespace leancut
