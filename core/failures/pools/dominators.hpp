// What the failure of each single node takes from the root's service, where links have arrows.
#pragma once

#include "failures/pools/network.hpp"

namespace leancut::pools {

// By node: the mass of those that need it, its own included. O(m log n).
std::vector<Mass> dependent_masses(const Minor& graph, Need need, Monitor& monitor);

}  // namespace leancut::pools
