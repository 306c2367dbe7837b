// Disjoint paths and the cuts that bound them.
#include "bindings/areas.hpp"
#include "flow/paths.hpp"

namespace leancut {
namespace {

template <auto kernel>
nb::tuple disjoint_paths(Index n, Pairs edges, Weights weights, Index source, Index target,
                         Weight k) {
  const EdgeList graph = edge_list(n, edges, weights);
  require(all_below(std::array{source, target}, n) && source != target, "the ends are wrong");
  Paths paths = run([&](Monitor& monitor) { return kernel(graph, source, target, k, monitor); });
  return to_tuple(paths.begin, paths.vertices, paths.copies, paths.cut_edges, paths.cut_vertices);
}

}  // namespace

void bind_flows(nb::module_& module) {
  module.def("edge_disjoint_paths", disjoint_paths<edge_disjoint_paths>);
  module.def("vertex_disjoint_paths", disjoint_paths<vertex_disjoint_paths>);
}

}  // namespace leancut
