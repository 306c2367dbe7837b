#include "repair/leaving_arcs.hpp"

#include <bit>
#include <limits>

namespace leancut {
namespace {

// A complete binary tree over the arcs, with the least and the greatest head below each node.
class HeadRanges {
 public:
  explicit HeadRanges(std::span<const Edge> arcs)
      : leaves_(std::bit_ceil(arcs.size())),
        ranges_(2 * leaves_, {std::numeric_limits<Index>::max(), -1}) {
    for (std::size_t a = 0; a < arcs.size(); ++a) ranges_[leaves_ + a] = {arcs[a].v, arcs[a].v};
    for (std::size_t node = leaves_ - 1; node > 0; --node) {
      const Range left = ranges_[2 * node], right = ranges_[2 * node + 1];
      ranges_[node] = {std::min(left.least, right.least), std::max(left.most, right.most)};
    }
  }

  // Visits those of the arcs first..last-1 whose head is none of start..stop-1.
  template <class Visit>
  void each_outside(std::size_t first, std::size_t last, Index start, Index stop, Visit visit) {
    for (first += leaves_, last += leaves_; first < last; first /= 2, last /= 2) {
      if (first % 2) open_.push_back(first++);
      if (last % 2) open_.push_back(--last);
    }
    while (!open_.empty()) {
      const std::size_t node = open_.back();
      open_.pop_back();
      if (start <= ranges_[node].least && ranges_[node].most < stop) continue;
      if (node >= leaves_) {
        visit(static_cast<Index>(node - leaves_));
      } else {
        open_.insert(open_.end(), {2 * node + 1, 2 * node});
      }
    }
  }

 private:
  struct Range {
    Index least, most;
  };

  const std::size_t leaves_;
  Array<Range> ranges_;
  std::vector<std::size_t> open_;
};

}  // namespace

Lists leaving_arcs(std::span<const Edge> arcs, std::span<const std::int64_t> begin,
                   std::span<const Index> runs, std::int64_t most, Monitor& monitor) {
  assert(std::ranges::is_sorted(arcs, {}, &Edge::u));
  const auto first_from = [&](Index v) {
    return std::ranges::lower_bound(arcs, v, {}, &Edge::u) - arcs.begin();
  };
  HeadRanges heads(arcs);
  Lists leaving;
  for (Index i = 0; i + 1 < length(begin) && std::ssize(leaving.items) <= most; ++i) {
    const auto set = runs.subspan(begin[i], begin[i + 1] - begin[i]);
    for (Index j = 0; j + 1 < length(set); j += 2) {
      heads.each_outside(first_from(set[j]), first_from(set[j + 1]), set[j], set[j + 1],
                         [&](Index arc) {
                           const auto passed = std::ranges::upper_bound(set, arcs[arc].v);
                           if ((passed - set.begin()) % 2 == 0) leaving.items.push_back(arc);
                           monitor.tick(8);
                         });
    }
    leaving.close();
  }
  return leaving;
}

}  // namespace leancut
