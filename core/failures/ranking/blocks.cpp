#include "failures/ranking/blocks.hpp"

#include "graph/low_points.hpp"
#include "support/counting_sort.hpp"

namespace leancut::pools {

Blocks::Blocks(const Minor& graph, Monitor& monitor)
    : graph_(graph), at_member_(graph.size()), block_of_(graph.size()), place_(graph.size()) {
  LowPoints forest(graph.size());
  for (Index v = 0; v < graph.size(); ++v)
    forest.search(v, [&](Index w) { return graph.neighbours(w); }, monitor);
  const auto tree = forest.nodes();

  std::vector<Mass> below(tree.size());
  for (Index at = length(tree) - 1; at >= 0; --at) {
    const auto [v, parent, low] = tree[at];
    below[at] += graph.nodes[v].mass, at_member_[v] += graph.nodes[v].mass;
    if (parent == kNone) continue;
    below[parent] += below[at];
    if (tree[at].hangs_on_parent()) at_member_[tree[parent].vertex] += below[at];
  }
  Array<Index> heads;
  for (Index at = 0, root = 0; at < length(tree); ++at) {
    const auto [v, parent, low] = tree[at];
    if (parent == kNone) {
      root = at, block_of_[v] = kNone;
    } else if (tree[at].hangs_on_parent()) {
      block_of_[v] = length(heads);
      heads.push_back(tree[parent].vertex);
      at_head_.push_back(below[root] - below[at]);
    } else {
      block_of_[v] = block_of_[tree[parent].vertex];
    }
  }
  members_ = group_by_key(length(heads), [&](auto add) {
    for (Index v = graph.size() - 1; v >= 0; --v) {
      if (block_of_[v] != kNone) add(block_of_[v], v);
    }
    for (Index block = 0; block < length(heads); ++block) add(block, heads[block]);
  });
  monitor.each(size(), [&](Index block) {
    for (Index i = 1; i < length(members(block)); ++i) place_[members(block)[i]] = i;
  });
}

Node Blocks::node(Index block, Index i) const {
  const Index v = members(block)[i];
  Node whole = graph_.nodes[v];
  whole.mass = i == 0 ? at_head_[block] : at_member_[v];
  return whole;
}

// The head's links are seen from their other ends, since it may lie in very many blocks.
Minor Blocks::extract(Index block, Monitor& monitor) const {
  const auto own = members(block);
  Array<Node> nodes(1, node(block, 0));
  nodes.reserve(own.size());
  Array<Link> links;
  links.reserve(2 * own.size());
  for (Index i = 1; i < length(own); ++i) {
    nodes.push_back(node(block, i));
    graph_.each_link(own[i], [&](Index w, Ways ways) {
      if (w == own[0] || (block_of_[w] == block && w < own[i]))
        links.push_back({i, place(block, w), ways});
    });
  }
  return Minor(std::move(nodes), links, monitor);
}

}  // namespace leancut::pools
