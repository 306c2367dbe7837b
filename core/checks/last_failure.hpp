// The element to fail after some others, by one search of the whole network for each set of those.
#pragma once

#include "checks/failure_network.hpp"

namespace leancut::checks {

// Each set is of distinct elements. It is tried with each further edge or vertex, or else as it is.
struct Trials {
  IdLists sets;
  bool with_one_more;
};

struct LastFailure {
  Worth loss{-1, 0};
  Id set = kNoId, element = kNoId;  // no element if the set is tried as it is
};

LastFailure worst_last_failure(const FailureNetwork& network, const Trials& trials,
                               const Progress& progress);

struct Contingencies {
  std::int64_t count = 0;
  std::vector<LastFailure> largest;  // those that lose at least the given weight
};

// Those with a loss that are one element, or do harm that no part of them does. A set must be
// rising, and the one more comes after all of it.
Contingencies last_contingencies(const FailureNetwork& network, const Trials& trials, Amount least,
                                 const Progress& progress);

// i << 32 | v for each point v that splits its piece once the set earlier[i] has failed.
std::vector<std::int64_t> splitting_points(const IdLists& neighbours, const IdLists& earlier,
                                           const Progress& progress);

}  // namespace leancut::checks
