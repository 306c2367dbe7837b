#include "edge_cuts/reductions/reduction.hpp"

#include "graph/contraction.hpp"

namespace leancut {

EdgeBuffer smaller_graph(const EdgeList& graph, Reduction& reduction, Monitor& monitor) {
  return contract(graph, std::exchange(reduction.part_of, {}), length(reduction.followed), monitor);
}

UnrootedTree whole_tree(Reduction reduction, UnrootedTree smaller, Monitor& monitor) {
  const Index known = length(smaller.links);
  const auto number = [&](Index node) {
    return node < 0 ? known + 1 + ~node : smaller.node_of[node];
  };
  UnrootedTree tree{std::move(reduction.node_of), std::move(smaller.links),
                    smaller.hung + length(reduction.links)};
  each_in_parallel(length(tree.node_of), monitor,
                   [&](Index v) { tree.node_of[v] = number(tree.node_of[v]); });
  tree.links.resize(tree.links.size() + reduction.links.size());
  each_in_parallel(length(reduction.links), monitor, [&](Index i) {
    tree.links[known + i] = {number(~i), number(reduction.links[i].above), reduction.links[i].size};
  });
  return tree;
}

}  // namespace leancut
