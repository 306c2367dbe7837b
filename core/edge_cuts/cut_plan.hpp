// How a graph is reduced before its sweep. Every plan gives an exact result, and tests use others
// than the default to reach each reduction.
#pragma once

#include <algorithm>

#include "support/array.hpp"

namespace leancut {

struct CutPlan {
  enum Way { kWhatPays, kByRegions, kByGiantClass, kNot };

  Way first = kWhatPays;
  Index region_size = 0;             // in vertices; 0 leaves it to sized_for
  bool copies_small_pieces = false;  // whether a sweep gives away even those that are not worth it

  // A region's network fits the cache, and the two that are the sample are a small share of all.
  CutPlan sized_for(Index n) const {
    constexpr Index kRegions = 32, kSmallest = 1 << 10, kLargest = 1 << 14;
    if (region_size > 0) return *this;
    if (n < kRegions * kSmallest) return {kNot, kSmallest};
    return {first, std::min(n / kRegions, kLargest)};
  }

  bool tries(Index n) const {
    return first == kWhatPays ? n / 4 >= region_size : first != kNot && n > 0;
  }
};

}  // namespace leancut
