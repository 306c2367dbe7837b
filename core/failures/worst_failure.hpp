// The failure of at most j vertices that loses the most weight. docs/failures.md has the proof.
#pragma once

#include <limits>

#include "failures/component.hpp"
#include "graph/edge_list.hpp"

namespace leancut {

struct WorstFailure {
  Outage outage;
  Weight bound;  // on any loss: that of the outage, unless time ran out
};

inline constexpr double kNoTimeLimit = std::numeric_limits<double>::infinity();

// A vertex is lost if it works and lies outside the heaviest piece of its component. The graph is
// simple, and each edge has a mortal end. The vertices' weights add up to less than 2^62.
WorstFailure worst_failure(const EdgeList& graph, std::span<const Weight> weight,
                           std::span<const bool> mortal, Index j, double seconds, Monitor& monitor);

}  // namespace leancut
