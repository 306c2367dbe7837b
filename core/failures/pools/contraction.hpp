// Shrinks a minor to what decides the losses of its remaining open nodes.
#pragma once

#include "failures/pools/network.hpp"

namespace leancut::pools {

struct Contracted {
  Minor graph;
  Array<Index> place;  // by former node, or kNone
};

// The nodes get these pools. Firm ones that share their fate become one, in the order of their
// first nodes, and parallel links too. What no failure can affect is dropped, but not the root.
Contracted contracted(const Minor& graph, std::span<const Index> pool_of, Need need,
                      std::span<const Link> twins, Monitor& monitor);

// Pairs of firm nodes that share their fate under so many failures, since they have the same
// neighbours, and more of them than that. The graph is contracted and has no arrows.
Array<Link> firm_twins(const Minor& graph, Index failures, const Network& network);

}  // namespace leancut::pools
