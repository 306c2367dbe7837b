#include "lean/commit/anchors.hpp"

#include <cmath>

namespace leancut {

namespace {

// A set with its neighbours, in the order in which it reached them.
using Reach = Array<Index>;

// Lets the sets take turns at growing by a vertex, for so many arcs each. Where the graph expands,
// a search finds a large set much sooner than a small one.
void enlarge(const Adjacency& graph, std::vector<Reach>& sets, Flags& used, Index arcs,
             Monitor& monitor) {
  std::vector<Index> next(sets.size(), 0), left(sets.size(), arcs);
  for (bool grew = true; std::exchange(grew, false);) {
    for (std::size_t i = 0; i < sets.size(); ++i) {
      Reach& reach = sets[i];
      const auto is_barred = [&](Index v) { return used[v] || graph.degree(v) > left[i]; };
      while (next[i] < length(reach) && is_barred(reach[next[i]])) ++next[i];
      if (next[i] == length(reach)) continue;
      const Index v = reach[next[i]];
      used[v] = grew = true;
      left[i] -= graph.degree(v);
      std::ranges::copy(graph.neighbours(v), std::back_inserter(reach));
      monitor.tick(graph.degree(v) + 1);
    }
  }
}

}  // namespace

Lists connected_sets(const Adjacency& graph, const Flags& core, Index k, BreadthFirstOrder& near,
                     Monitor& monitor) {
  std::vector<Reach> found;
  Flags used(graph.size(), false), reached(graph.size(), false);
  Reach reach;
  for (Index i = 0; i < graph.size() && length(found) < k; ++i) {
    if (used[near[i]] || !core[near[i]]) continue;
    reach.assign(1, near[i]);
    reached[near[i]] = true;
    Index in_core = 1;
    // It grows through other vertices first: those of the core may be scarce.
    std::size_t cursor[2] = {0, 0};
    const auto next = [&](bool of_core) {
      std::size_t& at = cursor[of_core];
      while (at < reach.size() && (used[reach[at]] || core[reach[at]] != of_core)) ++at;
      return at < reach.size() ? reach[at] : kNone;
    };
    for (Index v = reach[0]; v != kNone;) {
      used[v] = true;
      for (const Index w : graph.neighbours(v)) {
        if (std::exchange(reached[w], true)) continue;
        reach.push_back(w);
        in_core += core[w];
      }
      monitor.tick(graph.degree(v) + 1);
      if (in_core >= k) break;
      if ((v = next(false)) == kNone) v = next(true);
    }
    for (const Index v : reach) reached[v] = false;
    if (in_core >= k) found.push_back(reach);
  }
  constexpr Index kLarge = 1 << 12;
  if (length(found) == k && graph.size() >= kLarge) {
    enlarge(graph, found, used, 4 * static_cast<Index>(std::sqrt(graph.size())), monitor);
  }
  Lists sets;
  for (const Reach& set : found) sets.add(set);
  return sets;
}

}  // namespace leancut
