// The form in which the search for the worst failure sees a graph: only vertices fail.
#pragma once

#include "support/lists.hpp"
#include "support/monitor.hpp"

namespace leancut {

// Connected, simple, and numbered depth first. An edge has at least one mortal end.
struct FailingComponent {
  Lists neighbours;
  Array<Weight> weight;
  Flags mortal;
  Weight total = 0;

  Index size() const { return neighbours.size(); }
  Index degree(Index v) const { return length(neighbours[v]); }

  // The weight that works, less that of the heaviest piece.
  Weight loss(std::span<const Index> failed, Monitor& monitor) const;

  // By number of failures up to j: a bound on the loss, from how many pieces they can leave. The
  // first `harmless` of them must be known to leave one.
  Array<Weight> loss_bounds(Index j, Index harmless) const;

  bool has_cut_vertex(Monitor& monitor) const;  // a mortal one
};

// Some failed vertices, and what they are worth.
struct Outage {
  Weight loss = 0;
  Array<Index> failed;
};

}  // namespace leancut
