#include "edge_cuts/elements/element_sweep.hpp"

#include "edge_cuts/elements/element_chains.hpp"
#include "edge_cuts/sweep/sweep.hpp"
#include "graph/repeats.hpp"

namespace leancut {
namespace {

// Drops the loops, and all parallel edges at a non-terminal but the first.
void drop_idle_edges(ElementGraph& graph, Monitor& monitor) {
  EdgeBuffer& buffer = graph.edges;
  const auto keep = [&](auto stays) {
    Index m = 0;
    monitor.each(length(buffer.edges), [&](Index e) {
      buffer.edges[m] = buffer.edges[e];
      graph.edge_names[m] = graph.edge_names[e];
      if (buffer.weighted) buffer.weights[m] = buffer.weights[e];
      m += stays(e, buffer.edges[e].u, buffer.edges[e].v);
    });
    buffer.edges.resize(m);
    buffer.weights.resize(buffer.weighted ? m : 0);
  };
  keep([](Index, Index u, Index v) { return u != v; });
  const Array<Index> first = first_copies(buffer.view(), monitor);
  if (first.empty()) return;
  keep([&](Index e, Index u, Index v) {
    return first[e] == e || graph.capacities[u] + graph.capacities[v] == 0;
  });
}

// Drops the vertices that have no edge, with the blocks that this empties. Returns the old numbers
// of the others.
Array<Index> drop_lone_vertices(ElementBlocks& blocks, Monitor& monitor) {
  ElementGraph& graph = blocks.graph;
  Array<Edge>& edges = graph.edges.edges;
  Flags has_edge(graph.edges.n, false);
  monitor.each(length(edges), [&](Index e) { has_edge[edges[e].u] = has_edge[edges[e].v] = true; });
  Array<Index> kept, number(graph.edges.n + 1);
  kept.reserve(graph.edges.n);
  monitor.each(graph.edges.n, [&](Index v) {
    number[v] = length(kept);
    if (!has_edge[v]) return;
    graph.capacities[number[v]] = graph.capacities[v];
    graph.vertex_names[number[v]] = graph.vertex_names[v];
    kept.push_back(v);
  });
  if (length(kept) == graph.edges.n) return kept;
  number.back() = graph.edges.n = length(kept);
  each_in_parallel(length(edges), monitor,
                   [&](Index e) { edges[e] = {number[edges[e].u], number[edges[e].v]}; });
  for (Index& start : blocks.first) start = number[start];
  blocks.first.erase(std::ranges::unique(blocks.first).begin(), blocks.first.end());
  return kept;
}

// Uses up the blocks' graph. The forest is on its vertices, of which the lone ones lead themselves.
CutForest sweep_element_blocks(ElementBlocks& blocks, Weight k, Weight known, Monitor& monitor) {
  Array<Index> leader(blocks.graph.edges.n);
  std::iota(leader.begin(), leader.end(), 0);
  const Array<Index> kept = drop_lone_vertices(blocks, monitor);
  ElementNetwork network(blocks.graph, monitor);
  blocks.graph = {};
  CutForest forest = sweep(std::move(network), blocks.first, k, known, monitor);
  monitor.each(length(kept), [&](Index v) { leader[kept[v]] = kept[forest.leader[v]]; });
  forest.leader = std::move(leader);
  monitor.each(length(forest.links), [&](Index i) {
    forest.links[i].u = kept[forest.links[i].u];
    forest.links[i].v = kept[forest.links[i].v];
  });
  return forest;
}

}  // namespace

ElementLinks sweep_elements(const EdgeList& graph, Adjacency adjacency,
                            std::span<const Index> edge_names, bool multigraph,
                            std::span<const Weight> capacities, Weight k, Monitor& monitor) {
  const bool splits = k > 1 && !graph.weighted() && std::ranges::max(capacities) <= 1;
  ElementBlocks blocks =
      find_element_blocks(graph, std::move(adjacency), edge_names, capacities, splits, monitor);
  const Array<Bypassed> bypassed = splits ? bypass_chains(blocks, monitor) : Array<Bypassed>{};
  if (multigraph || !bypassed.empty()) drop_idle_edges(blocks.graph, monitor);
  const Array<Index> original = blocks.graph.vertex_names;
  CutForest forest = sweep_element_blocks(blocks, k, /*known=*/splits ? 2 : 1, monitor);
  Array<Index>& leader = forest.leader;
  Array<Link>& links = forest.links;
  Lists& cuts = forest.cuts;

  // A bypassed terminal is a leaf on its host, and any other vertex follows it.
  monitor.each(length(bypassed), [&](Index i) {
    const auto& [v, host, cut] = bypassed.end()[-1 - i];
    if (host == kNone) return;
    if (k == 2 || capacities[original[v]] > 0) {
      leader[v] = leader[host];
    } else {
      links.push_back({v, host, 2});
      cuts.add(cut);
    }
  });
  monitor.each(length(blocks.links), [&](Index i) {
    links.push_back(blocks.links[i]);
    cuts.add(blocks.cuts[i]);
  });

  const auto leader_of = [&](Index v) { return original[leader[v]]; };
  Array<Index> leaders(graph.n, leader_of(0));
  each_in_parallel(length(original), monitor, [&](Index v) {
    if (capacities[original[v]] == 0) leaders[original[v]] = leader_of(v);
  });
  each_in_parallel(length(links), monitor, [&](Index i) {
    links[i].u = leader_of(links[i].u);
    links[i].v = leader_of(links[i].v);
  });
  return {std::move(leaders), std::move(links), std::move(cuts)};
}

}  // namespace leancut
