// The one step of a preflow that may move excess against its labels.
#include "flow/push_relabel/preflow.hpp"

namespace leancut {

// A large excess may have to spread over many narrow arcs, along wide ones that lead uphill. Labels
// would turn that way by one step at a time. This carries the excess along the wide arcs, depth
// first, and brings back what finds no way down.
void Preflow::spill(Index start, std::int64_t& budget) {
  const Weight wide = vertices_[start].excess / 4 + 1;
  const auto enter = [&](Index v, Weight load) {
    budget -= network_.arc_count(v);
    way_.push_back({v, network_.arcs_at(v).front(), spill_at(v, load, wide)});
  };
  for (enter(start, vertices_[start].excess);;) {
    Step& step = way_.back();
    if (step.load > 0 && budget > 0 && step.next_arc <= network_.arcs_at(step.vertex).back()) {
      const Index arc = step.next_arc++;
      const auto [head, _, room] = network_[arc];
      if (room < wide || vertices_[head].marked || is_sink(head) || is_trapped(head)) continue;
      if (network_.arc_count(head) > budget) continue;
      const Weight load = std::min(room, step.load);
      step.load -= load;
      send(arc, load);
      enter(head, load);
      continue;
    }
    const Weight left = step.load;
    way_.pop_back();
    if (way_.empty()) {
      vertices_[start].excess = left;
      return;
    }
    network_.push(way_.back().next_arc - 1, -left);
    way_.back().load += left;
  }
}

// Returns what is left of the load.
Weight Preflow::spill_at(Index v, Weight load, Weight wide) {
  mark(v);
  count(network_.arc_count(v));
  const Weight taken = std::clamp<Weight>(-vertices_[v].excess, 0, load);
  vertices_[v].excess += taken, load -= taken;
  for (const Index arc : network_.arcs_at(v)) {
    const auto [head, _, room] = network_[arc];
    const Weight amount = std::min(room, load);
    if (amount == 0 || labels_[head] >= labels_[v] || vertices_[head].marked) continue;
    if (room >= wide) continue;
    push(arc, amount);
    load -= amount;
  }
  return load;
}

}  // namespace leancut
