// Repeated edges, sparse certificates, paths along arcs, and sums over subtrees.
#include "bindings/registry.hpp"
#include "graph/reachable.hpp"
#include "graph/repeats.hpp"
#include "graph/sparsify.hpp"
#include "graph/subtree_sums.hpp"

namespace leancut {
namespace {

void bind_graph(nb::module_& module) {
  module.def("sparse_certificate",
             [](Index n, Pairs edges, Weights weights, bool multigraph, Weight k, Weight vertex_k) {
               const EdgeList graph = edge_list(n, edges, weights);
               return to_numpy(run([&](Monitor& monitor) {
                 return sparse_certificate(graph, multigraph, k, vertex_k, monitor);
               }));
             });

  module.def("first_copies", [](Index n, Pairs edges) {
    const EdgeList graph = edge_list(n, edges);
    return to_numpy(run([&](Monitor& monitor) { return first_copies(graph, monitor); }));
  });

  module.def("simplify", [](Pairs pairs) {
    const auto edges = edges_of(pairs);
    Simplified found = run([&](Monitor& monitor) { return simplify(edges, monitor); });
    return nb::make_tuple(to_numpy(std::move(found.ends)), found.loops, found.repeats);
  });

  module.def("reachable", [](Index n, Pairs arcs, Vector<Index> starts) {
    const EdgeList graph = edge_list(n, arcs);
    require(std::ranges::all_of(span_of(starts), [n](Index v) { return is_below(v, n); }),
            "a start is unknown");
    return to_numpy(
        run([&](Monitor& monitor) { return reachable(graph, span_of(starts), monitor); }));
  });

  module.def("subtree_sums", [](Vector<Index> parent, Vector<Weight> values) {
    require_parents(parent);
    require(values.size() == parent.size() + 1, "each node needs one value");
    return to_numpy(subtree_sums(span_of(parent), span_of(values)));
  });
}

const Registration graph_registration(bind_graph);

}  // namespace
}  // namespace leancut
