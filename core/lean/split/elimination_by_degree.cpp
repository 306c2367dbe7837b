#include <algorithm>
#include <ranges>

#include "lean/split/elimination.hpp"
#include "support/mask.hpp"

namespace leancut {
namespace {

// No edge is ever added. A vertex's neighbours are found when they are asked for, through the steps
// of those that are gone. Until then it has only a floor under its degree, since a step takes at
// most one neighbour from it. So a hub costs nothing until nearly all of its neighbours are gone.
class Elimination {
 public:
  Elimination(const Adjacency& graph, Index most, Monitor& monitor)
      : graph_(graph),
        most_(most),
        monitor_(monitor),
        batch_size_(std::clamp(graph.size() / 256, 1, kLargestBatch)),
        nodes_(graph.size()),
        present_(graph.size() + 1),
        gone_(graph.size() + 1) {
    steps_.reserve(graph.size());
    monitor.each(graph.size(), [&](Index v) {
      nodes_[v] = {graph_.degree(v), 0, kNone};
      ++untouched_[std::min(graph_.degree(v), most_ + 1)];
    });
    for (Index degree = 0; degree <= most; ++degree) {
      waiting_[degree].reserve(2 * untouched_[degree]);
    }
    for (Index v = graph.size() - 1; v >= 0; --v) set_floor(v, graph.degree(v));
  }

  Array<Step> run() && {
    for (Index trial = std::max(kLeastTrial, graph_.size() / 32); take_batch();) {
      if (length(steps_) >= trial) {
        if (only_tangles()) break;
        trial = graph_.size();
      }
      if (length(batch_) >= 8 && has_far_neighbour(batch_[0])) prefetch_batch();
      eliminate_batch();
    }
    find_parents();
    return std::move(steps_);
  }

 private:
  static constexpr Index kLargestBatch = 64, kPrefetched = 16, kLeastTrial = 1024;
  static constexpr Index kHub = 1024, kProbe = 64, kAll = INT32_MAX;  // arcs
  static constexpr Index kProbed = -2;

  struct Node {
    Index floor;          // ~(its step) once it is gone
    std::uint32_t visit;  // the last search for neighbours that met it
    std::int64_t list;    // in lists_; kNone or kProbed while the graph's own list serves
  };

  // A list of neighbours is these numbers, and then its entries.
  enum Header { kRoom, kSize, kJoined, kEntries };

  // They are the first of present_, and the graph itself joins the vertex to the first `joined`.
  struct Neighbours {
    Index count, joined;
    Index detours;  // the steps that the search went through
  };

  void set_floor(Index v, Index floor) {
    nodes_[v].floor = floor;
    if (floor > most_) return;
    waiting_[floor].push_back(v);
    least_ = std::min(least_, floor);
  }

  // The latest vertices of the least floor. Those that no step has touched wait for the others, so
  // that a chain is eaten from few places.
  bool take_batch() {
    while (least_ <= most_ && waiting_[least_].empty()) ++least_;
    if (least_ > most_) return false;
    Array<Index>& stack = waiting_[least_];
    Index& untouched = untouched_[least_];
    const Index bottom = length(stack) > untouched ? untouched : 0;
    batch_.assign(stack.rbegin(), stack.rbegin() + std::min(length(stack) - bottom, batch_size_));
    stack.resize(stack.size() - batch_.size());
    untouched = std::min(untouched, length(stack));
    return true;
  }

  // A step along a chain leaves the next vertex with a floor that is too low. That one is spared a
  // second search, unless narrower steps are about.
  void eliminate_batch() {
    const Index floor = least_,
                degree = std::exchange(narrowest_, kAll) == 2 ? std::max(floor, 2) : floor;
    for (const Index v : batch_) {
      if (!is_below(nodes_[v].floor, floor + 1)) continue;
      // A few of a hub's arcs often show that it must wait. It is probed only once.
      const bool probes = graph_.degree(v) >= kHub && nodes_[v].list == kNone;
      const Neighbours found = find_neighbours(v, probes ? kProbe : kAll);
      if (probes) {
        nodes_[v].list = kProbed;
        set_floor(v, found.count);
      } else if (found.count > degree) {
        postpone(v, found);
      } else {
        eliminate(v, found);
        narrowest_ = std::min(narrowest_, found.count);
      }
    }
  }

  // Whether the steps so far have mostly raised their neighbours' degrees, and the latest could not
  // be lean: they are single vertices with no edge among four or more neighbours, as in a mesh
  // without triangles.
  bool only_tangles() const {
    const auto is_hollow = [&](const Step& step) {
      return step.degree >= 4 && count_bits(step.joined) == step.degree &&
             std::ranges::all_of(step.separator(), [&](Index v) {
               return graph_.degree(v) <= kPrefetched &&
                      step.members_among(graph_.neighbours(v)) == 1;
             });
    };
    return visit_ / 2 > steps_.size() &&
           std::ranges::all_of(std::span(steps_).last(256), is_hollow);
  }

  bool has_far_neighbour(Index v) const {
    constexpr Index kFar = 1 << 14;
    const auto some = graph_.neighbours(v) | std::views::take(kPrefetched);
    return std::ranges::any_of(some, [v](Index w) { return std::abs(w - v) > kFar; });
  }

  // Each search for neighbours is a chain of cache misses. Those of a batch can overlap.
  void prefetch_batch() {
    for (const Index v : batch_) prefetch(&nodes_[v]), prefetch(&graph_.first[v]);
    Index kept = 0, near = 0;
    for (const Index v : batch_) {
      batch_[kept] = v;
      kept += is_below(nodes_[v].floor, least_ + 1);
      prefetch(graph_.head.data() + graph_.first[v]);
    }
    batch_.resize(kept);
    for (const Index v : batch_) {
      for (const Index w : graph_.neighbours(v).first(std::min(graph_.degree(v), kPrefetched))) {
        prefetch(&nodes_[near_[near++] = w]);
      }
    }
    for (const Index w : std::span(near_).first(near)) prefetch_step(std::max(0, ~nodes_[w].floor));
  }

  void prefetch_step(Index i) const {
    prefetch(steps_.data() + i), prefetch(steps_.data() + i + 1);  // it may span two cache lines
  }

  // By no more than so many of its arcs in the graph.
  Neighbours find_neighbours(Index v, Index arcs) {
    if (++visit_ == 0) {
      for (Node& node : nodes_) node.visit = 0;
      ++visit_;
    }
    const std::uint32_t visit = nodes_[v].visit = visit_;
    Index count = 0, detours = 0;
    const auto meet = [&](std::span<const Index> vertices) {
      for (const Index w : vertices) {  // no branch, since none could be predicted
        const bool is_new = std::exchange(nodes_[w].visit, visit) != visit;
        const Index step = gone_[detours] = ~nodes_[w].floor;
        present_[count] = w;
        count += is_new & (step < 0);
        detours += is_new & (step >= 0);
      }
    };
    std::span<const Index> joined = graph_.neighbours(v).first(std::min(graph_.degree(v), arcs)),
                           others;
    if (nodes_[v].list >= 0) {
      const Index* const list = &lists_[nodes_[v].list];
      joined = {list + kEntries, list + kEntries + list[kJoined]};
      others = {list + kEntries + list[kJoined], list + kEntries + list[kSize]};
    }
    meet(joined);
    const Index still_joined = count;
    meet(others);
    for (Index i = 0, fetched = 0; i < detours; ++i) {
      for (; fetched < std::min(detours, i + 16); ++fetched) prefetch_step(gone_[fetched]);
      meet(steps_[gone_[i]].separator());
    }
    monitor_.tick(count + 8 * std::int64_t{detours} + 8);
    return {count, still_joined, detours};
  }

  void eliminate(Index v, Neighbours found) {
    nodes_[v].floor = ~length(steps_);
    Step& step = steps_.emplace_back();
    step = {{v},
            kNone,
            static_cast<std::int16_t>(found.count),
            static_cast<std::uint8_t>(bits_below(found.joined) << 1)};
    for (Index i = 0; i < found.count; ++i) {
      const Index w = step.members[i + 1] = present_[i];
      set_floor(w, std::max(nodes_[w].floor, found.count) - 1);
    }
  }

  // Keeps the neighbours if they were costly to find.
  void postpone(Index v, Neighbours found) {
    set_floor(v, found.count);
    std::int64_t& at = nodes_[v].list;
    if (at < 0 && found.detours <= 2) return;
    if (at < 0 || lists_[at + kRoom] < found.count) {
      const Index room = found.count + found.count / 4;
      at = std::ssize(lists_);
      lists_.resize(at + kEntries + room);
      lists_[at + kRoom] = room;
    }
    lists_[at + kSize] = found.count, lists_[at + kJoined] = found.joined;
    std::copy_n(present_.begin(), found.count, lists_.begin() + at + kEntries);
  }

  void find_parents() {
    each_in_parallel(length(steps_), monitor_, [&](Index i) {
      auto first = static_cast<std::uint32_t>(kNone);  // negative numbers count as large
      for (const Index w : steps_[i].separator()) {
        first = std::min(first, static_cast<std::uint32_t>(~nodes_[w].floor));
      }
      steps_[i].parent = std::max(kNone, static_cast<Index>(first));
    });
  }

  const Adjacency& graph_;
  const Index most_;
  Monitor& monitor_;
  const Index batch_size_;
  Array<Node> nodes_;
  Array<Index> lists_, present_, gone_, batch_;
  std::array<Index, kLargestBatch * kPrefetched> near_;
  Array<Step> steps_;
  std::array<Array<Index>, Step::kMostNeighbours + 1> waiting_;  // by a floor that they have had
  std::array<Index, Step::kMostNeighbours + 2> untouched_{};     // at the bottom of each of those
  Index least_ = 0;
  Index narrowest_ = 0;  // of the steps of the last batch
  std::uint32_t visit_ = 0;
};

}  // namespace

Array<Step> eliminate_by_degree(const Adjacency& graph, Index k, Monitor& monitor) {
  const Index most = std::min(k - 1, Step::kMostNeighbours);
  const auto is_wide = [&](Index v) { return graph.degree(v) > most; };
  if (std::ranges::all_of(std::views::iota(0, graph.size()), is_wide)) return {};
  return Elimination(graph, most, monitor).run();
}

}  // namespace leancut
