// All minimum edge cuts: the cactus, and the closed sets between two sets of vertices.
#include "cactus/cactus.hpp"
#include "bindings/registry.hpp"
#include "cactus/closed_sets.hpp"
#include "graph/strong_components.hpp"

namespace leancut {
namespace {

void bind_cactus(nb::module_& module) {
  module.def("cactus", [](Index n, Pairs edges, Weights weights) -> nb::object {
    const EdgeList graph = edge_list(n, edges, weights);
    require(n >= 2, "a cut needs two vertices");
    auto tree = run([&](Monitor& monitor) { return cactus(graph, monitor); });
    return tree ? nb::object(to_tuple(tree->node_of, tree->parent, tree->rings)) : nb::none();
  });

  module.def("strong_components", [](Index n, Pairs arcs) {
    const EdgeList graph = edge_list(n, arcs);
    return to_numpy(run([&](Monitor& monitor) { return strong_components(graph, monitor); }));
  });

  nb::class_<ClosedSets>(module, "ClosedSets")
      .def("__init__",
           [](ClosedSets* self, Vector<Weight> sizes, Pairs links, Vector<Weight> weights) {
             require(sizes.size() >= 2 && sizes.size() <= INT32_MAX, "a cut needs two nodes");
             const EdgeList graph = edge_list(length(sizes), links, weights);
             require(std::ranges::all_of(graph.edges, [](Edge e) { return e.u < e.v; }),
                     "a link leads back");
             new (self) ClosedSets(
                 run([&](Monitor& monitor) { return ClosedSets(graph, span_of(sizes), monitor); }));
           })
      .def("take",
           [](ClosedSets& self, std::int64_t most_sets, std::int64_t most_links) {
             auto [sizes, cuts] =
                 run([&](Monitor& monitor) { return self.take(most_sets, most_links, monitor); });
             return to_tuple(sizes, cuts.begin, cuts.items);
           })
      .def("skip",
           [](ClosedSets& self, std::int64_t most_steps) {
             return run([&](Monitor& monitor) { return self.skip(most_steps, monitor); });
           })
      .def("is_over", &ClosedSets::is_over);
}

const Registration cactus_registration(bind_cactus);

}  // namespace
}  // namespace leancut
