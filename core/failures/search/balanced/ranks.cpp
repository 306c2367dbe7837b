#include "failures/search/balanced/ranks.hpp"

#include "graph/low_points.hpp"

namespace leancut {
namespace {

struct Subtree {
  Index size = 1, largest_child = kNone;
  Weight weight = 0, parted = 0, heaviest_parted = 0;  // The latter two hang on its top.
};

Array<Subtree> subtrees_of(const FailingComponent& component,
                           std::span<const LowPoints::Node> nodes) {
  Array<Subtree> subtrees(nodes.size());
  for (Index i = length(nodes) - 1; i > 0; --i) {
    Subtree &own = subtrees[i], &above = subtrees[nodes[i].parent];
    above.weight += own.weight += component.weight[nodes[i].vertex];
    above.size += own.size;
    if (above.largest_child == kNone || own.size > subtrees[above.largest_child].size)
      above.largest_child = i;
    if (!nodes[i].hangs_on_parent()) continue;
    above.parted += own.weight;
    above.heaviest_parted = std::max(above.heaviest_parted, own.weight);
  }
  return subtrees;
}

Array<Index> largest_last(std::span<const LowPoints::Node> nodes, const Array<Subtree>& subtrees) {
  Array<Index> order(nodes.size(), 0), next(nodes.size(), 1), end(nodes.size(), length(nodes));
  for (Index i = 1; i < length(nodes); ++i) {
    const Index parent = nodes[i].parent, size = subtrees[i].size;
    const Index place = subtrees[parent].largest_child == i
                            ? end[parent] - size
                            : std::exchange(next[parent], next[parent] + size);
    order[place] = i;
    next[i] = place + 1;
    end[i] = place + size;
  }
  return order;
}

}  // namespace

Ranks::Ranks(const FailingComponent& component, Monitor& monitor) : before(1, Sums{}) {
  LowPoints forest(component.size());
  forest.search(0, [&](Index v) { return component.neighbours[v]; }, monitor);
  const auto nodes = forest.nodes();
  const Array<Subtree> subtrees = subtrees_of(component, nodes);

  const double total = static_cast<double>(component.total);
  const double arcs = static_cast<double>(component.neighbours.items.size());
  // The few vertices that cut off much, as in a bushy tree, should soon be ranges of their own.
  const auto reach = [&](Index i) {
    const Index v = nodes[i].vertex;
    const Weight left = component.total - component.weight[v];
    const Weight loss = std::min(subtrees[i].parted, left - subtrees[i].heaviest_parted);
    const double share = component.can_fail[v] * static_cast<double>(loss) / total;
    return share * share;
  };
  double all_reach = 0.25;
  monitor.each(length(nodes), [&](Index i) { all_reach += reach(i); });

  for (const Index i : largest_last(nodes, subtrees)) {
    const Index v = nodes[i].vertex;
    if (!component.can_fail[v]) continue;
    double weight = static_cast<double>(component.weight[v]);
    for (const Index w : component.neighbours[v]) {
      if (!component.can_fail[w] && component.weight[w] < component.total / 2)
        weight += static_cast<double>(component.weight[w]) / component.degree(w);
    }
    const Sums last = before.back();
    const double bulk = weight / total + component.degree(v) / arcs + reach(i) / all_reach;
    before.push_back(
        {last.weight + component.weight[v], last.volume + component.degree(v), last.bulk + bulk});
    vertex.push_back(v);
    monitor.tick(component.degree(v));
  }
}

}  // namespace leancut
