// The worst failure where there are groups or arrows, which important separators do not cover.
#pragma once

#include "failures/pools/network.hpp"

namespace leancut::pools {

struct Worst {
  Weight loss = 0;
  Array<Index> elements;
};

// The worst of at most j elements, and a bound on any loss: its own, unless time ran out.
std::pair<Worst, Weight> worst_of_pools(const Network& network, Index j, double seconds,
                                        Monitor& monitor);

}  // namespace leancut::pools
