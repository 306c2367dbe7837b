#include "separators/adhesions.hpp"

#include "lean/decomposition.hpp"

namespace leancut {

Adhesions::Adhesions(const EdgeList& edges, const Adjacency& graph, Index k, Monitor& monitor)
    : k_(k), tops_(edges.n, kNone), homes_(edges.n, Home{}) {
  RuleCounts counts;
  const TreeDecomposition tree = lean_decomposition(edges, false, k, LeanPlan{}, counts, monitor);
  Array<Weight> sizes;
  monitor.each(tree.bags.size(), [&](Index bag) {
    for (const Index v : tree.bags[bag]) {
      if (tops_[v] == kNone) {
        tops_[v] = bag;
      } else {
        adhesions_.items.push_back(v);
      }
    }
    if (bag == 0) return;
    sizes.push_back(length(adhesions_.open()));
    adhesions_.close();
  });
  bottlenecks_.emplace(tree.parent, sizes, monitor);
  find_homes(graph, tree.bags, monitor);
}

// A hub may be in very many bags, so it is tried only in its first, and in those that are as large.
void Adhesions::find_homes(const Adjacency& graph, const Lists& bags, Monitor& monitor) {
  Array<Index> last_bag(graph.size(), kNone);
  monitor.each(bags.size(), [&](Index bag) {
    for (const Index v : bags[bag]) last_bag[v] = bag;
    const auto is_held = [&](Index w) { return last_bag[w] == bag; };
    for (const Index v : bags[bag]) {
      Home& home = homes_[v];
      if (home.held >= std::min(k_, length(bags[bag]))) continue;
      if (home.bag != kNone && graph.degree(v) / 16 > length(bags[bag])) continue;
      const auto held = static_cast<Index>(1 + std::ranges::count_if(graph.neighbours(v), is_held));
      if (held > home.held) home = {bag, held};
      monitor.tick(graph.degree(v));
    }
  });
}

// A smaller separator would leave each with its neighbours on one side, and so be a witness for
// their homes.
Index Adhesions::joins(Index u, Index v) const {
  const Index edge = bottlenecks_->between(homes_[u].bag, homes_[v].bag);
  return std::min({edge == kNone ? k_ : length(adhesions_[edge]), homes_[u].held, homes_[v].held});
}

Index Adhesions::parts(Index u, Index v) const {
  const Index edge = bottlenecks_->between(tops_[u], tops_[v]);
  if (edge == kNone) return kNone;
  const auto is_end = [&](Index w) { return w == u || w == v; };
  return std::ranges::any_of(adhesions_[edge], is_end) ? kNone : length(adhesions_[edge]);
}

}  // namespace leancut
