// The worst failure.
#include "bindings/areas.hpp"
#include "failures/worst_failure.hpp"

namespace leancut {

void bind_failures(nb::module_& module) {
  module.def("worst_failure", [](Index n, Pairs edges, Vector<Weight> weights, Vector<bool> mortal,
                                 Index j, double seconds) {
    const EdgeList graph = edge_list(n, edges);
    require(std::ssize(weights) == n && std::ssize(mortal) == n, "each vertex needs one entry");
    require(j >= 1, "there must be a failure");
    const auto can_fail = span_of(mortal);
    require(
        std::ranges::all_of(graph.edges, [&](Edge e) { return can_fail[e.u] || can_fail[e.v]; }),
        "an edge has no mortal end");
    WorstFailure worst = run([&](Monitor& monitor) {
      return worst_failure(graph, span_of(weights), can_fail, j, seconds, monitor);
    });
    return nb::make_tuple(to_numpy(std::move(worst.outage.failed)), worst.outage.loss, worst.bound);
  });
}

}  // namespace leancut
