// Repeated edges and sparse certificates.
#include "bindings/areas.hpp"
#include "graph/repeats.hpp"
#include "graph/sparsify.hpp"

namespace leancut {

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
}

}  // namespace leancut
