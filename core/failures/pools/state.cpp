#include "failures/pools/state.hpp"

#include "failures/pools/contraction.hpp"
#include "graph/low_points.hpp"

namespace leancut::pools {

Index State::failures() const {
  Index sum = 0;
  for (const Pool& pool : pools) sum += pool.failures;
  return sum;
}

std::vector<Index> State::sizes(const Network& network) const {
  std::vector<Index> counts(pools.size(), 0);
  Array<std::pair<Index, Index>> groups;
  for (const Node& node : graph.nodes) {
    if (!node.is_open()) continue;
    if (!network.is_group(node.element)) {
      ++counts[node.pool];
    } else if (groups.empty() || groups.back().first != node.element) {
      groups.emplace_back(node.element, node.pool);
    }
  }
  if (!std::ranges::is_sorted(groups)) std::ranges::sort(groups);
  groups.resize(groups.size() - std::ranges::unique(groups).size());
  for (const auto& [group, pool] : groups) ++counts[pool];
  return counts;
}

Array<Index> State::elements() const {
  Array<Index> open;
  for (const Node& node : graph.nodes) {
    if (node.is_open() && (open.empty() || open.back() != node.element))
      open.push_back(node.element);
  }
  std::ranges::sort(open);
  open.resize(open.size() - std::ranges::unique(open).size());
  return open;
}

Index State::pool_to_split(std::span<const Index> sizes) const {
  Index largest = kNone;
  for (Index p = 0; p < length(pools); ++p) {
    if (sizes[p] > pools[p].failures && (largest == kNone || sizes[p] > sizes[largest]))
      largest = p;
  }
  return largest;
}

Assignment State::assignment() const {
  Assignment same{pools, Array<Index>(graph.size())};
  std::ranges::transform(graph.nodes, same.pool_of.begin(), &Node::pool);
  return same;
}

Assignment all_failures(const Network& network, Index groups, Index others,
                        std::span<const bool> marked) {
  Assignment all{{}, Array<Index>(network.graph.size(), kNone)};
  for (const bool of_groups : {true, false}) {
    if (!(of_groups ? groups : others)) continue;
    for (Index v = 0; v < network.graph.size(); ++v) {
      const Index element = network.graph.nodes[v].element;
      if (element == kNone || network.is_group(element) != of_groups) continue;
      if (of_groups || marked.empty() || marked[v]) all.pool_of[v] = length(all.pools);
    }
    all.pools.push_back({of_groups ? groups : others});
  }
  return all;
}

std::optional<State> state_of(const Minor& graph, const Assignment& assignment,
                              const Network& network, Monitor& monitor) {
  auto [smaller, place] = contracted(graph, assignment.pool_of, network.need, monitor);
  State state{std::move(smaller), assignment.pools};
  const std::vector<Index> sizes = state.sizes(network);
  for (Index p = 0; p < length(state.pools); ++p) {
    Pool& pool = state.pools[p];
    if (sizes[p] < pool.failures) return std::nullopt;
    if (pool.chain) pool.start = place[pool.start];
  }
  return state;
}

bool close_harmless(const Minor& graph, Assignment& assignment, const Network& network,
                    bool keep_counted, Monitor& monitor) {
  Array<Index>& pool_of = assignment.pool_of;
  Array<Index> members, parted;
  for (Index p = 0; p < length(assignment.pools); ++p) {
    if (assignment.pools[p].failures > 1) continue;
    const auto is_foreign = [&](Index v) { return pool_of[v] != kNone && pool_of[v] != p; };
    LowPoints forest(graph.size());
    members.clear();
    for (Index v = 0; v < graph.size(); ++v) {
      if (is_foreign(v)) forest.leave_out(v);
      if (pool_of[v] == p) members.push_back(v);
    }
    if (members.empty()) return false;
    if (network.is_group(graph.nodes[members[0]].element)) continue;
    for (const Index v : members)
      forest.search(v, [&](Index w) { return graph.two_way(w); }, monitor);

    parted.assign(forest.nodes().size(), 0);  // how many pieces each would leave
    for (Index at = 0; const LowPoints::Node& node : forest.nodes()) {
      if (node.parent != kNone) ++parted[at], parted[node.parent] += node.hangs_on_parent();
      ++at;
    }
    Index left = 0;
    for (const Index v : members) {
      const Node& node = graph.nodes[v];
      const bool may_harm =
          parted[forest.node_of(v)] > 1 || length(graph.two_way(v)) < graph.degree(v) ||
          std::ranges::any_of(graph.two_way(v), is_foreign) ||
          (keep_counted && node.mass.weight > network.spared(node.element).weight);
      if (may_harm) {
        ++left;
      } else {
        pool_of[v] = kNone;
      }
    }
    if (left == 0) return false;
  }
  return true;
}

}  // namespace leancut::pools
