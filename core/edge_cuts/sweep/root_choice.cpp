#include "edge_cuts/sweep/root_choice.hpp"

#include <algorithm>

namespace leancut {
namespace {

class RootChooser {
 public:
  RootChooser(const DetachableNetwork& network, Weight k, Monitor& monitor)
      : network_(network), k_(k), monitor_(monitor), attachment_(network.size(), 0) {}

  Index choose(Index begin, Index end) {
    Index root = begin;
    Weight top_degree = 0;
    credit_ = 0;
    monitor_.each(end - begin, [&](Index i) {
      credit_ += network_.arc_count(begin + i);
      const Weight degree = network_.degree(begin + i);
      if (degree > top_degree) top_degree = degree, root = begin + i;
    });
    credit_ /= 8;  // in a ring, no vertex is much better than the next, and all would be tried
    const Index steps = std::min(kMostSteps, (end - begin) / 16);
    if (steps < 2) return root;

    // Vertices behind the same cut tie, and then the one of greatest degree must be the root.
    std::pair best(nearby_cut(root, steps, 0), top_degree);
    for (Index v = begin; v < end && best.first < k_ && credit_ > 0; ++v) {
      monitor_.tick(network_.arc_count(v));
      const Weight degree = network_.degree(v);
      if (degree <= best.first) continue;
      const std::pair merit(nearby_cut(v, steps, best.first), degree);
      if (merit > best) best = merit, root = v;
    }
    return root;
  }

 private:
  static constexpr Index kMostSteps = 64;

  // Grows a set from v in maximum adjacency order, and returns the least of k and the cuts on the
  // way. Stops early at a cut below `floor`.
  Weight nearby_cut(Index v, Index steps, Weight floor) {
    constexpr Weight kInside = -1;
    Weight cut = 0, least = k_;
    heap_.assign(1, {0, v});
    touched_.assign(1, v);
    while (steps > 0 && least >= floor && !heap_.empty()) {
      std::ranges::pop_heap(heap_);
      const Index next = heap_.back().second;
      heap_.pop_back();
      if (attachment_[next] == kInside) continue;
      cut -= std::exchange(attachment_[next], kInside);
      for (const Index arc : network_.arcs_at(next)) {
        const auto [head, _, weight] = network_[arc];
        if (attachment_[head] == kInside) continue;
        if (attachment_[head] == 0) touched_.push_back(head);
        cut += weight;
        heap_.emplace_back(attachment_[head] += weight, head);
        std::ranges::push_heap(heap_);
      }
      least = std::min(least, cut);
      credit_ -= network_.arc_count(next);
      monitor_.tick(network_.arc_count(next));
      --steps;
    }
    for (const Index w : touched_) attachment_[w] = 0;
    return least;
  }

  const DetachableNetwork& network_;
  const Weight k_;
  Monitor& monitor_;
  Array<Weight> attachment_;  // by vertex: the weight of its edges to the growing set
  Array<Index> touched_;
  Array<std::pair<Weight, Index>> heap_;
  std::int64_t credit_ = 0;  // in arcs
};

}  // namespace

Array<Index> choose_roots(const DetachableNetwork& network, std::span<const Index> first, Weight k,
                          Monitor& monitor) {
  RootChooser chooser(network, k, monitor);
  Array<Index> roots(first.size() - 1);
  for (Index i = 0; i < length(roots); ++i) roots[i] = chooser.choose(first[i], first[i + 1]);
  return roots;
}

}  // namespace leancut
