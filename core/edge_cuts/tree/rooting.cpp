#include "edge_cuts/tree/rooting.hpp"

#include "edge_cuts/tree/plucking.hpp"
#include "support/parallel.hpp"

namespace leancut {

UnrootedTree link_nodes(Array<Index> node_of, Array<Link> links, Monitor& monitor) {
  each_in_parallel(length(links), monitor, [&](Index i) {
    links[i].u = node_of[links[i].u];
    links[i].v = node_of[links[i].v];
  });
  return {std::move(node_of), std::move(links)};
}

CutTree root_tree(UnrootedTree unrooted, Monitor& monitor) {
  assert(all_below(unrooted.node_of, unrooted.links.size() + 1));
  const std::span<const Link> links = unrooted.links;
  const Index count = length(links), loose = count - unrooted.hung;
  CutTree tree{std::move(unrooted.node_of), Array<Index>(count), Array<Weight>(count)};
  Array<Index> renamed(loose + 1, 0);
  Index unnamed = loose;
  const auto name = [&](Index leaf, Index parent, Weight size) {
    renamed[leaf] = unnamed--;
    tree.parent[unnamed] = parent;
    tree.size[unnamed] = size;
  };
  pluck_leaves(links.first(loose), monitor, [](Index node) { return node == 0; }, name);
  assert(unnamed == 0);  // the links are a tree
  const auto rename = [&](Index& node) { node = node <= loose ? renamed[node] : node; };
  each_in_parallel(count, monitor, [&](Index i) {
    if (i >= loose) tree.parent[i] = links[i].v, tree.size[i] = links[i].size;
    rename(tree.parent[i]);
  });
  each_in_parallel(length(tree.node_of), monitor, [&](Index v) { rename(tree.node_of[v]); });
  return tree;
}

}  // namespace leancut
