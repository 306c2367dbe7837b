#include "graph/strong_components.hpp"

#include "support/counting_sort.hpp"

namespace leancut {

Array<Index> strong_components(const EdgeList& graph, Monitor& monitor) {
  assert(graph.has_proper_ends());
  const Lists heads = group_by_key(graph.n, [&](auto add) {
    monitor.each(graph.m(), [&](Index e) { add(graph.edges[e].u, graph.edges[e].v); });
  });

  struct Visit {
    Index vertex, scanned, low;  // `low` is the first place in `open` that it is known to reach
  };
  Array<Visit> path;
  Array<Index> open, place(graph.n, kNone), component(graph.n, kNone);
  Index count = 0;
  const auto enter = [&](Index v) {
    path.push_back({v, 0, place[v] = length(open)});
    open.push_back(v);
  };
  for (Index root = 0; root < graph.n; ++root) {
    if (place[root] == kNone) enter(root);
    for (; !path.empty(); monitor.tick(1)) {
      auto& [v, scanned, low] = path.back();
      if (scanned < length(heads[v])) {
        const Index w = heads[v][scanned++];
        if (place[w] == kNone) {
          enter(w);
        } else if (component[w] == kNone) {
          low = std::min(low, place[w]);
        }
        continue;
      }
      if (low == place[v]) {
        for (; length(open) > low; open.pop_back()) component[open.back()] = count;
        ++count;
      } else {
        Index& above = path[path.size() - 2].low;
        above = std::min(above, low);
      }
      path.pop_back();
    }
  }
  return component;
}

}  // namespace leancut
