// Takes a tree apart leaf by leaf.
#pragma once

#include <span>

#include "edge_cuts/tree/link.hpp"
#include "support/monitor.hpp"

namespace leancut {

// The links are a tree on 0..links.size(). Calls pluck(leaf, its parent, their link's size) until
// one node is left, or all leaves are such that stays(leaf). A node keeps only the XOR of its
// remaining links, which for a leaf is its one link, so no adjacency lists are needed.
template <class Stays, class Pluck>
void pluck_leaves(std::span<const Link> links, Monitor& monitor, Stays stays, Pluck pluck) {
  struct Node {
    Index degree = 0, links = 0;
  };
  const Index count = length(links);
  Array<Node> nodes(count + 1);
  monitor.each(count, [&](Index i) {
    for (const Index end : {links[i].u, links[i].v}) ++nodes[end].degree, nodes[end].links ^= i;
  });
  monitor.each(count + 1, [&](Index step) {
    const Index last = count - step;
    for (Index leaf = last; leaf >= last && nodes[leaf].degree == 1 && !stays(leaf);) {
      const Link& link = links[nodes[leaf].links];
      const Index parent = link.u ^ link.v ^ leaf;
      pluck(leaf, parent, link.size);
      nodes[leaf].degree = 0;
      --nodes[parent].degree;
      nodes[parent].links ^= nodes[leaf].links;
      leaf = parent;
    }
  });
}

}  // namespace leancut
