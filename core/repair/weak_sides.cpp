#include "repair/weak_sides.hpp"

#include "graph/adjacency.hpp"

namespace leancut {
namespace {

// A vertex v is entered at the point 2v, and left at the point 2v + 1.
class WeakSideSweep {
 public:
  WeakSideSweep(const EdgeList& arcs, std::span<const Weight> widths, Monitor& monitor)
      : monitor_(monitor),
        links_(2 * (arcs.m() + arcs.n)),
        is_sink_(2 * arcs.n, 0),
        arrival_(2 * arcs.n, kNone) {
    EdgeBuffer split(2 * arcs.n, /*has_weights=*/true);
    for (Index v = 0; v < arcs.n; ++v) split.add(2 * v, exit_of(v), widths[v]);
    for (Index a = 0; a < arcs.m(); ++a)
      split.add(exit_of(arcs.edges[a].u), 2 * arcs.edges[a].v, arcs.weight(a));
    first_ = number_arcs(split.view(), monitor, [&](Index a, Index forth, Index back) {
      links_[forth] = {split.edges[a].v, back, split.weights[a]};
      links_[back] = {split.edges[a].u, forth, 0};
    });
  }

  std::int64_t work() const { return work_; }
  void add_sink(Index v) { is_sink_[exit_of(v)] = 1; }

  // If it fails, the last search has reached the side.
  bool routes(Index v, Weight need) {
    for (const auto& [link, amount] : pushed_) push(link, -amount);
    pushed_.clear();
    const Index start = exit_of(v);
    while (need > 0) {
      const Index end = search(start);
      if (end == kNone) return false;
      Weight amount = need;
      for (Index at = end; at != start; at = tail(arrival_[at]))
        amount = std::min(amount, links_[arrival_[at]].room);
      for (Index at = end; at != start; at = tail(arrival_[at])) {
        push(arrival_[at], amount);
        pushed_.emplace_back(arrival_[at], amount);
      }
      need -= amount;
    }
    return true;
  }

  void list_side(WeakSides& found) const {
    for (const Index point : reached_) {
      const Index v = point / 2;
      if (point != exit_of(v)) {
        if (!is_inside(v)) found.failed.items.push_back(v);
        continue;
      }
      if (!is_inside(v - 1)) found.runs.items.push_back(v);
      if (!is_inside(v + 1)) found.runs.items.push_back(v + 1);
    }
    for (Lists* lists : {&found.runs, &found.failed}) {
      std::ranges::sort(lists->open());
      lists->close();
    }
  }

 private:
  struct Link {
    Index head, twin;
    Weight room;
  };

  static Index exit_of(Index v) { return 2 * v + 1; }
  Index tail(Index link) const { return links_[links_[link].twin].head; }
  bool is_inside(Index v) const {
    return is_below(v, length(arrival_) / 2) && arrival_[exit_of(v)] != kNone;
  }

  void push(Index link, Weight amount) {
    links_[link].room -= amount;
    links_[links_[link].twin].room += amount;
  }

  // Breadth first, but a hub takes a turn for each portion of its links. Returns the sink that it
  // meets, if any.
  Index search(Index start) {
    constexpr Index kPortion = 16;
    for (const Index point : reached_) arrival_[point] = kNone;
    reached_.clear(), turns_.clear();
    const auto reach = [&](Index point, Index link) {
      arrival_[point] = link;
      reached_.push_back(point);
      turns_.emplace_back(first_[point], first_[point + 1]);
    };
    reach(start, 0);
    for (Index i = 0; i < length(turns_); ++i) {
      const auto [from, last] = turns_[i];
      const Index stop = from + std::min(last - from, kPortion);
      work_ += stop - from;
      monitor_.tick(stop - from);
      for (Index link = from; link < stop; ++link) {
        const Index head = links_[link].head;
        if (links_[link].room == 0 || arrival_[head] != kNone) continue;
        reach(head, link);
        if (is_sink_[head]) return head;
      }
      if (stop < last) turns_.emplace_back(stop, last);
    }
    return kNone;
  }

  Monitor& monitor_;
  Array<Index> first_;
  Array<Link> links_;
  Flags is_sink_;         // by point, like the next
  Array<Index> arrival_;  // the link by which the last search came
  Array<Index> reached_;
  std::vector<std::pair<Index, Index>> turns_;  // runs of links that the search has to scan
  std::vector<std::pair<Index, Weight>> pushed_;
  std::int64_t work_ = 0;
};

}  // namespace

WeakSides weak_sides(const EdgeList& arcs, std::span<const Weight> widths,
                     std::span<const Index> sinks, std::span<const Index> order, Weight need,
                     AfterShortfall after, std::int64_t most_work, Monitor& monitor) {
  assert(arcs.is_valid() && length(widths) == arcs.n && need > 0);
  WeakSideSweep sweep(arcs, widths, monitor);
  WeakSides found;
  Flags is_settled(arcs.n, 0);
  for (const Index v : sinks) sweep.add_sink(v), is_settled[v] = 1;
  monitor.begin("finding where edges lack", length(order));
  for (const Index v : order) {
    monitor.advance(1);
    if (is_settled[v]) continue;
    if (!(found.is_finished = sweep.work() <= most_work)) break;
    is_settled[v] = 1;
    if (sweep.routes(v, need)) {
      found.strong.push_back(v);
      sweep.add_sink(v);
      continue;
    }
    found.targets.push_back(v);
    sweep.list_side(found);
    if (after == AfterShortfall::kMakeSink) sweep.add_sink(v);
    if (after != AfterShortfall::kSkipSide) continue;
    const auto runs = found.runs[found.runs.size() - 1];
    for (Index i = 0; i < length(runs); i += 2)
      std::fill(is_settled.begin() + runs[i], is_settled.begin() + runs[i + 1], 1);
  }
  return found;
}

}  // namespace leancut
