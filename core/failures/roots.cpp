#include "failures/roots.hpp"

#include <optional>

#include "support/hash.hpp"

namespace leancut {
namespace {

// Grows breadth first, one vertex at a time.
struct GrowingSet {
  Array<Index> members;
  Weight weight = 0;
  Index expanding = 0, arc = 0;
};

class RootGrowth {
 public:
  explicit RootGrowth(const FailingComponent& component)
      : component_(component), taken_(component.size(), false) {}

  // At a free vertex: the end of a scattered arc if that is free, which favours hubs.
  std::optional<GrowingSet> start() {
    const Array<Index>& ends = component_.neighbours.items;
    Index seed = ends[scramble(++starts_) % ends.size()];
    while (taken_[seed]) {
      if (next_free_ == component_.size()) return {};
      seed = next_free_++;
    }
    GrowingSet set;
    take(set, seed);
    return set;
  }

  // False if the set is shut in.
  bool extend(GrowingSet& set) {
    for (; set.expanding < length(set.members); ++set.expanding, set.arc = 0) {
      const auto around = component_.neighbours[set.members[set.expanding]];
      while (set.arc < length(around)) {
        if (const Index v = around[set.arc++]; !taken_[v]) return take(set, v), true;
      }
    }
    return false;
  }

 private:
  void take(GrowingSet& set, Index v) {
    taken_[v] = true;
    set.members.push_back(v);
    set.weight += component_.weight[v];
  }

  const FailingComponent& component_;
  Flags taken_;
  Index next_free_ = 0;
  std::uint64_t starts_ = 0;
};

}  // namespace

Lists root_sets(const FailingComponent& component, Index j, Weight wanted, Monitor& monitor) {
  Lists roots;
  const auto if_immortal = [&](Index v) { return component.mortal[v] ? -1 : component.weight[v]; };
  Index heaviest = 0;
  monitor.each(component.size(), [&](Index v) {
    if (if_immortal(v) > if_immortal(heaviest)) heaviest = v;
  });
  if (if_immortal(heaviest) >= wanted) {
    roots.add({&heaviest, 1});
    return roots;
  }

  // The sets take turns, so that none shuts in the others. One that is shut in starts afresh.
  RootGrowth growth(component);
  std::vector<GrowingSet> growing, ended;
  while (length(growing) <= j) growing.push_back(*growth.start());
  for (std::size_t turn = 0; !growing.empty(); turn = turn + 1 < growing.size() ? turn + 1 : 0) {
    monitor.tick(4);
    GrowingSet& set = growing[turn];
    if (set.weight < wanted && growth.extend(set)) continue;
    auto fresh = set.weight < wanted ? growth.start() : std::nullopt;
    const auto lighter =
        std::ranges::find_if(ended, [&](auto& s) { return s.weight < set.weight; });
    ended.insert(lighter, std::move(set));
    if (length(ended) > j + 1) ended.pop_back();
    if (fresh) {
      set = std::move(*fresh);
    } else {
      growing.erase(growing.begin() + turn);
    }
  }
  for (const GrowingSet& set : ended) roots.add(set.members);
  return roots;
}

}  // namespace leancut
