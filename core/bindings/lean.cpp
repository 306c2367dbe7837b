// Lean tree decompositions.
#include "bindings/registry.hpp"
#include "lean/decomposition.hpp"

namespace leancut {
namespace {

nb::tuple lean_tree(const EdgeList& graph, bool multigraph, Weight k, const LeanPlan& plan,
                    RuleCounts& counts) {
  TreeDecomposition tree = run([&](Monitor& monitor) {
    return lean_decomposition(graph, multigraph, k, plan, counts, monitor);
  });
  return to_tuple(tree.bags.begin, tree.bags.items, tree.parent);
}

void bind_lean(nb::module_& module) {
  module.def("lean_decomposition", [](Index n, Pairs edges, bool multigraph, Weight k) {
    RuleCounts counts;
    return lean_tree(edge_list(n, edges), multigraph, k, LeanPlan{}, counts);
  });

  module.def("lean_decomposition_by_plan", [](Index n, Pairs edges, Weight k, bool fringes,
                                              Index refine_up_to, Index last_resort_up_to,
                                              Index task_work, Index pockets_from) {
    RuleCounts counts;
    const LeanPlan plan{fringes, refine_up_to, last_resort_up_to, task_work, pockets_from};
    const nb::tuple tree = lean_tree(edge_list(n, edges), /*multigraph=*/true, k, plan, counts);
    return nb::make_tuple(
        tree, nb::make_tuple(counts.fringes, counts.splits, counts.commits, counts.refinements,
                             counts.crowded, counts.retraces, counts.pockets));
  });
}

const Registration lean_registration(bind_lean);

}  // namespace
}  // namespace leancut
