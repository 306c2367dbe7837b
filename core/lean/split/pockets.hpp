// Sides that have small separators but too high a treewidth for an elimination: dense clusters.
#pragma once

#include "lean/torsos.hpp"

namespace leancut {

// Sides in which their separators are lean, so that each acts as a clique. None has more than a
// quarter of the vertices. It takes one flow for each side, and one for each other vertex of high
// degree.
Sides find_pockets(const Adjacency& graph, Index k, Monitor& monitor);

// The pockets whose separators are lean in the centre that they leave, too.
Sides lean_in_both(const Piece& whole, const Sides& pockets, const Centre& centre,
                   Monitor& monitor);

}  // namespace leancut
