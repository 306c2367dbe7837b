// Searches of the graph that the damage leaves, which can take turns.
#pragma once

#include <limits>

#include "failures/oracle/damage.hpp"
#include "failures/oracle/torsos.hpp"
#include "support/mask.hpp"

namespace leancut {

// A breadth-first search of one piece.
struct Explorer {
  Array<Index> vertices;
  Index expanded = 0, arc = 0;  // where it goes on

  bool is_done() const { return expanded == length(vertices); }
};

class Exploration {
 public:
  Exploration(const Torsos& torsos, const Damage& damage, Monitor& monitor)
      : torsos_(torsos), damage_(damage), monitor_(monitor) {
    for (const Index v : damage.vertices()) meet(v);
  }

  // Whether it has failed, or some search has reached it.
  bool has_met(Index v) const {
    const Mask* const word = met_.find(v / kMaskBits);
    return word && *word & bit(v % kMaskBits);
  }

  // No other search may have started in the same piece.
  Explorer start(Index v) {
    assert(!has_met(v));
    meet(v);
    return {Array<Index>(1, v)};
  }

  // Goes on for about so many arcs, or to the end.
  void advance(Explorer& explorer, Index arcs = std::numeric_limits<Index>::max()) {
    while (arcs > 0 && !explorer.is_done()) {
      const Index u = explorer.vertices[explorer.expanded];
      const auto left = torsos_.neighbours(u).subspan(explorer.arc);
      const Index now = std::min(length(left), arcs);
      for (const Index v : left.first(now)) {
        if (has_met(v) || damage_.has(u, v)) continue;
        meet(v);
        explorer.vertices.push_back(v);
      }
      explorer.arc += now;
      if (now == length(left)) ++explorer.expanded, explorer.arc = 0;
      arcs -= now;
      monitor_.tick(now + 1);
    }
  }

 private:
  void meet(Index v) { met_.at(v / kMaskBits, 0) |= bit(v % kMaskBits); }

  const Torsos& torsos_;
  const Damage& damage_;
  Monitor& monitor_;
  FlatMap<Mask> met_;  // the words of a bit set that are not zero
};

}  // namespace leancut
