// A cut tree by one search for the shallow cuts, and a sweep of each block that they leave.
#pragma once

#include "edge_cuts/cut_plan.hpp"
#include "edge_cuts/tree/rooting.hpp"
#include "graph/adjacency.hpp"
#include "support/lists.hpp"

namespace leancut {

// The adjacency lists must have their edges if those have weights. Followers are as in sweep.hpp.
UnrootedTree sweep_whole_graph(const EdgeList& graph, Adjacency adjacency,
                               std::span<const Index> followed, Weight k, const CutPlan& plan,
                               Monitor& monitor);

}  // namespace leancut
