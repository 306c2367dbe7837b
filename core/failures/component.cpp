#include "failures/component.hpp"

#include "failures/inseparable.hpp"

namespace leancut {

Weight FailingComponent::loss(std::span<const Index> failed, Monitor& monitor) const {
  Flags seen(size(), false);
  for (const Index v : failed) seen[v] = true;
  Weight working = 0, heaviest = 0;
  Array<Index> stack;
  for (Index start = 0; start < size(); ++start) {
    if (std::exchange(seen[start], true)) continue;
    Weight piece = 0;
    for (stack.push_back(start); !stack.empty();) {
      const Index v = stack.back();
      stack.pop_back();
      piece += weight[v];
      for (const Index w : neighbours[v]) {
        if (!std::exchange(seen[w], true)) stack.push_back(w);
      }
      monitor.tick(degree(v) + 1);
    }
    working += piece;
    heaviest = std::max(heaviest, piece);
  }
  return working - heaviest;
}

Array<Weight> FailingComponent::loss_bounds(Index j, Index harmless) const {
  Weight heaviest = 0, lightest_mortal = total, widest_mortal = 1;
  for (Index v = 0; v < size(); ++v) {
    heaviest = std::max(heaviest, weight[v]);
    if (!mortal[v]) continue;
    lightest_mortal = std::min(lightest_mortal, weight[v]);
    widest_mortal = std::max<Weight>(widest_mortal, degree(v));
  }
  Array<Weight> bounds(j + 1, 0);
  Weight working = total, pieces = 1;
  for (Index failures = 1; failures <= j; ++failures) {
    working = std::max<Weight>(0, working - lightest_mortal);
    if (failures > harmless) pieces += widest_mortal - 1;
    const Weight evenly = working - (working + pieces - 1) / pieces;
    bounds[failures] = std::max(bounds[failures - 1], std::min(evenly, total - heaviest));
  }
  return bounds;
}

bool FailingComponent::has_cut_vertex(Monitor& monitor) const {
  const Index edge[] = {0, neighbours[0][0]};
  return std::ranges::max(inseparable_classes(neighbours, mortal, edge, monitor)) > 0;
}

}  // namespace leancut
