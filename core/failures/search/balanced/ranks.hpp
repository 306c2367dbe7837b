// The order of the vertices that can fail, in which the search for even splits halves its ranges.
#pragma once

#include "failures/search/component.hpp"

namespace leancut {

// The order affects only the speed. It is depth first, with each vertex's largest subtree last, so
// that a range is a stretch of a path together with what branches off it.
struct Ranks {
  struct Sums {
    Weight weight;
    std::int64_t volume;  // of the degrees
    double bulk;          // the shares of the weight, of the arcs, and of what single failures lose
  };

  Ranks(const FailingComponent& component, Monitor& monitor);

  Array<Index> vertex;  // by rank
  Array<Sums> before;   // by rank, and one more
};

}  // namespace leancut
