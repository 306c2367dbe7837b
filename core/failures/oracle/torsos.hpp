// The graph's edges, each in its highest bag, and the virtual edges that stand for light children.
#pragma once

#include "failures/oracle/bag_forest.hpp"
#include "graph/edge_list.hpp"

namespace leancut {

// A slot is a vertex in one of its bags. The slots of a vertex are consecutive, so its arcs in all
// bags together are its neighbours in the graph.
class Torsos {
 public:
  // The graph must be simple. The forest must outlive this.
  Torsos(const EdgeList& graph, const BagForest& forest, Monitor& monitor);

  Index slot(Index v, Index bag) const {
    if (forest_.home[v] == bag) return first_slot_[v];
    const auto adhesion = forest_.adhesions[bag];
    return adhesion_slots_[&*std::ranges::find(adhesion, v) - forest_.adhesions.items.data()];
  }

  std::span<const Index> neighbours(Index v) const {
    return arcs(first_slot_[v], first_slot_[v + 1]);
  }
  std::span<const Index> real_neighbours(Index slot) const { return arcs(slot, slot + 1); }

  // The distinct vertices that share the adhesion of some light child with the slot's, and how
  // many such children each has.
  std::span<const Index> virtual_neighbours(Index slot) const { return virtual_[slot]; }
  const Index* virtual_counts(Index slot) const { return counts_.data() + virtual_.begin[slot]; }

 private:
  std::span<const Index> arcs(Index from, Index until) const {
    return {heads_.data() + first_arc_[from], heads_.data() + first_arc_[until]};
  }

  void number_slots(Monitor& monitor);
  void add_real_edges(const EdgeList& graph, Monitor& monitor);
  void add_virtual_edges(Monitor& monitor);

  const BagForest& forest_;
  Array<Index> first_slot_;      // by vertex, and one more. It is the vertex in its home.
  Array<Index> adhesion_slots_;  // beside the items of the adhesions
  Array<Index> first_arc_;       // by slot, and one more
  Array<Index> heads_;           // by arc
  Lists virtual_;                // by slot
  Array<Index> counts_;          // beside its items
};

}  // namespace leancut
