// The search for a cut that shows a vertex set not to be lean.
#pragma once

#include "flow/vertex_disjoint/fan_flow.hpp"
#include "lean/commit/trail.hpp"

namespace leancut {

// Here a witness is a vertex set, its inside, that holds no sink and has fewer than k neighbours,
// and whose closed neighbourhood holds more vertices of the core than it has neighbours.
// docs/internals/lean.md calls such a set loose, and proves the search.
struct Witness {
  Array<Index> inside, separator;
};

class WitnessSearch {
 public:
  WitnessSearch(const Adjacency& graph, const Flags& core, Index k, Monitor& monitor)
      : flow(graph, monitor), graph_(graph), core_(core), k_(k), is_noted_(graph.size(), false) {}

  // Finds a witness, or else makes v a sink. In that case, if there was any witness before, there
  // still is one; and that stays true while the core gains none of seen_outside().
  bool find(Index v);

  // By the last search, as a trail takes them.
  std::span<const Index> seen_outside() const { return outside_; }

  // A witness for a smaller k is one for a larger k too.
  void set_k(Index k) { k_ = k; }

  FanFlow flow;
  Witness witness;  // the last one found

 private:
  // A closed set of vertices that are forced inside. Its separator has one vertex for each path.
  struct Level {
    std::size_t separator_begin = 0;
    Index paths = 0, in_core = 0;
  };

  bool explore(Index source, const Level& outer, Index paths);
  void move_cheapest_first(const Level& level);
  void note(Index v);
  bool enclose(Level& level);

  const Adjacency& graph_;
  const Flags& core_;
  Index k_;
  Array<Index> inside_, separators_, passed_over_;  // stacks, with a stretch for each level
  Array<Index> outside_;
  Flags is_noted_;  // whether it is among those
  std::vector<std::pair<Index, Index>> costs_;
};

}  // namespace leancut
