// All the separators of a small graph that a witness of least order can have.
#pragma once

#include <algorithm>
#include <set>

#include "graph/adjacency.hpp"
#include "support/monitor.hpp"

namespace leancut {

// A separator is tight if each of its vertices touches two of the components that it leaves. It is
// then the union of the neighbourhoods of all components but the largest. So the connected sets
// with few neighbours and at most half of the other vertices are listed first, then their unions.
template <class Set>
class SmallCuts {
 public:
  struct Cut {
    Set separator;
    Index order;
    std::size_t parts_begin, parts_end;
  };

  SmallCuts(const Adjacency& graph, Index k, Monitor& monitor)
      : n_(graph.size()), k_(k), monitor_(monitor), adjacent_(n_, Set(n_)), all_(n_), passed_(n_) {
    for (Index v = 0; v < n_; ++v) {
      all_.insert(v);
      for (const Index w : graph.neighbours(v)) adjacent_[v].insert(w);
    }
    for (Index v = 0; v < n_; passed_.insert(v++)) {
      Set inside(n_);
      inside.insert(v);
      grow(inside, adjacent_[v] | inside, adjacent_[v] & passed_);
    }
    const std::size_t basic = cuts_.size();
    for (std::size_t i = 0; i < cuts_.size(); ++i) {
      for (std::size_t j = 0; j < std::min(i, basic); ++j) {
        const Set both = cuts_[i].separator | cuts_[j].separator;
        if (both.size() < k_ && both != cuts_[i].separator) add(both);
      }
      monitor_.tick(static_cast<std::int64_t>(basic));
    }
    std::ranges::sort(cuts_, {},
                      [](const Cut& cut) { return std::pair(cut.order, cut.parts_begin); });
  }

  // The tight separators of fewer than k vertices, by rising order.
  std::span<const Cut> cuts() const { return cuts_; }
  const Set& vertices() const { return all_; }

  // The components that the separator leaves.
  std::span<const Set> parts(const Cut& cut) const {
    return {parts_.data() + cut.parts_begin, parts_.data() + cut.parts_end};
  }

 private:
  // `reach` is the closed neighbourhood of `inside`, and `separator` the part of it that stays out.
  void grow(Set inside, Set reach, Set separator) {
    for (Index held = inside.size();; ++held) {
      monitor_.tick(2);
      const Index order = separator.size(), reached = reach.size();
      if (order >= k_ || std::max(held, reached - (k_ - 1)) > n_ - reached) return;
      const Index v = (reach - inside - separator).first();
      if (v == kNone) return add(separator);
      if (order + 1 < k_) {
        separator.insert(v);
        grow(inside, reach, separator);
        separator.erase(v);
      }
      inside.insert(v);
      reach |= adjacent_[v];
      separator |= reach & passed_;
    }
  }

  void add(const Set& separator) {
    if (!seen_.insert(separator).second) return;
    const std::size_t begin = parts_.size();
    Set once(n_), twice(n_);
    for (Set rest = all_ - separator; !rest.empty(); rest = rest - parts_.back()) {
      Set part(n_), reach(n_);
      for (Index v = rest.first(); v != kNone; v = ((reach & rest) - part).first()) {
        part.insert(v);
        reach |= adjacent_[v];
      }
      parts_.push_back(part);
      twice |= once & reach;
      once |= reach;
    }
    monitor_.tick(n_);
    if (parts_.size() > begin + 1 && (separator - twice).empty()) {
      cuts_.push_back({separator, separator.size(), begin, parts_.size()});
    } else {
      parts_.erase(parts_.begin() + begin, parts_.end());
    }
  }

  const Index n_, k_;
  Monitor& monitor_;
  std::vector<Set> adjacent_, parts_;
  Set all_, passed_;  // a set is grown from its first vertex, so those passed stay out
  std::set<Set> seen_;
  std::vector<Cut> cuts_;
};

}  // namespace leancut
