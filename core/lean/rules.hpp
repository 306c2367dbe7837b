// Which rule deals with a piece. docs/internals/lean.md states the rules, and proves them.
#pragma once

#include "lean/pieces.hpp"

namespace leancut {

// Every plan gives an exact result. Tests use others than the default, to reach each rule.
struct LeanPlan {
  bool fringes = true;           // whether splits are sought by elimination
  Index refine_up_to = 16;       // vertices of a piece that is refined without a search for a core
  Index last_resort_up_to = 40;  // and of one that is refined when the quick searches fail
  // Arcs scanned for each vertex, from which a proof is a task of its own. With 0, the sweep of a
  // small piece tries cells too.
  Index task_work = 1;
  Index pockets_from = 512;  // vertices of a piece in which pockets are sought
};

// Replaces the piece by bags and by pieces that are nearer to being bags.
void apply_a_rule(Piece piece, Index k, const LeanPlan& plan, Pieces& out, Monitor& monitor);

}  // namespace leancut
