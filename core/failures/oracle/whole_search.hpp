// Answers for any scenario, each by a pass or two over the whole graph.
#pragma once

#include <optional>

#include "failures/oracle/damage.hpp"
#include "failures/oracle/loss_rule.hpp"
#include "graph/adjacency.hpp"
#include "support/disjoint_sets.hpp"

namespace leancut {

// What the searches know of the intact graph. The index and the rule must outlive it.
class WholeSearch {
 public:
  WholeSearch(const PairIndex& index, const LossRule& rule, Monitor& monitor);

 private:
  friend class Aftermath;

  const PairIndex& index_;
  const LossRule& rule_;
  Adjacency arcs_;          // only with arrows
  Array<Edge> arcs_of_;     // by edge: its arcs at both ends
  Flags ways_;              // by arc: kOut and kIn
  Flags is_served_;         // only with sources
  Array<Index> component_;  // only without: a vertex that stands for it
};

// The graph that one damage leaves. Both questions share the search for its pieces.
class Aftermath {
 public:
  Aftermath(const WholeSearch& intact, const Damage& damage, Monitor& monitor);

  // With arrows: whether v would be served if u were the only source. Both must work.
  bool connected(Index u, Index v);

  // Rising.
  void append_lost(Array<Index>& lost);

 private:
  friend WholeSearch;

  void find_pieces();
  Flags in_greatest_pieces();
  Flags served_by(std::span<const Index> sources, Index goal = kNone);
  Flags reached(std::span<const Index> starts, bool backwards, Index goal);

  const WholeSearch& intact_;
  const PairIndex& index_;
  const Damage& damage_;
  Monitor& monitor_;
  Flags works_;                         // by vertex
  Flags ways_;                          // by arc, with arrows
  std::optional<DisjointSets> pieces_;  // without arrows. A failed vertex is alone.
};

}  // namespace leancut
