#include "failures/oracle/pair_index.hpp"

#include "support/counting_sort.hpp"

namespace leancut {
namespace {

Index lower_end(Edge edge) { return std::min(edge.u, edge.v); }

template <class To, class From>
Array<To> in_order(std::span<const From> values, const Array<Index>& order, Monitor& monitor) {
  Array<To> taken(values.size());
  monitor.each(length(values), [&](Index i) { taken[i] = values[order[i]]; });
  return taken;
}

}  // namespace

Array<Index> order_by_ends(Index n, std::span<const Edge> edges, Monitor& monitor) {
  const Index count = length(edges);
  Array<Index> order(count);
  if (count <= n / 64) {
    std::iota(order.begin(), order.end(), 0);
    std::ranges::sort(order, {}, [&](Index i) { return std::pair(key_of(edges[i]), i); });
    return order;
  }
  CountingSort sort(n);
  monitor.each(count, [&](Index i) { sort.count(lower_end(edges[i])); });
  Array<std::uint64_t> keys(sort.lay_out());
  monitor.each(count, [&](Index step) {
    const Index i = count - 1 - step;
    keys[sort.take(lower_end(edges[i]))] = ordered_key(std::max(edges[i].u, edges[i].v), i);
  });
  const Array<Index> first = std::move(sort).starts();
  monitor.each(n, [&](Index v) {
    const auto start = keys.begin() + first[v], stop = keys.begin() + first[v + 1];
    if (!std::is_sorted(start, stop)) std::sort(start, stop);
  });
  monitor.each(count, [&](Index i) { order[i] = static_cast<Index>(keys[i] & 0xffffffff); });
  return order;
}

PairIndex::PairIndex(const EdgeList& graph, std::span<const bool> one_way, Lists groups,
                     Monitor& monitor)
    : first_(graph.n + std::size_t{1}, 0), groups_(std::move(groups)) {
  assert(graph.is_valid(/*least_weight=*/0) && all_below(groups_.items, graph.m()));
  assert(one_way.empty() || one_way.size() == graph.edges.size());
  const Array<Index> order = order_by_ends(graph.n, graph.edges, monitor);
  edges_ = in_order<Edge>(graph.edges, order, monitor);
  copies_ = in_order<Weight>(graph.weights, order, monitor);
  one_way_ = in_order<std::uint8_t>(one_way, order, monitor);
  monitor.each(m(), [&](Index e) { ++first_[lower_end(edges_[e]) + 1]; });
  std::partial_sum(first_.begin(), first_.end(), first_.begin());
  if (groups_.items.empty()) return;
  Array<Index> number(m());
  monitor.each(m(), [&](Index e) { number[order[e]] = e; });
  for (Index& e : groups_.items) e = number[e];
}

std::pair<Index, Index> PairIndex::between(Edge pair) const {
  const auto edges = edges_.begin(), stop = edges + first_[lower_end(pair) + 1];
  const auto first =
      std::ranges::lower_bound(edges + first_[lower_end(pair)], stop, key_of(pair), {}, key_of);
  auto last = first;
  while (last != stop && key_of(*last) == key_of(pair)) ++last;
  return {static_cast<Index>(first - edges), static_cast<Index>(last - edges)};
}

}  // namespace leancut
