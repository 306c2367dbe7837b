#include "failures/pools/split.hpp"

#include <ranges>

namespace leancut::pools {
namespace {

// A firm node of more links is likely the rest of the graph, through which all is near.
constexpr Index kMostLinksToPass = 8;

struct Neighbourhoods {
  Array<Index> order;     // the pool's nodes, breadth first
  Array<Index> restarts;  // the places in it before which the search ran dry
};

Neighbourhoods search_pool(const Minor& graph, Index pool, Index start) {
  Neighbourhoods found;
  Flags is_seen(graph.size(), false);
  Array<Index> queue;
  queue.reserve(graph.size());
  found.order.reserve(graph.size());
  for (Index i = 0, done = 0; i < graph.size(); ++i) {
    const Index root = i < graph.size() - start ? start + i : start + i - graph.size();
    if (graph.nodes[root].pool != pool || std::exchange(is_seen[root], true)) continue;
    found.restarts.push_back(length(found.order));
    for (queue.push_back(root); done < length(queue); ++done) {
      const Index v = queue[done];
      if (graph.nodes[v].pool == pool) {
        found.order.push_back(v);
      } else if (graph.nodes[v].is_open() || graph.degree(v) > kMostLinksToPass) {
        continue;
      }
      for (const Index w : graph.neighbours(v)) {
        if (!std::exchange(is_seen[w], true)) queue.push_back(w);
      }
    }
  }
  return found;
}

// One with a good share of their links, or kNone. Each half that held it would be as large.
Index hub_among(const Minor& graph, std::span<const Index> nodes) {
  constexpr Index kLeastLinks = 64;
  std::int64_t links = 0;
  for (const Index v : nodes) links += graph.degree(v);
  const Index hub = std::ranges::max(nodes, {}, [&](Index v) { return graph.degree(v); });
  return graph.degree(hub) >= std::max<std::int64_t>(kLeastLinks, links / 8) ? hub : kNone;
}

}  // namespace

Split::Split(const State& state, Index pool, const Network& network, Monitor& monitor)
    : state_(state), pool_(pool), is_second_(state.graph.size(), false) {
  // The first search finds a far end, from which the second has short frontiers.
  const Minor& graph = state.graph;
  const Index far_end = search_pool(graph, pool, 0).order.back();
  const auto [order, restarts] = search_pool(graph, pool, far_end);
  monitor.tick(4 * std::int64_t{graph.size() + graph.link_count()});
  if (network.is_group(graph.nodes[far_end].element)) {
    halve_groups(order);
  } else if (const Index hub = hub_among(graph, order); hub != kNone) {
    is_second_[hub] = true;
    sizes_[0] = length(order) - 1, sizes_[1] = 1;
  } else {
    halve_nodes(order, restarts);
  }
}

// Between two searches, if that is even enough.
void Split::halve_nodes(std::span<const Index> order, std::span<const Index> restarts) {
  const Index size = length(order);
  const auto from_middle = [&](Index at) { return std::abs(at - size / 2); };
  const Index nearest = std::ranges::min(restarts, {}, from_middle);
  sizes_[0] = from_middle(nearest) <= size / 4 && nearest > 0 ? nearest : size / 2;
  sizes_[1] = size - sizes_[0];
  for (const Index v : order.subspan(sizes_[0])) is_second_[v] = true;
}

// A group lies where its first node does.
void Split::halve_groups(std::span<const Index> order) {
  const auto group_of = [&](Index v) { return state_.graph.nodes[v].element; };
  const auto [least, most] = std::ranges::minmax(order | std::views::transform(group_of));
  Array<Index> rank(most - least + 1, kNone);
  Index size = 0;
  for (const Index v : order) {
    if (Index& own = rank[group_of(v) - least]; own == kNone) own = size++;
  }
  sizes_[0] = size / 2, sizes_[1] = size - size / 2;
  for (const Index v : order) is_second_[v] = rank[group_of(v) - least] >= sizes_[0];
}

std::vector<Index> Split::shares() const {
  const Index failures = state_.pools[pool_].failures;
  std::vector<Index> all;
  for (Index share = std::max(0, failures - sizes_[1]); share <= std::min(failures, sizes_[0]);)
    all.push_back(share++);
  std::ranges::sort(all, {}, [&](Index s) { return std::pair(std::abs(2 * s - failures), -s); });
  return all;
}

Assignment Split::with_share(Index share) const {
  Assignment next = state_.assignment();
  const Index rest = next.pools[pool_].failures - share;
  Index pool_of_half[2] = {share ? pool_ : kNone, rest ? pool_ : kNone};
  if (share && rest) {
    next.pools[pool_].failures = share;
    pool_of_half[1] = length(next.pools);
    next.pools.push_back({rest});
  }
  for (Index v = 0; v < length(next.pool_of); ++v) {
    if (next.pool_of[v] == pool_) next.pool_of[v] = pool_of_half[is_second_[v]];
  }
  return next;
}

}  // namespace leancut::pools
