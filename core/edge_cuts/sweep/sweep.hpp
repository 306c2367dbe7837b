// The cuts that need flows. docs/internals/edge-cuts.md shows that they form a Gomory-Hu tree.
#pragma once

#include <limits>

#include "edge_cuts/tree/link.hpp"
#include "flow/augmenting/search.hpp"
#include "flow/element_network.hpp"
#include "flow/folding_network.hpp"
#include "support/lists.hpp"

namespace leancut {

// A k-Gomory-Hu tree of each connected component.
struct CutForest {
  Array<Index> leader;  // by vertex: one fixed vertex of its k-edge-connected component
  Array<Link> links;    // between leaders
  Lists cuts;           // by link, from a network of elements: see ElementNetwork::element
};

struct SweepLimits {
  // A sweep by paths throws TooMuchWork once it has scanned the arcs more often than this, in the
  // network or in the copy of a side.
  Index most_scans = std::numeric_limits<Index>::max();
  bool copies_small_pieces = false;  // as in CutPlan
};

// Component i has the vertices first[i]..first[i + 1] - 1, and must be 3-edge-connected; k > 3.
// It is fastest when neighbours have close numbers.
//
// A follower v is known to have as much connectivity to followed[v] as it has degree, and needs no
// flow. That array has kNone for the other vertices, or is empty. It must lead in no circle.
CutForest sweep(DetachableNetwork network, std::span<const Index> first,
                std::span<const Index> followed, Weight k, Monitor& monitor,
                SweepLimits limits = {});

// The same by push and relabel, which is faster where a flow would take many paths.
CutForest sweep(FoldingNetwork network, std::span<const Index> first,
                std::span<const Index> followed, Weight k, Monitor& monitor,
                SweepLimits limits = {});

// The same for any k, where any two terminals of a component are known to have that many paths.
// Each component must have a terminal. A non-terminal's leader is on its side of each cut that
// spares it.
CutForest sweep(ElementNetwork network, std::span<const Index> first, Weight k, Weight known,
                Monitor& monitor);

}  // namespace leancut
