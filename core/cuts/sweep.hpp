// The cuts that need flows. docs/engine.md gives the argument that they form a Gomory-Hu tree.
#pragma once

#include <limits>

#include "cuts/link.hpp"
#include "flow/element_network.hpp"
#include "flow/folding_network.hpp"
#include "flow/search.hpp"

namespace leancut {

// A k-Gomory-Hu tree of each connected component.
struct CutForest {
  Array<Index> leader;    // by vertex: one fixed vertex of its k-edge-connected component
  Array<Link> links;      // between leaders
  Array<Index> enclosed;  // by link: the vertex or stand-in whose arcs are its cut
  Array<Index> roots;     // a leader in each component
};

// Component i has the vertices first[i]..first[i + 1] - 1, and must be 3-edge-connected; k > 3.
// It is fastest when neighbours have close numbers. Throws TooMuchWork once its searches for paths
// have scanned more arcs than the limit.
CutForest sweep(Network network, std::span<const Index> first, Weight k, Monitor& monitor,
                std::int64_t work_limit = std::numeric_limits<std::int64_t>::max());

// The same by push and relabel, which is faster where a flow would take many paths.
CutForest sweep(FoldingNetwork network, std::span<const Index> first, Weight k, Monitor& monitor);

// The same for connected components and any k. Joints get no leader.
CutForest sweep(ElementNetwork& network, std::span<const Index> first, Weight k, Monitor& monitor);

}  // namespace leancut
