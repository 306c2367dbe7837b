#include "flow/vertex_disjoint/fan_class.hpp"

#include "flow/vertex_disjoint/fan_flow.hpp"
#include "graph/sweep_order.hpp"
#include "graph/ways.hpp"

namespace leancut {
namespace {

// In a wide graph, a class that grew depth first would be thin, and its fans long.
Array<Index> order_of_growth(const Adjacency& graph, Index root, Index k, Monitor& monitor) {
  if (!numbers_follow_edges(graph)) {
    Ways ways = ways_to(graph, root, graph.size(), monitor);
    if (ways.depth / k <= ways.width) return std::move(ways.order);
  }
  return sweep_order(graph, monitor);
}

}  // namespace

Flags grow_class_by_fans(const Adjacency& graph, const Flags& is_terminal, Index k,
                         Monitor& monitor) {
  constexpr std::int64_t kLeastShare = 8;  // of the arcs, that the members must have
  constexpr std::int64_t kFairWork = 16;   // for each of those arcs
  const std::int64_t arcs = std::ssize(graph.head);
  const auto may_join = [&](Index v) { return is_terminal[v] && graph.degree(v) >= k; };
  Index root = kNone;
  std::int64_t possible = 0;
  monitor.each(graph.size(), [&](Index v) {
    if (!may_join(v)) return;
    possible += graph.degree(v);
    if (root == kNone || graph.degree(v) > graph.degree(root)) root = v;
  });
  if (root == kNone || possible * kLeastShare < arcs) return {};

  monitor.begin("finding the giant class", 0);
  FanFlow flow(graph, monitor);
  Flags is_member(graph.size(), false);
  std::int64_t volume = 0, wasted = 0;
  const auto admit = [&](Index v) {
    is_member[v] = true;
    volume += graph.degree(v);
    flow.add_sink(v);
    for (const Index w : graph.neighbours(v)) flow.add_sink(w);
  };
  admit(root);
  outward_from(root, order_of_growth(graph, root, k, monitor), graph, [&](Index v) {
    if (v == root || !may_join(v)) return;
    const std::int64_t before = flow.work();
    if (wasted > arcs / 4 + 2 * volume || before > k * arcs + kFairWork * volume) return;
    const bool was_sink = flow.is_sink(v);
    if (was_sink) flow.remove_sink(v);
    if (flow.route(v, k) == k) return admit(v);
    flow.add_sink(v);
    if (!was_sink) flow.remove_sink(v);
    wasted += flow.work() - before;
  });
  return volume * kLeastShare < arcs ? Flags{} : is_member;
}

}  // namespace leancut
