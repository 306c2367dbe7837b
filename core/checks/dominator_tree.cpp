#include "checks/dominator_tree.hpp"

#include <algorithm>
#include <ranges>
#include <utility>

namespace leancut::checks {

void DominatorTree::build(const std::vector<bool>& is_down) {
  number(is_down);
  find_dominators();
  size_.assign(out_.size(), 0);
  first_.assign(out_.size(), 0);
  const auto others = std::span(nodes_).subspan(1);
  for (const Node& node : others | std::views::reverse)
    size_[nodes_[node.dominator].point] += ++size_[node.point];
  ++size_[root_];
  order_.assign(nodes_.size(), root_);
  std::vector<Id> taken(out_.size(), 1);
  for (const Node& node : others) {
    const Id v = node.point, above = nodes_[node.dominator].point;
    order_[first_[v] = first_[above] + taken[above]] = v;
    taken[above] += size_[v];
  }
}

void DominatorTree::number(const std::vector<bool>& is_down) {
  nodes_.clear();
  node_of_.assign(out_.size(), kNoId);
  for (pending_.assign(1, {root_, kNoId}); !pending_.empty();) {
    const auto [v, parent] = pending_.back();
    pending_.pop_back();
    if (node_of_[v] != kNoId) continue;
    const Id node = node_of_[v] = static_cast<Id>(nodes_.size());
    nodes_.push_back({v, parent, node, node});
    for (const Id w : out_[v]) {
      if (node_of_[w] == kNoId && !is_down[w]) pending_.push_back({w, node});
    }
  }
}

void DominatorTree::find_dominators() {
  for (Id w = static_cast<Id>(nodes_.size()) - 1; w > 0; --w) {
    Node& node = nodes_[w];
    for (const Id v : in_[node.point]) {
      if (node_of_[v] == kNoId) continue;
      node.semi = std::min(node.semi, nodes_[least_semi_above(node_of_[v])].semi);
    }
    node.next = std::exchange(nodes_[node.semi].waiting, w);
    node.ancestor = node.parent;
    for (Id v = std::exchange(nodes_[node.parent].waiting, kNoId); v != kNoId; v = nodes_[v].next) {
      const Id least = least_semi_above(v);
      nodes_[v].dominator = nodes_[least].semi < nodes_[v].semi ? least : node.parent;
    }
  }
  for (Node& node : nodes_) {
    if (node.dominator != node.semi) node.dominator = nodes_[node.dominator].dominator;
  }
}

// On the node's path in the forest of finished nodes, without the top. It shortens that path.
Id DominatorTree::least_semi_above(Id node) {
  for (Id v = node, above;
       (above = nodes_[v].ancestor) != kNoId && nodes_[above].ancestor != kNoId;)
    path_.push_back(std::exchange(v, above));
  for (; !path_.empty(); path_.pop_back()) {
    Node& own = nodes_[path_.back()];
    const Node& above = nodes_[own.ancestor];
    if (nodes_[above.best].semi < nodes_[own.best].semi) own.best = above.best;
    own.ancestor = above.ancestor;
  }
  return nodes_[node].best;
}

}  // namespace leancut::checks
