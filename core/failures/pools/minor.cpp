#include "failures/pools/minor.hpp"

#include "support/counting_sort.hpp"

namespace leancut::pools {

Minor::Minor(Array<Node> all_nodes, std::span<const Link> links, Monitor& monitor)
    : nodes(std::move(all_nodes)),
      runs_(std::ranges::all_of(links, [](Link link) { return link.ways == kBothWays; }) ? 1 : 3) {
  const auto each_end = [&](auto visit) {
    monitor.each(length(links), [&](Index i) {
      const auto [u, v, ways] = links[links.size() - 1 - i];
      const Index run = ways == kBothWays ? runs_ / 2 : ways == kForward ? 0 : 2;
      visit(runs_ * u + run, v);
      visit(runs_ * v + runs_ - 1 - run, u);
    });
  };
  CountingSort sort(runs_ * size());
  each_end([&](Index run, Index) { sort.count(run); });
  ends_.resize(sort.lay_out());
  each_end([&](Index run, Index end) { ends_[sort.take(run)] = end; });
  first_ = std::move(sort).starts();
}

Mass Minor::total() const {
  Mass sum;
  for (const Node& node : nodes) sum += node.mass;
  return sum;
}

}  // namespace leancut::pools
