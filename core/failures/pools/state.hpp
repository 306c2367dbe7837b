// A class of failures: so many elements fail in each of some pools, and no others do.
#pragma once

#include <memory>
#include <optional>

#include "failures/pools/network.hpp"

namespace leancut::pools {

class Chain;

struct Pool {
  Index failures;
  std::shared_ptr<const Chain> chain = nullptr;  // if its one node stands for that
  Index start = kNone;                           // the neighbour at which the chain starts
};

// Gives the nodes of some minor new pools.
struct Assignment {
  std::vector<Pool> pools;
  Array<Index> pool_of;  // by node
};

struct State {
  Minor graph;
  std::vector<Pool> pools;

  Index failures() const;

  // By pool, how many elements it has.
  std::vector<Index> sizes(const Network& network) const;

  // The open ones, rising.
  Array<Index> elements() const;

  // Of the pools with more elements than failures, that with the most links. kNone if there is
  // none.
  Index pool_to_split(const Network& network) const;

  Assignment assignment() const;
};

// All failures of so many groups and so many other elements. The latter are those of the nodes
// that are marked, or of all if there are no marks.
Assignment all_failures(const Network& network, Index groups, Index others,
                        std::span<const bool> marked = {});

// Nothing if a pool is left with fewer nodes than failures.
std::optional<State> state_of(const Minor& graph, const Assignment& assignment,
                              const Network& network, Monitor& monitor);

}  // namespace leancut::pools
