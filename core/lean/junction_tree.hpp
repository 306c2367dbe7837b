// From the bags of a tree decomposition to its tree.
#pragma once

#include "support/lists.hpp"
#include "support/monitor.hpp"

namespace leancut {

struct TreeDecomposition {
  Lists bags;           // each rising; none lies within another, and the first is a largest one
  Array<Index> parent;  // tree edge i joins bag i + 1 to parent[i] <= i
};

// The bags must be those of some tree decomposition. All trees that fit them have the same smallest
// adhesion between any two bags, so they are all lean if one is. Linear in the bags' total size.
// The hanging bags need no search: what one shares with the other list and those before it must lie
// in one of them. None may be larger than all of the other list.
TreeDecomposition junction_tree(Index n, const Lists& bags, const Lists& hanging, Monitor& monitor);

}  // namespace leancut
