#include "edge_cuts/reductions/by_giant_class.hpp"

namespace leancut {

Reduction reduce_by_giant_class(const Adjacency& graph, const GiantClass& giant, Monitor& monitor) {
  const Index n = graph.size();
  const auto follows = [&](Index v) {
    return graph.degree(v) > 0 && giant.paths[v] == graph.degree(v);
  };
  Flags joined = giant.is_member;
  const auto try_to_join = [&](Index v) {
    if (joined[v] || !follows(v)) return;
    Index inside = 0;
    for (const Index w : graph.neighbours(v)) inside += joined[w];
    joined[v] = 2 * inside >= graph.degree(v);
  };
  monitor.each(n, try_to_join);
  monitor.each(n, [&](Index i) { try_to_join(n - 1 - i); });

  Reduction result{Array<Index>(n), Array<Index>(n), {}, {kNone}};
  result.links.reserve(n);
  monitor.each(n, [&](Index v) {
    result.node_of[v] = result.part_of[v] = joined[v] ? 0 : length(result.followed);
    if (!joined[v]) {
      result.followed.push_back(follows(v) ? 0 : kNone);
    } else if (!giant.is_member[v]) {
      result.node_of[v] = ~length(result.links);
      result.links.push_back({0, graph.degree(v)});
    }
  });
  return result;
}

}  // namespace leancut
