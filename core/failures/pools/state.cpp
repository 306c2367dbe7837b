#include "failures/pools/state.hpp"

#include <bit>

#include "failures/pools/contraction.hpp"
#include "support/hash.hpp"

namespace leancut::pools {
namespace {

constexpr Index kCrowded = 4;  // nodes for each open one, above which twins are likely

State shrunk(const Minor& graph, const Assignment& assignment, std::span<const Link> twins,
             const Network& network, Monitor& monitor) {
  auto [smaller, place] = contracted(graph, assignment.pool_of, network.need, twins, monitor);
  State state{std::move(smaller), assignment.pools};
  for (Pool& pool : state.pools) {
    if (pool.chain) pool.start = place[pool.start];
  }
  return state;
}

// Firm nodes with the same neighbours share their fate, if those cannot all fail.
Array<Link> firm_twins(const State& state, const Network& network) {
  const Minor& graph = state.graph;
  std::vector<Index> failed(state.pools.size());
  const auto keeps_one = [&](std::span<const Index> neighbours) {
    std::ranges::fill(failed, 0);
    return std::ranges::any_of(neighbours, [&](Index w) {
      const Node& node = graph.nodes[w];
      return !network.is_group(node.element) &&
             ++failed[node.pool] > state.pools[node.pool].failures;
    });
  };
  Array<Link> twins;
  Array<Index> latest(std::bit_ceil(std::size_t(graph.size())), kNone);  // by hash
  for (Index v = 0; v < graph.size(); ++v) {
    const auto own = graph.neighbours(v);
    if (graph.nodes[v].is_open() || !keeps_one(own)) continue;
    std::uint64_t hash = 0;
    for (const Index w : own) hash = scramble(hash + w + 1);
    const Index other = std::exchange(latest[hash & (latest.size() - 1)], v);
    if (other != kNone && std::ranges::equal(own, graph.neighbours(other)))
      twins.push_back({other, v});
  }
  return twins;
}

}  // namespace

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

Index State::pool_to_split(const Network& network) const {
  std::vector<Index> links(pools.size(), 0), elements = sizes(network);
  for (Index v = 0; v < graph.size(); ++v) {
    const Index pool = graph.nodes[v].pool;
    if (pool != kNone && elements[pool] > pools[pool].failures) links[pool] += graph.degree(v) + 1;
  }
  const auto largest = std::ranges::max_element(links);
  return *largest ? static_cast<Index>(largest - links.begin()) : kNone;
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
  State state = shrunk(graph, assignment, {}, network, monitor);
  if (!std::ranges::equal(state.sizes(network), state.pools, std::greater_equal(), {},
                          &Pool::failures))
    return std::nullopt;
  const auto open = std::ranges::count_if(state.graph.nodes, &Node::is_open);
  if (state.graph.has_arrows() || state.graph.size() <= kCrowded * (open + 8)) return state;
  const Array<Link> twins = firm_twins(state, network);
  if (twins.empty()) return state;
  return shrunk(state.graph, state.assignment(), twins, network, monitor);
}

}  // namespace leancut::pools
