// Where a graph needs new edges, and which to take.
#include "bindings/registry.hpp"
#include "graph/adjacency.hpp"
#include "graph/low_points.hpp"
#include "repair/deficient_sets.hpp"
#include "repair/greedy_cover.hpp"
#include "repair/leaving_arcs.hpp"
#include "repair/weak_sides.hpp"

namespace leancut {
namespace {

void require_offsets_of(const Vector<std::int64_t>& begin, std::size_t items) {
  const auto offsets = span_of(begin);
  require(!offsets.empty() && offsets.front() == 0 && std::ranges::is_sorted(offsets) &&
              offsets.back() == static_cast<std::int64_t>(items),
          "the lists are out of order");
}

// By place in preorder: the vertex, its parent's place, and its low point. `root` comes first.
nb::tuple depth_first_arrays(Index n, Pairs edges, Index root) {
  const EdgeList graph = edge_list(n, edges);
  require(n == 0 || is_below(root, n), "the root is unknown");
  Array<Index> vertex, parent, low;
  const LowPoints forest = run([&](Monitor& monitor) {
    const Adjacency adjacency(graph, /*with_edges=*/false, monitor);
    LowPoints found(n);
    for (Index i = 0; i < n; ++i) {
      const Index start = i < n - root ? root + i : i - (n - root);
      found.search(start, [&](Index v) { return adjacency.neighbours(v); }, monitor);
    }
    return found;
  });
  for (const LowPoints::Node& node : forest.nodes())
    vertex.push_back(node.vertex), parent.push_back(node.parent), low.push_back(node.low);
  return to_tuple(vertex, parent, low);
}

nb::tuple weak_side_arrays(Pairs arcs, Vector<Weight> capacities, Vector<Weight> widths,
                           Vector<Index> sinks, Vector<Index> order, Weight need, int after,
                           std::int64_t most_work) {
  require(arcs.shape(0) + widths.size() < (1u << 30), "the graph is too large");
  const EdgeList graph{length(span_of(widths)), edges_of(arcs), span_of(capacities)};
  require(graph.is_valid() && all_within(span_of(widths), Weight{0}), "the network is wrong");
  require(all_below(span_of(sinks), graph.n) && all_below(span_of(order), graph.n),
          "a vertex is unknown");
  require(need > 0 && is_below(after, 3), "the question is wrong");
  WeakSides found = run([&](Monitor& monitor) {
    return weak_sides(graph, span_of(widths), span_of(sinks), span_of(order), need,
                      static_cast<AfterShortfall>(after), most_work, monitor);
  });
  return nb::make_tuple(to_numpy(std::move(found.targets)),
                        to_tuple(found.runs.begin, found.runs.items),
                        to_tuple(found.failed.begin, found.failed.items),
                        to_numpy(std::move(found.strong)), found.is_finished);
}

nb::object greedy_cover_array(Vector<std::int64_t> begin, Vector<Index> rows,
                              Vector<double> amounts, Vector<double> demands, Vector<double> prices,
                              Vector<std::uint8_t> chosen, Vector<Index> spare) {
  require_offsets_of(begin, rows.size());
  require(amounts.size() == rows.size() && all_below(span_of(rows), demands.size()) &&
              prices.size() + 1 == begin.size() && chosen.size() == prices.size() &&
              all_below(span_of(spare), prices.size()),
          "the columns do not fit");
  return to_numpy(run([&](Monitor& monitor) {
    return greedy_cover({span_of(begin), span_of(rows), span_of(amounts)}, span_of(demands),
                        span_of(prices), span_of(chosen), span_of(spare), monitor);
  }));
}

void bind_repair(nb::module_& module) {
  module.def("deficient_sets", [](Index n, Pairs edges, Weights weights,
                                  Vector<std::uint8_t> wanted, Weight k) {
    const EdgeList graph = edge_list(n, edges, weights);
    require(edges.shape(0) + n < (1u << 30), "the graph is too large");
    const auto is_wanted = span_of(wanted);
    require(length(is_wanted) == n && std::ranges::count(is_wanted, 0) < n, "no vertex is wanted");
    auto [ends, tight_set] =
        run([&](Monitor& monitor) { return deficient_sets(graph, is_wanted, k, monitor); });
    return to_tuple(ends, tight_set);
  });

  module.def("leaving_arcs",
             [](Pairs arcs, Vector<std::int64_t> begin, Vector<Index> runs, std::int64_t most) {
               require_offsets_of(begin, runs.size());
               const auto sorted = edges_of(arcs);
               require(std::ranges::is_sorted(sorted, {}, &Edge::u), "the arcs are out of order");
               Lists leaving = run([&](Monitor& monitor) {
                 return leaving_arcs(sorted, span_of(begin), span_of(runs), most, monitor);
               });
               return to_tuple(leaving.begin, leaving.items);
             });

  module.def("depth_first_forest", depth_first_arrays);
  module.def("weak_sides", weak_side_arrays);
  module.def("greedy_cover", greedy_cover_array);
}

const Registration repair_registration(bind_repair);

}  // namespace
}  // namespace leancut
