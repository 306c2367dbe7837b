// Cut trees, element trees, global cuts, components and subgraphs.
#include "bindings/registry.hpp"
#include "edge_cuts/cut_tree.hpp"
#include "edge_cuts/elements/element_tree.hpp"
#include "edge_cuts/global/global_cut.hpp"
#include "edge_cuts/subgraphs.hpp"
#include "edge_cuts/tree/bottlenecks.hpp"

namespace leancut {
namespace {

void require_tree(const Vector<Index>& parent, const Vector<Weight>& size) {
  require_parents(parent);
  require(parent.size() == size.size(), "each tree edge needs one size");
  for (const Weight value : span_of(size)) require(value >= 0, "a size is negative");
}

nb::tuple cut_tree_arrays(Index n, Pairs edges, Weights weights, Weight k, CutPlan plan) {
  const EdgeList graph = edge_list(n, edges, weights);
  CutTree tree = run([&](Monitor& monitor) { return cut_tree(graph, k, monitor, plan); });
  CutEdges cuts = run([&](Monitor& monitor) { return cut_edges(graph, tree, monitor); });
  return to_tuple(tree.node_of, tree.parent, tree.size, cuts.begin, cuts.edges);
}

nb::tuple element_tree_arrays(Index n, Pairs edges, Weights weights, bool multigraph,
                              Vector<Weight> capacities, Weight k, CutPlan plan) {
  const EdgeList graph = edge_list(n, edges, weights);
  const auto costs = span_of(capacities);
  require(length(costs) == n && std::ranges::all_of(costs, [](Weight cost) { return cost >= 0; }),
          "each vertex needs a capacity");
  auto [tree, cuts] = run(
      [&](Monitor& monitor) { return element_tree(graph, multigraph, costs, k, monitor, plan); });
  return to_tuple(tree.node_of, tree.parent, tree.size, cuts.begin, cuts.items);
}

void bind_edge_cuts(nb::module_& module) {
  module.def("edge_components", [](Index n, Pairs edges, Weights weights, Weight k) {
    const EdgeList graph = edge_list(n, edges, weights);
    return to_numpy(run([&](Monitor& monitor) { return edge_components(graph, k, monitor); }));
  });

  module.def("cut_tree", [](Index n, Pairs edges, Weights weights, Weight k) {
    return cut_tree_arrays(n, edges, weights, k, {});
  });

  // Regions of size 0 stand for the giant class. The sweeps give away pieces of any size.
  module.def("cut_tree_by_plan",
             [](Index region_size, Index n, Pairs edges, Weights weights, Weight k) {
               require(region_size >= 0, "a size is negative");
               const auto way = region_size > 0 ? CutPlan::kByRegions : CutPlan::kByGiantClass;
               return cut_tree_arrays(
                   n, edges, weights, k,
                   {way, region_size > 0 ? region_size : n + 1, /*copies_small_pieces=*/true});
             });

  module.def("global_cut",
             [](Index n, Pairs edges, Vector<Weight> weights, Weight k) -> nb::object {
               const EdgeList graph = edge_list(n, edges, weights);
               require(n >= 2, "a cut needs two vertices");
               auto cut = run([&](Monitor& monitor) { return global_cut(graph, k, monitor); });
               if (!cut) return nb::none();
               return nb::make_tuple(to_numpy(std::move(cut->edges)), cut->u, cut->v);
             });

  module.def("cut_edges", [](Pairs edges, Vector<Index> node_of, Vector<Index> parent) {
    const EdgeList graph = edge_list(length(node_of), edges);
    require_parents(parent);
    const auto nodes = span_of(node_of), parents = span_of(parent);
    require(all_below(nodes, parent.size() + 1), "a node is unknown");
    const CutTree tree{{nodes.begin(), nodes.end()}, {parents.begin(), parents.end()}, {}};
    CutEdges cuts = run([&](Monitor& monitor) { return cut_edges(graph, tree, monitor); });
    return to_tuple(cuts.begin, cuts.edges);
  });

  module.def("element_tree", [](Index n, Pairs edges, Weights weights, bool multigraph,
                                Vector<Weight> capacities, Weight k) {
    return element_tree_arrays(n, edges, weights, multigraph, capacities, k, {});
  });

  module.def("element_tree_by_giant_class", [](bool by_fans, Index group_size, Index n, Pairs edges,
                                               Weights weights, bool multigraph,
                                               Vector<Weight> capacities, Weight k) {
    require(group_size > 0, "a size is not positive");
    const auto way = by_fans ? CutPlan::kByRegions : CutPlan::kByGiantClass;
    return element_tree_arrays(n, edges, weights, multigraph, capacities, k, {way, group_size});
  });

  module.def("merge_nodes",
             [](Vector<Index> node_of, Vector<Index> parent, Vector<Weight> size, Weight k) {
               require_tree(parent, size);
               require(all_below(span_of(node_of), parent.size() + 1), "a node is unknown");
               return to_numpy(run([&](Monitor& monitor) {
                 return merge_nodes(span_of(node_of), span_of(parent), span_of(size), k, monitor);
               }));
             });

  nb::class_<Bottlenecks>(module, "Bottlenecks")
      .def(nb::new_([](Vector<Index> parent, Vector<Weight> size) {
        require_tree(parent, size);
        return run(
            [&](Monitor& monitor) { return Bottlenecks(span_of(parent), span_of(size), monitor); });
      }))
      .def("between",
           [](const Bottlenecks& tree, Index a, Index b) {
             require(all_below(std::array{a, b}, tree.node_count()), "a node is unknown");
             return tree.between(a, b);
           })
      .def("between_pairs", [](const Bottlenecks& tree, Pairs nodes) {
        require(nodes.shape(0) < (1u << 31), "there are too many pairs");
        require(all_below({nodes.data(), nodes.size()}, tree.node_count()), "a node is unknown");
        return to_numpy(run([&](Monitor& monitor) {
          Array<Index> found(nodes.shape(0));
          monitor.each(length(found),
                       [&](Index i) { found[i] = tree.between(nodes(i, 0), nodes(i, 1)); });
          return found;
        }));
      });

  module.def("edge_subgraphs", [](Index n, Pairs edges, Weights weights, Weight k) {
    const EdgeList graph = edge_list(n, edges, weights);
    return to_numpy(run([&](Monitor& monitor) { return edge_subgraphs(graph, k, monitor); }));
  });
}

const Registration edge_cuts_registration(bind_edge_cuts);

}  // namespace
}  // namespace leancut
