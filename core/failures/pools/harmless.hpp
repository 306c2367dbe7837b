// Finds the elements whose failure would add nothing to any other failures of a state.
#pragma once

#include "failures/pools/state.hpp"

namespace leancut::pools {

// In each pool with one failure, this makes the nodes firm whose neighbours stay joined whatever
// fails in the other pools. With `keep_counted`, one stays open if it is a loss itself. False if a
// pool is left empty.
bool close_harmless(const Minor& graph, Assignment& assignment, const Network& network,
                    bool keep_counted, Monitor& monitor);

}  // namespace leancut::pools
