// A residual network of fixed shape, directed or not.
#pragma once

#include <ranges>

#include "graph/adjacency.hpp"

namespace leancut {

class StaticNetwork {
 public:
  struct Arc {
    Index head, twin;
    bool twin_has_room;  // spares a backward search a cache miss for each arc
    Weight residual;
  };

  // If `directed`, an edge leads only from u to v. Calls placed(edge, its arc at u), on two
  // threads.
  template <class Placed>
  StaticNetwork(const EdgeList& graph, bool directed, Monitor& monitor, Placed placed)
      : heads_(2 * graph.edges.size() + kAtOnce),
        twins_(2 * graph.edges.size()),
        residuals_(twins_.size()) {
    std::fill_n(heads_.end() - kAtOnce, kAtOnce, 0);
    assert(graph.is_valid(/*least_weight=*/0));
    first_ = number_arcs(graph, monitor, [&](Index e, Index at_u, Index at_v) {
      set(at_u, graph.edges[e].v, at_v, graph.weight(e), !directed && graph.weight(e) > 0);
      set(at_v, graph.edges[e].u, at_u, directed ? 0 : graph.weight(e), graph.weight(e) > 0);
      placed(e, at_u);
    });
  }

  Index size() const { return length(first_) - 1; }
  Index arc_total() const { return length(twins_); }
  Arc operator[](Index arc) const {
    return {static_cast<Index>(heads_[arc] >> 1), twins_[arc], (heads_[arc] & 1) != 0,
            residuals_[arc]};
  }

  Index begin(Index v) const { return first_[v]; }
  Index end(Index v) const { return first_[v + 1]; }
  Index arc_count(Index v) const { return end(v) - begin(v); }
  auto arcs_at(Index v) const { return std::views::iota(begin(v), end(v)); }
  Index tail(Index arc) const { return (*this)[twins_[arc]].head; }

  // Of an undirected edge.
  Weight capacity(Index arc) const { return (residuals_[arc] + residuals_[twins_[arc]]) / 2; }

  void push(Index arc, Weight amount) {
    assert(-residuals_[twins_[arc]] <= amount && amount <= residuals_[arc]);
    const Index twin = twins_[arc];
    heads_[twin] = (heads_[twin] & ~1u) | ((residuals_[arc] -= amount) > 0);
    heads_[arc] = (heads_[arc] & ~1u) | ((residuals_[twin] += amount) > 0);
  }

  // For a search that is at this place of its queue.
  void prefetch_ahead(std::span<const Index> queue, Index place) const {
    if (place + 8 >= length(queue)) return;
    prefetch(&first_[queue[place + 8]]);
    prefetch(heads_.data() + begin(queue[place + 4]));
    prefetch(heads_.data() + end(queue[place + 4]));
  }

  // Calls visit(head, twin_has_room) for each arc at these vertices, in order, and returns how many
  // there are. A loop over each vertex's arcs would end at a place that is hard to predict. So the
  // heads are first copied into one row, a fixed number at a time.
  template <class Visit>
  std::int64_t scan(std::span<const Index> vertices, Visit visit) const {
    constexpr Index kRow = 1024, kTooFew = 4;
    std::uint32_t row[kRow + kAtOnce];
    std::int64_t total = 0;
    const auto visit_all = [&](const std::uint32_t* heads, Index count) {
      for (Index i = 0; i < count; ++i) visit(static_cast<Index>(heads[i] >> 1), heads[i] & 1);
      total += count;
    };
    Index size = 0;
    for (const Index v : vertices) {
      const std::uint32_t* const heads = &heads_[begin(v)];
      const Index count = arc_count(v);
      if (count > kAtOnce || size >= kRow) visit_all(row, std::exchange(size, 0));
      if (count > kAtOnce || vertices.size() <= kTooFew) {
        visit_all(heads, count);
      } else {
        std::copy_n(heads, kAtOnce, row + size);
        size += count;
      }
    }
    visit_all(row, size);
    return total;
  }

 private:
  static constexpr Index kAtOnce = 8;

  void set(Index arc, Index head, Index twin, Weight residual, bool twin_has_room) {
    heads_[arc] = static_cast<std::uint32_t>(head) << 1 | twin_has_room;
    twins_[arc] = twin;
    residuals_[arc] = residual;
  }

  // By arc. They are kept apart, since most scans read only the first: 2 head + twin_has_room.
  // That has kAtOnce more at its end, for scan() to read beyond a vertex's arcs.
  Array<std::uint32_t> heads_;
  Array<Index> twins_;
  Array<Weight> residuals_;
  Array<Index> first_;  // by vertex, and one more
};

}  // namespace leancut
