// A residual network of an undirected graph, from which a side of a cut can be taken in place.
#pragma once

#include <ranges>
#include <span>

#include "graph/adjacency.hpp"

namespace leancut {

// The residuals of an arc and its twin always add up to twice their edge's weight.
struct Arc {
  Index head, twin;
  Weight residual;
};

class DetachableNetwork {
 public:
  DetachableNetwork(const EdgeList& graph, Monitor& monitor);

  // A copy of some vertices that no arc leaves, in their order, without the flow.
  DetachableNetwork(const DetachableNetwork& whole, std::span<const Index> members,
                    Monitor& monitor);

  Index size() const { return length(ranges_); }
  static constexpr bool is_terminal(Index) { return true; }
  std::size_t arc_total() const { return arcs_.size(); }
  Arc& operator[](Index arc) { return arcs_[arc]; }
  const Arc& operator[](Index arc) const { return arcs_[arc]; }

  std::span<const Arc> arcs() const { return arcs_; }
  auto arcs_at(Index v) const { return std::views::iota(ranges_[v].begin, ranges_[v].end); }
  Index arc_count(Index v) const { return ranges_[v].end - ranges_[v].begin; }
  Index tail(Index arc) const { return arcs_[arcs_[arc].twin].head; }
  Weight capacity(Index arc) const {
    return (arcs_[arc].residual + arcs_[arcs_[arc].twin].residual) / 2;
  }

  // The total weight at v, provided that as much flow enters v as leaves it.
  Weight degree(Index v) const {
    Weight sum = 0;
    for (const Index arc : arcs_at(v)) sum += arcs_[arc].residual;
    return sum;
  }

  // How much can be sent along an arc and, unless that is kNone, on from its head along another.
  // The second arc's own limit is left out.
  Weight room(Index arc, Index /*onward*/) const { return arcs_[arc].residual; }

  void push(Index arc, Weight amount) {
    arcs_[arc].residual -= amount;
    arcs_[arcs_[arc].twin].residual += amount;
  }

  void remove_edge(Index arc) { arcs_[arc].residual = arcs_[arcs_[arc].twin].residual = 0; }

  void clear_flow_at(Index v) {
    for (const Index arc : arcs_at(v)) push(arc, arcs_[arc].residual - capacity(arc));
  }

  void prefetch_range(Index v) const { prefetch(&ranges_[v]); }
  void prefetch_arcs(Index v) const {
    prefetch(arcs_.data() + ranges_[v].begin);
    prefetch(arcs_.data() + ranges_[v].end - 1);
  }

  // For a scan that has come to that place in a queue of vertices.
  void prefetch_ahead(std::span<const Index> queue, Index place) const {
    if (place + 8 >= length(queue)) return;
    prefetch_range(queue[place + 8]);
    prefetch_arcs(queue[place + 4]);
  }

  // Cuts a side loose, given all the arcs that leave it. Two new vertices take the loose ends, with
  // their flow: the one returned stands in for the side among the rest, and the next one stands in
  // for the rest within the side. O(boundary).
  Index detach(std::span<const Index> boundary);

  // Undoes the detach that returned `stand_in`. The flows on the two sides need no longer match,
  // so the caller must clear them on both.
  void reattach(Index stand_in);

 protected:
  struct Range {
    Index begin, end;
  };

  DetachableNetwork() = default;

  // weigh(edge, its two arcs) is called from two threads, and gives the edge's weight.
  template <class Weigh>
  void build(const EdgeList& graph, Monitor& monitor, Weigh weigh) {
    assert(graph.is_valid(/*least_weight=*/0));
    // Room for detached sides costs only address space until it is used.
    arcs_.reserve(4 * graph.edges.size());
    ranges_.reserve(2 * static_cast<std::size_t>(graph.n));
    add_arcs(2 * graph.edges.size());
    const Array<Index> first = number_arcs(graph, monitor, [&](Index e, Index at_u, Index at_v) {
      const Weight weight = weigh(e, at_u, at_v);
      arcs_[at_u] = {graph.edges[e].v, at_v, weight};
      arcs_[at_v] = {graph.edges[e].u, at_u, weight};
    });
    monitor.each(graph.n, [&](Index v) { ranges_.push_back({first[v], first[v + 1]}); });
  }

  // number[members[i]] is i. A head ~v stays the complement of v's number.
  void copy(const DetachableNetwork& whole, std::span<const Index> members,
            std::span<const Index> number, Monitor& monitor);

  // Returns the first of them.
  Index add_arcs(std::size_t count);

  Array<Arc> arcs_;
  Array<Range> ranges_;
};

}  // namespace leancut
