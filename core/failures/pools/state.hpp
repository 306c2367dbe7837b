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

  // The largest pool that has more elements than failures, or kNone.
  Index pool_to_split(std::span<const Index> sizes) const;

  Assignment assignment() const;
};

// All failures of so many groups and so many other elements. The latter are those of the nodes
// that are marked, or of all if there are no marks.
Assignment all_failures(const Network& network, Index groups, Index others,
                        std::span<const bool> marked = {});

// Nothing if a pool is left with fewer nodes than failures.
std::optional<State> state_of(const Minor& graph, const Assignment& assignment,
                              const Network& network, Monitor& monitor);

// Where only one element of a pool fails, it parts nothing unless it does so with all other pools
// gone. This makes those firm that do not. With `keep_counted`, one stays open if it is lost
// itself. False if a pool is left empty.
bool close_harmless(const Minor& graph, Assignment& assignment, const Network& network,
                    bool keep_counted, Monitor& monitor);

}  // namespace leancut::pools
