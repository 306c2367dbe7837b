// The step of every search over pools: one pool becomes two.
#pragma once

#include "failures/pools/state.hpp"
#include "support/lists.hpp"

namespace leancut::pools {

// The ways to share a pool's failures between its two halves, each of which is one neighbourhood.
class Split {
 public:
  Split(const State& state, Index pool, const Network& network, Monitor& monitor);

  // How many fail in the first half, the most even share first.
  std::vector<Index> shares() const;

  Assignment with_share(Index share) const;

 private:
  void halve_nodes(std::span<const Index> order, std::span<const Index> restarts);
  void halve_groups(std::span<const Index> order);

  const State& state_;
  const Index pool_;
  Flags is_second_;  // by node
  Index sizes_[2];
};

}  // namespace leancut::pools
