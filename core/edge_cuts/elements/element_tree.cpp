#include "edge_cuts/elements/element_tree.hpp"

#include "edge_cuts/elements/around_class.hpp"
#include "edge_cuts/elements/element_sweep.hpp"
#include "edge_cuts/tree/rooting.hpp"
#include "flow/vertex_disjoint/cells.hpp"
#include "flow/vertex_disjoint/fan_class.hpp"
#include "graph/predicates.hpp"
#include "graph/sparsify.hpp"
#include "graph/sweep_order.hpp"
#include "support/order.hpp"

namespace leancut {
namespace {

ElementTree rooted(ElementLinks found, std::span<const Weight> capacities, Monitor& monitor) {
  Array<Index>& node_of = found.leader;
  Array<Link>& links = found.links;
  relabel_by_first_use(node_of, length(node_of), monitor);
  // Until the tree is in order, each link has its own index for a size.
  Array<Weight> sizes(links.size());
  monitor.each(length(links), [&](Index i) { sizes[i] = std::exchange(links[i].size, i); });
  ElementTree result{root_tree(link_nodes(std::move(node_of), std::move(links), monitor), monitor),
                     {}};

  monitor.begin("listing the cuts", 0);
  Array<Weight>& size = result.tree.size;
  result.cuts = Lists::sorted_copies(
      length(size), monitor, [&](Index i) { return found.cuts[static_cast<Index>(size[i])]; });
  each_in_parallel(length(size), monitor, [&](Index i) { size[i] = sizes[size[i]]; });
  each_in_parallel(length(capacities), monitor, [&](Index v) {
    if (capacities[v] > 0) result.tree.node_of[v] = kNone;
  });
  return result;
}

// The terminals of the giant class, if it is worth a search and has any. No marks otherwise.
Flags giant_class(const Adjacency& graph, bool multigraph, std::span<const Weight> capacities,
                  Weight k, const CutPlan& plan, Monitor& monitor) {
  if (k <= 2 || k >= graph.size() || !plan.tries(graph.size())) return {};
  Flags is_terminal(graph.size());
  monitor.each(graph.size(), [&](Index v) { is_terminal[v] = capacities[v] == 0; });
  const bool is_local = plan.first == CutPlan::kWhatPays ? !is_small_world(graph, monitor)
                                                         : plan.first == CutPlan::kByRegions;
  if (is_local) {
    return multigraph ? Flags{}
                      : grow_class_by_fans(graph, is_terminal, static_cast<Index>(k), monitor);
  }
  std::optional<GiantClass> giant =
      grow_giant_class(graph, is_terminal, k, /*insists=*/true, monitor);
  return giant ? std::move(giant->is_member) : Flags{};
}

ElementLinks find_links(const EdgeList& graph, bool multigraph, std::span<const Weight> capacities,
                        Weight k, const CutPlan& plan, Monitor& monitor) {
  if (!multigraph && !graph.weighted() && graph.m() / graph.n / 2 >= k) {
    // A dense graph is first thinned to edges that give the same cuts of size < k.
    const Array<Index> kept = sparse_certificate(graph, false, k, monitor);
    Array<Edge> edges(kept.size());
    monitor.each(length(kept), [&](Index i) { edges[i] = graph.edges[kept[i]]; });
    const EdgeList thinned{graph.n, edges, {}};
    return sweep_elements(thinned, {thinned, false, monitor}, kept, false, capacities, k, monitor);
  }
  Adjacency adjacency(graph, /*with_edges=*/false, monitor);
  const Flags is_member = giant_class(adjacency, multigraph, capacities, k, plan, monitor);
  if (is_member.empty()) {
    return sweep_elements(graph, std::move(adjacency), {}, multigraph, capacities, k, monitor);
  }
  return solve_around_class(graph, std::move(adjacency), multigraph, capacities, is_member, k,
                            plan.region_size, monitor);
}

}  // namespace

ElementTree element_tree(const EdgeList& graph, bool multigraph, std::span<const Weight> capacities,
                         Weight k, Monitor& monitor, const CutPlan& plan) {
  assert(graph.is_valid() && k > 0);
  assert(multigraph || is_simple(graph));
  assert(length(capacities) == graph.n && all_within(capacities, 0));
  if (std::ranges::find(capacities, 0) == capacities.end())
    return {{Array<Index>(graph.n, kNone), {}, {}}, {}};
  return rooted(find_links(graph, multigraph, capacities, k, plan.sized_for(graph.n), monitor),
                capacities, monitor);
}

}  // namespace leancut
