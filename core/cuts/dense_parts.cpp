#include "cuts/dense_parts.hpp"

#include <algorithm>

#include "support/disjoint_sets.hpp"
#include "support/order.hpp"

namespace leancut {

// Each edge enters the first of k forests in which it closes no cycle. Vertices that one forest
// joins are joined by all earlier ones too, so the last forest's trees are k-edge-connected.
Contraction contract_dense_parts(const EdgeList& graph, Index k, Monitor& monitor) {
  monitor.begin("contracting dense parts", graph.m());
  std::vector<DisjointSets> forests;
  for (; length(forests) < k; monitor.tick(graph.n)) forests.emplace_back(graph.n);
  Array<Index> kept;
  kept.reserve(static_cast<std::size_t>(k) * graph.n);
  monitor.each(graph.m(), [&](Index e) {
    const Index u = graph.edges[e].u, v = graph.edges[e].v;
    monitor.advance(1);
    if (forests.back().joins(u, v)) return;
    kept.push_back(e);
    const auto first = std::partition_point(forests.begin(), forests.end() - 1,
                                            [&](DisjointSets& sets) { return sets.joins(u, v); });
    const Weight copies = std::min<Weight>(graph.weight(e), forests.end() - first);
    std::for_each_n(first, copies, [&](DisjointSets& sets) { sets.join(u, v); });
    monitor.tick(copies);
  });

  Array<Index> part_of(graph.n);
  monitor.each(graph.n, [&](Index v) { part_of[v] = forests.back().find(v); });
  EdgeBuffer contracted(relabel_by_first_use(part_of, graph.n, monitor), graph.weighted());
  contracted.reserve(kept.size());
  monitor.each(length(kept), [&](Index i) {
    const auto [u, v] = graph.edges[kept[i]];
    contracted.add(part_of[u], part_of[v], graph.weight(kept[i]));
  });
  return {std::move(part_of), std::move(contracted)};
}

}  // namespace leancut
