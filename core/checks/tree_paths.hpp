// Follows each edge of a graph through a cut tree.
#pragma once

#include "checks/types.hpp"

namespace leancut::checks {

// Tree edge i joins the node i + 1 to parent[i] <= i. The torso of a node is the graph with the
// side beyond each of its tree edges contracted to a stand-in: stand_ins[i].first in the torso of
// the parent, and stand_ins[i].second in that of the child. If the latter is kNoId, the child's
// torso is left out.
struct NodeTree {
  std::span<const Id> node_of, parent;
  std::span<const Pair> stand_ins;
};

struct TreePaths {
  std::vector<std::int64_t> crossings;  // i << 32 | j, where edge j joins the sides of tree edge i
  std::vector<Id> links;                // the edges of all torsos, as two ends each
  std::vector<Id> origins;              // the graph's edge for each of them
};

// Stops early when it has more than `most` crossings.
TreePaths tree_paths(const NodeTree& tree, std::span<const Pair> edges, std::int64_t most,
                     const Progress& progress);

}  // namespace leancut::checks
