// The search for the worst failure.
#include "bindings/registry.hpp"
#include "failures/search/guesses.hpp"
#include "failures/search/worst_failure.hpp"

namespace leancut {
namespace {

VertexFailureModel failure_model(const Pairs& edges, const Vector<Weight>& weights,
                                 const Vector<bool>& can_fail, bool counts_failed, Index j) {
  const EdgeList graph = edge_list(length(weights), edges);
  require(can_fail.size() == weights.size(), "each vertex needs one entry");
  require(graph.n >= 1 && j >= 1, "there must be a failure");
  require(std::ranges::all_of(graph.edges, [&](Edge e) { return can_fail(e.u) || can_fail(e.v); }),
          "an edge has no end that can fail");
  return {graph, span_of(weights), span_of(can_fail), counts_failed};
}

void bind_search(nb::module_& module) {
  module.def("worst_failure", [](Pairs edges, Vector<Weight> weights, Vector<bool> can_fail,
                                 bool counts_failed, Vector<bool> source, Index j, double seconds) {
    const VertexFailureModel model = failure_model(edges, weights, can_fail, counts_failed, j);
    require(source.size() == weights.size(), "each vertex needs one entry");
    WorstFailure worst = run([&](Monitor& monitor) {
      return worst_failure(model, span_of(source), j, seconds, monitor);
    });
    return nb::make_tuple(to_numpy(std::move(worst.outage.failed)), worst.bound);
  });

  module.def("guess_failures", [](Pairs edges, Vector<Weight> weights, Vector<bool> can_fail,
                                  bool counts_failed, Index j, Index order, std::uint64_t seed,
                                  double seconds) {
    const VertexFailureModel model = failure_model(edges, weights, can_fail, counts_failed, j);
    require(length(weights) < (1 << 30), "the graph is too large");
    Lists failed;
    Array<Weight> losses;
    run([&](Monitor& monitor) {
      for (const Outage& guess : guess_failures(model, j, order, seed, seconds, monitor)) {
        failed.add(guess.failed);
        losses.push_back(guess.loss);
      }
    });
    return to_tuple(failed.begin, failed.items, losses);
  });
}

const Registration failures_registration(bind_search);

}  // namespace
}  // namespace leancut
