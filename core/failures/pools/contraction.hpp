// Shrinks a minor to what decides the losses of its remaining open nodes.
#pragma once

#include "failures/pools/network.hpp"

namespace leancut::pools {

struct Contracted {
  Minor graph;
  Array<Index> place;  // by former node, or kNone
};

// The nodes get these pools. Firm ones that share their fate become one, in the order of their
// first nodes, and so do the `twins`. What no failure can affect is dropped, but not the root. A
// firm node's two-way neighbours come out rising.
Contracted contracted(const Minor& graph, std::span<const Index> pool_of, Need need,
                      std::span<const Link> twins, Monitor& monitor);

}  // namespace leancut::pools
