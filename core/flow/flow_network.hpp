// A residual network of fixed shape, directed or not.
#pragma once

#include <ranges>

#include "graph/adjacency.hpp"

namespace leancut {

class FlowNetwork {
 public:
  struct Arc {
    Index head;
    std::uint32_t twin : 31;
    std::uint32_t twin_has_room : 1;  // spares a backward search a cache miss for each arc
    Weight residual;
  };

  // If `directed`, an edge leads only from u to v. Calls placed(edge, its arc at u), on two
  // threads.
  template <class Placed>
  FlowNetwork(const EdgeList& graph, bool directed, Monitor& monitor, Placed placed)
      : arcs_(2 * graph.edges.size()) {
    first_ = number_arcs(graph, monitor, [&](Index e, Index at_u, Index at_v) {
      set(at_u, graph.edges[e].v, at_v, graph.weight(e), !directed && graph.weight(e) > 0);
      set(at_v, graph.edges[e].u, at_u, directed ? 0 : graph.weight(e), graph.weight(e) > 0);
      placed(e, at_u);
    });
  }

  Index size() const { return length(first_) - 1; }
  Index arc_total() const { return length(arcs_); }
  const Arc& operator[](Index arc) const { return arcs_[arc]; }

  Index begin(Index v) const { return first_[v]; }
  Index end(Index v) const { return first_[v + 1]; }
  Index arc_count(Index v) const { return end(v) - begin(v); }
  auto arcs_at(Index v) const { return std::views::iota(begin(v), end(v)); }
  Index tail(Index arc) const { return arcs_[arcs_[arc].twin].head; }

  // Of an undirected edge.
  Weight capacity(Index arc) const {
    return (arcs_[arc].residual + arcs_[arcs_[arc].twin].residual) / 2;
  }

  void push(Index arc, Weight amount) {
    Arc &forth = arcs_[arc], &back = arcs_[forth.twin];
    back.twin_has_room = (forth.residual -= amount) > 0;
    forth.twin_has_room = (back.residual += amount) > 0;
  }

  // For a search that is at this place of its queue.
  void prefetch_ahead(std::span<const Index> queue, Index place) const {
    if (place + 8 >= length(queue)) return;
    prefetch(&first_[queue[place + 8]]);
    prefetch(arcs_.data() + begin(queue[place + 4]));
    prefetch(arcs_.data() + end(queue[place + 4]));
  }

 private:
  void set(Index arc, Index head, std::uint32_t twin, Weight residual, bool twin_has_room) {
    Arc made{head, 0, 0, residual};
    made.twin = twin & 0x7FFFFFFF;
    made.twin_has_room = twin_has_room;
    arcs_[arc] = made;
  }

  Array<Arc> arcs_;
  Array<Index> first_;  // by vertex, and one more
};

}  // namespace leancut
