#include "edge_cuts/sweep/whole_graph.hpp"

#include <bit>
#include <cstdlib>
#include <numeric>

#include "edge_cuts/reductions/shallow_cuts.hpp"
#include "edge_cuts/sweep/sweep.hpp"
#include "support/order.hpp"

namespace leancut {
namespace {

// The forest is on the vertices of the block graph.
struct SweptBlocks {
  CutForest forest;
  Array<Index> original;
};

// A vertex that is alone in its block has no number, and can no longer be followed.
Array<Index> renumbered(std::span<const Index> followed, std::span<const Index> original,
                        Monitor& monitor) {
  if (followed.empty()) return {};
  Array<Index> number(followed.size(), kNone), result(original.size());
  each_in_parallel(length(original), monitor, [&](Index v) { number[original[v]] = v; });
  each_in_parallel(length(original), monitor, [&](Index v) {
    const Index other = followed[original[v]];
    result[v] = other == kNone ? kNone : number[other];
  });
  return result;
}

template <class Net>
SweptBlocks sweep_with(const EdgeList& graph, const Blocks& blocks, std::span<const Index> followed,
                       Weight k, SweepLimits limits, Monitor& monitor) {
  BlockGraph separated = separate_blocks(graph, blocks, monitor);
  Net network(separated.graph.view(), monitor);
  separated.graph = {0, false};
  const Array<Index> own_followed = renumbered(followed, separated.original, monitor);
  return {sweep(std::move(network), separated.first, own_followed, k, monitor, limits),
          std::move(separated.original)};
}

// Whether the ends of an edge tend to be closer by their numbers than in another order.
bool numbers_are_closer(const EdgeList& graph, std::span<const Index> order, Monitor& monitor) {
  constexpr int kNearby = 8;  // in bits: all such distances are as good
  Array<Index> place(graph.n);
  monitor.each(graph.n, [&](Index i) { place[order[i]] = i; });
  const auto distance = [](Index a, Index b) {
    return static_cast<int>(std::bit_width(static_cast<unsigned>(std::abs(a - b))));
  };
  int lead = 0;
  for (Index e = 0; e < graph.m(); e += graph.m() / 1024 + 1) {
    const auto [u, v] = graph.edges[e];
    lead += std::max(kNearby, distance(place[u], place[v])) - std::max(kNearby, distance(u, v));
  }
  return lead > 0;
}

// Whether no vertex has more than that weight on its edges.
bool degrees_are_within(const EdgeList& graph, Weight most, Monitor& monitor) {
  Array<Weight> degree(graph.n, 0);
  for (Index e = 0; e < graph.m(); ++e, monitor.tick(1)) {
    for (const Index v : {graph.edges[e].u, graph.edges[e].v}) {
      if ((degree[v] += graph.weights[e]) > most) return false;
    }
  }
  return true;
}

// Paths are fastest where they are few: with unit weights, and mostly where k is below the mean
// degree or no flow has many units. There they get about the time that preflows would take, before
// those start afresh.
SweptBlocks sweep_blocks(const EdgeList& graph, Blocks& blocks, std::span<const Index> followed,
                         Weight k, SweepLimits limits, Monitor& monitor) {
  constexpr Index kMostScans = 128;
  constexpr Weight kFewUnits = 32;
  Weight total = graph.m();
  monitor.each(length(graph.weights), [&](Index e) { total += std::min(graph.weights[e], k) - 1; });
  if (total == graph.m())
    return sweep_with<DetachableNetwork>(graph, blocks, followed, k, limits, monitor);
  if (k <= std::max(kFewUnits, 2 * total / graph.n) ||
      degrees_are_within(graph, kFewUnits, monitor)) {
    try {
      return sweep_with<DetachableNetwork>(graph, blocks, followed, k,
                                           {kMostScans, limits.copies_small_pieces}, monitor);
    } catch (const TooMuchWork&) {  // on to the preflows
    }
  }
  // A preflow spreads in all directions, and a depth-first order keeps only one of them in cache.
  if (numbers_are_closer(graph, blocks.preorder, monitor)) {
    std::iota(blocks.preorder.begin(), blocks.preorder.end(), 0);
  }
  return sweep_with<FoldingNetwork>(graph, blocks, followed, k, limits, monitor);
}

}  // namespace

UnrootedTree sweep_whole_graph(const EdgeList& graph, Adjacency adjacency,
                               std::span<const Index> followed, Weight k, const CutPlan& plan,
                               Monitor& monitor) {
  Blocks blocks = find_blocks(graph, std::move(adjacency), k, monitor);
  if (k <= 3 || length(blocks.links) + 1 >= graph.n) {
    return link_nodes(std::move(blocks.block_of), std::move(blocks.links), monitor);
  }
  const SweptBlocks swept = sweep_blocks(
      graph, blocks, followed, k, {.copies_small_pieces = plan.copies_small_pieces}, monitor);
  const CutForest& forest = swept.forest;
  const Array<Index>& original = swept.original;
  Array<Index> node_of = std::move(blocks.block_of);
  std::iota(node_of.begin(), node_of.end(), 0);
  each_in_parallel(length(original), monitor,
                   [&](Index v) { node_of[original[v]] = original[forest.leader[v]]; });
  relabel_by_first_use(node_of, graph.n, monitor);
  monitor.each(length(forest.links), [&](Index i) {
    const auto [u, v, size] = forest.links[i];
    blocks.links.push_back({original[u], original[v], size});
  });
  return link_nodes(std::move(node_of), std::move(blocks.links), monitor);
}

}  // namespace leancut
