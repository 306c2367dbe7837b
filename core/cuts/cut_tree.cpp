#include "cuts/cut_tree.hpp"

#include <numeric>

#include "cuts/dense_parts.hpp"
#include "cuts/rooting.hpp"
#include "cuts/shallow_cuts.hpp"
#include "cuts/sweep.hpp"
#include "support/order.hpp"
#include "support/parallel.hpp"

namespace leancut {
namespace {

// Frees the edge list once the network holds it.
template <class Net>
Net take_network(BlockGraph& separated, Monitor& monitor) {
  const EdgeBuffer edges = std::exchange(separated.graph, {0, false});
  return Net(edges.view(), monitor);
}

// Paths are fastest where they are few: with unit weights, and mostly where k is below the mean
// degree. There they get about the time that preflows would take, before those start afresh.
CutForest sweep_blocks(const EdgeList& graph, const Blocks& blocks, BlockGraph& separated, Weight k,
                       Monitor& monitor) {
  constexpr std::int64_t kScansPerEdge = 192;
  Weight total = graph.m();
  monitor.each(length(graph.weights), [&](Index e) { total += std::min(graph.weights[e], k) - 1; });
  if (total == graph.m()) {
    return sweep(take_network<Network>(separated, monitor), separated.first, k, monitor);
  }
  if (k <= 2 * total / graph.n) {
    try {
      return sweep(take_network<Network>(separated, monitor), separated.first, k, monitor,
                   kScansPerEdge * graph.m());
    } catch (const TooMuchWork&) {
      separated = separate_blocks(graph, blocks, monitor);
    }
  }
  return sweep(take_network<FoldingNetwork>(separated, monitor), separated.first, k, monitor);
}

// The search for shallow cuts gives the blocks, and the sweep a tree within each.
LooseTree find_sparse_tree(const EdgeList& graph, Weight k, Monitor& monitor) {
  Blocks blocks = find_blocks(graph, k, monitor);
  if (k <= 3 || length(blocks.links) + 1 >= graph.n) {
    return link_nodes(std::move(blocks.block_of), std::move(blocks.links), monitor);
  }
  BlockGraph separated = separate_blocks(graph, blocks, monitor);
  const CutForest forest = sweep_blocks(graph, blocks, separated, k, monitor);

  const Array<Index>& original = separated.original;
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

LooseTree find_tree(const EdgeList& graph, Weight k, Monitor& monitor) {
  if (graph.n == 0 || graph.m() / graph.n / 2 < k) return find_sparse_tree(graph, k, monitor);
  Contraction dense = contract_dense_parts(graph, static_cast<Index>(k), monitor);
  LooseTree tree = find_sparse_tree(dense.graph.view(), k, monitor);
  monitor.each(graph.n, [&](Index v) { dense.part_of[v] = tree.node_of[dense.part_of[v]]; });
  return {std::move(dense.part_of), std::move(tree.links)};
}

// Calls cross(tree edge) for each tree edge between the ends of a graph edge, and counts them.
template <class Cross>
Index walk(const EdgeList& graph, const CutTree& tree, Index e, Cross cross) {
  Index a = tree.node_of[graph.edges[e].u], b = tree.node_of[graph.edges[e].v], steps = 0;
  for (; a != b; ++steps) {
    if (a < b) std::swap(a, b);  // the later node is no ancestor of the other
    cross(a - 1);
    a = tree.parent[a - 1];
  }
  return steps;
}

}  // namespace

Array<Index> edge_components(const EdgeList& graph, Weight k, Monitor& monitor) {
  LooseTree tree = find_tree(graph, k, monitor);
  relabel_by_first_use(tree.node_of, length(tree.links) + 1, monitor);
  return std::move(tree.node_of);
}

CutTree cut_tree(const EdgeList& graph, Weight k, Monitor& monitor) {
  return put_in_order(find_tree(graph, k, monitor), monitor);
}

Array<Index> merge_nodes(std::span<const Index> node_of, std::span<const Index> parent,
                         std::span<const Weight> size, Weight k, Monitor& monitor) {
  Array<Index> top(parent.size() + 1, 0), labels(node_of.size());
  monitor.each(length(parent), [&](Index i) { top[i + 1] = size[i] < k ? i + 1 : top[parent[i]]; });
  monitor.each(length(node_of), [&](Index v) { labels[v] = top[node_of[v]]; });
  relabel_by_first_use(labels, length(top), monitor);
  return labels;
}

CutEdges cut_edges(const EdgeList& graph, const CutTree& tree, Monitor& monitor) {
  const Index count = length(tree.size);
  CutEdges cuts{Array<std::int64_t>(count + 1, 0), {}};
  if (count == 0) return cuts;
  monitor.begin("listing the cuts", 0);
  Array<std::int64_t> back(count, 0);
  if (graph.weighted()) {
    monitor.each(graph.m(), [&](Index e) {
      monitor.tick(walk(graph, tree, e, [&](Index cut) { ++back[cut]; }));
    });
  }
  const Array<std::int64_t>& lengths = graph.weighted() ? back : tree.size;
  std::partial_sum(lengths.begin(), lengths.end(), back.begin());
  std::ranges::copy(back, cuts.begin.begin() + 1);
  Array<std::int64_t> front = cuts.begin;
  cuts.edges.resize(back.back());

  // Each walk is a chain of cache misses: start on those of the edges to come.
  const auto prepare = [&](Index far, Index near, const Array<std::int64_t>& cursor) {
    if (far < 0 || far >= graph.m()) return;
    for (const Index v : {graph.edges[far].u, graph.edges[far].v}) prefetch(&tree.node_of[v]);
    for (const Index v : {graph.edges[near].u, graph.edges[near].v}) {
      const Index cut = std::max(0, tree.node_of[v] - 1);
      prefetch(&tree.parent[cut]);
      prefetch(&cursor[cut]);
    }
  };
  from_both_ends(
      graph.m(), monitor,
      [&](Index e) {
        prepare(e + 16, e + 8, front);
        monitor.tick(walk(graph, tree, e, [&](Index cut) { cuts.edges[front[cut]++] = e; }));
      },
      [&](Index e) {
        prepare(e - 16, e - 8, back);
        walk(graph, tree, e, [&](Index cut) { cuts.edges[--back[cut]] = e; });
      });
  return cuts;
}

}  // namespace leancut
