#include "edge_cuts/cut_tree.hpp"

#include "edge_cuts/reductions/by_giant_class.hpp"
#include "edge_cuts/reductions/by_regions.hpp"
#include "edge_cuts/reductions/dense_parts.hpp"
#include "edge_cuts/sweep/whole_graph.hpp"
#include "support/counting_sort.hpp"
#include "support/order.hpp"
#include "support/parallel.hpp"

namespace leancut {
namespace {

UnrootedTree just_sweep(const EdgeList& graph, Weight k, const CutPlan& plan, Monitor& monitor) {
  return sweep_whole_graph(graph, {graph, graph.weighted(), monitor}, {}, k, plan, monitor);
}

std::optional<Reduction> reduce(const EdgeList& graph, const Adjacency& adjacency, Weight k,
                                const CutPlan& plan, Monitor& monitor) {
  if (k <= 3 || !plan.tries(graph.n)) return {};
  if (plan.first != CutPlan::kByGiantClass) {
    const TreeSolver solve = [&](const EdgeList& region, Monitor& own) {
      return just_sweep(region, k, plan, own);
    };
    RegionReduction regions(graph, adjacency, plan.region_size, solve, monitor);
    if (plan.first == CutPlan::kByRegions) return std::move(regions).finish();
    if (!regions.is_small_world()) {
      return regions.pays() ? std::optional(std::move(regions).finish()) : std::nullopt;
    }
  }
  if (graph.weighted()) return {};
  const auto giant = grow_giant_class(adjacency, {}, k, plan.first != CutPlan::kWhatPays, monitor);
  return giant ? std::optional(reduce_by_giant_class(adjacency, *giant, monitor)) : std::nullopt;
}

// Reduces the graph as long as that takes two fifths of its edges away, and sweeps what is left.
UnrootedTree find_sparse_tree(const EdgeList& graph, std::span<const Index> followed, Weight k,
                              const CutPlan& plan, Monitor& monitor) {
  Adjacency adjacency(graph, graph.weighted(), monitor);
  std::optional<Reduction> reduction = reduce(graph, adjacency, k, plan, monitor);
  if (!reduction) return sweep_whole_graph(graph, std::move(adjacency), followed, k, plan, monitor);
  adjacency = {};
  const EdgeBuffer smaller = smaller_graph(graph, *reduction, monitor);
  CutPlan next = plan;
  next.first = length(smaller.edges) < graph.m() / 5 * 3 ? CutPlan::kWhatPays : CutPlan::kNot;
  UnrootedTree tree = find_sparse_tree(smaller.view(), reduction->followed, k, next, monitor);
  return whole_tree(std::move(*reduction), std::move(tree), monitor);
}

UnrootedTree lifted(UnrootedTree tree, Array<Index> part_of, Monitor& monitor) {
  monitor.each(length(part_of), [&](Index v) { part_of[v] = tree.node_of[part_of[v]]; });
  tree.node_of = std::move(part_of);
  return tree;
}

// What is known to be k-connected is contracted first. Each recursion loses a share of the edges.
UnrootedTree find_tree(const EdgeList& graph, Weight k, const CutPlan& plan, Monitor& monitor) {
  assert(graph.is_valid() && k > 0);
  if (std::ranges::count_if(graph.weights, [&](Weight w) { return w >= k; }) > graph.m() / 8) {
    DisjointSets sets = join_heavy_edges(graph, k, monitor);
    auto [part_of, rest] = contract_sets(graph, sets, monitor);
    return lifted(find_tree(rest.view(), k, plan, monitor), std::move(part_of), monitor);
  }
  if (graph.n == 0 || (graph.m() - graph.m() / 8) / graph.n < k) {
    return find_sparse_tree(graph, {}, k, plan.sized_for(graph.n), monitor);
  }
  auto [part_of, rest] = contract_dense_parts(graph, static_cast<Index>(k), monitor);
  return lifted(just_sweep(rest.view(), k, plan, monitor), std::move(part_of), monitor);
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
  UnrootedTree tree = find_tree(graph, k, {}, monitor);
  relabel_by_first_use(tree.node_of, length(tree.links) + 1, monitor);
  return std::move(tree.node_of);
}

CutTree cut_tree(const EdgeList& graph, Weight k, Monitor& monitor, const CutPlan& plan) {
  return root_tree(find_tree(graph, k, plan, monitor), monitor);
}

Array<Index> merge_nodes(std::span<const Index> node_of, std::span<const Index> parent,
                         std::span<const Weight> size, Weight k, Monitor& monitor) {
  assert(parents_come_first(parent) && size.size() == parent.size());
  assert(all_below(node_of, parent.size() + 1));
  Array<Index> top(parent.size() + 1, 0), labels(node_of.size());
  monitor.each(length(parent), [&](Index i) { top[i + 1] = size[i] < k ? i + 1 : top[parent[i]]; });
  monitor.each(length(node_of), [&](Index v) { labels[v] = top[node_of[v]]; });
  relabel_by_first_use(labels, length(top), monitor);
  return labels;
}

CutEdges cut_edges(const EdgeList& graph, const CutTree& tree, Monitor& monitor) {
  assert(graph.has_proper_ends() && length(tree.node_of) == graph.n);
  assert(parents_come_first(tree.parent) && all_below(tree.node_of, tree.parent.size() + 1));
  assert(tree.size.empty() || tree.size.size() == tree.parent.size());
  const Index count = length(tree.parent);
  if (count == 0) return {Array<std::int64_t>(1, 0), {}};
  monitor.begin("listing the cuts", 0);
  CountingSort<std::int64_t> sort(count);
  std::int64_t total = 0;
  const auto add = [&](Index cut, std::int64_t edges) { sort.count(cut, edges), total += edges; };
  if (!graph.weighted() && !tree.size.empty()) {
    for (Index cut = 0; cut < count; ++cut) add(cut, tree.size[cut]);
  } else {
    monitor.each(graph.m(), [&](Index e) {
      monitor.tick(walk(graph, tree, e, [&](Index cut) { add(cut, 1); }));
    });
  }
  Array<Index> edges(total);

  // Each walk is a chain of cache misses: start on those of the edges to come.
  const auto prepare = [&](Index far, Index near, const std::int64_t* cursors) {
    if (far < 0 || far >= graph.m()) return;
    for (const Index v : {graph.edges[far].u, graph.edges[far].v}) prefetch(&tree.node_of[v]);
    for (const Index v : {graph.edges[near].u, graph.edges[near].v}) {
      const Index cut = std::max(0, tree.node_of[v] - 1);
      prefetch(&tree.parent[cut]);
      prefetch(&cursors[cut]);
    }
  };
  const auto list = [&](Index e, auto places) {
    prepare(e + 16 * places.step, e + 8 * places.step, places.next);
    const Index steps = walk(graph, tree, e, [&](Index cut) { edges[places.take(cut)] = e; });
    if (places.step > 0) monitor.tick(steps);  // only the front runs on the monitor's thread
  };
  Array<std::int64_t> begin = std::move(sort).place_from_both_ends(graph.m(), monitor, list);
  return {std::move(begin), std::move(edges)};
}

}  // namespace leancut
