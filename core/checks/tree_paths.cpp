#include "checks/tree_paths.hpp"

namespace leancut::checks {

TreePaths tree_paths(const NodeTree& tree, std::span<const Pair> edges, std::int64_t most,
                     const Progress& progress) {
  TreePaths paths;
  paths.crossings.reserve(most);
  for (Id edge = 0; edge < std::ssize(edges) && std::ssize(paths.crossings) <= most; ++edge) {
    if (edge % 4096 == 0) progress(edge);
    const auto link = [&](Id one, Id other) {
      paths.links.insert(paths.links.end(), {one, other});
      paths.origins.push_back(edge);
    };
    auto [u, v] = edges[edge];
    for (Id a = tree.node_of[u], b = tree.node_of[v]; a != b;) {
      // The later of two nodes is no ancestor of the other, so the path leads to its parent.
      if (a < b) {
        std::swap(a, b);
        std::swap(u, v);
      }
      paths.crossings.push_back(std::int64_t{a - 1} << 32 | edge);
      const auto [in_parent, in_child] = tree.stand_ins[a - 1];
      if (in_child != kNoId) link(u, in_child);
      u = in_parent;
      a = tree.parent[a - 1];
    }
    link(u, v);
  }
  return paths;
}

}  // namespace leancut::checks
