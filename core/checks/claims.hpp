// Lower bounds on cuts, each proved by a flow.
#pragma once

#include <optional>

#include "checks/max_flow.hpp"

namespace leancut::checks {

struct Shortfall {
  Id claim;
  Amount flow;
};

// Claim i says that demands[i] can flow between the points ends[i]. Gives the first that fails.
//
// If `transitive`, each claim joins the groups of its ends, and its flow may end anywhere in the
// larger one. That proves as much if no demand exceeds an earlier one: a smaller cut cannot split
// a group. Otherwise, and between groups of one size, the flow runs from the first end.
std::optional<Shortfall> first_shortfall(const Digraph& network, std::span<const Pair> ends,
                                         std::span<const Amount> demands, bool transitive,
                                         const Progress& progress);

}  // namespace leancut::checks
