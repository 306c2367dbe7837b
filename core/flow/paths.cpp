#include "flow/paths.hpp"

#include <algorithm>

#include "flow/local_flow.hpp"

namespace leancut {
namespace {

Array<Index> edges_leaving(const EdgeList& graph, const LocalFlow& flow, Monitor& monitor) {
  Array<std::uint8_t> inside(graph.n, false);
  for (const Index v : flow.side()) inside[v] = true;
  Array<Index> edges;
  monitor.each(graph.m(), [&](Index e) {
    if (inside[graph.edges[e].u] != inside[graph.edges[e].v]) edges.push_back(e);
  });
  return edges;
}

// Follows the flow from the source and takes it away, a path or a cycle at a time.
void decompose(Network& network, Index source, Index target, Paths& paths, Monitor& monitor) {
  const auto flow_on = [&](Index arc) { return network.capacity(arc) - network[arc].residual; };
  Array<Index> spent(network.size(), 0);      // how many of a vertex's arcs carry nothing
  Array<Index> place(network.size(), kNone);  // where in the walk a vertex is left
  Array<Index> walk;

  const auto take_away = [&](Index from) {
    const auto arcs = std::span(walk).subspan(from);
    const Weight amount = std::ranges::min(arcs | std::views::transform(flow_on));
    for (const Index arc : arcs) {
      network.push(arc, -amount);
      place[network.tail(arc)] = kNone;
    }
    walk.resize(from);
    return amount;
  };

  for (Index v = source; spent[v] < network.arc_count(v); monitor.tick(1)) {
    const Index arc = network.arcs_at(v)[spent[v]];
    if (flow_on(arc) <= 0) {
      ++spent[v];
      continue;
    }
    place[v] = length(walk);
    walk.push_back(arc);
    v = network[arc].head;
    if (v == target) {
      paths.vertices.push_back(v = source);
      for (const Index step : walk) paths.vertices.push_back(network[step].head);
      paths.begin.push_back(paths.vertices.size());
      paths.copies.push_back(take_away(0));
    } else if (place[v] != kNone) {
      take_away(place[v]);
    }
  }
}

}  // namespace

Paths edge_disjoint_paths(const EdgeList& graph, Index source, Index target, Weight k,
                          Monitor& monitor) {
  Network network(graph, monitor);
  LocalFlow flow(network, monitor);
  monitor.begin("finding paths", 0);
  flow.add_sink(target);
  Paths paths;
  if (flow.route_fully(source, k) != LocalFlow::Outcome::kRouted) {
    paths.cut = edges_leaving(graph, flow, monitor);
  }
  decompose(network, source, target, paths, monitor);
  return paths;
}

}  // namespace leancut
