// The dynamic programs over a complete elimination. They throw TooWide at their limits.
#pragma once

#include "risk/circuit.hpp"
#include "risk/elimination.hpp"

namespace leancut::risk {

inline Index widest(const Net& net) {
  return net.has_arrows() ? Reachability::kWidth : Partition::kWidth;
}

struct AnyLoss {
  double probability, dropped;
};

// Without a root, it is a loss if two working sites with weight are parted. Then no group may join
// two components.
AnyLoss any_loss(const Net& net, const Odds& odds, const Elimination& plan, bool has_root,
                 Limits limits, Monitor& monitor);

// Each site needs the root.
Figures expected_losses(const Net& net, const Odds& odds, const Elimination& plan, Limits limits,
                        Monitor& monitor);

}  // namespace leancut::risk
