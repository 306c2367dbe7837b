// What a sweep has found, while other threads may still be solving the pieces that it gave away.
#pragma once

#include <memory>

#include "edge_cuts/tree/link.hpp"
#include "support/lists.hpp"
#include "support/monitor.hpp"

namespace leancut {

struct SweepFindings {
  struct Piece {
    Array<Index> members;  // its vertex i is members[i]
    std::shared_ptr<SweepFindings> findings;
  };

  Array<Index>
      root_of;        // by vertex, stand-ins too: the root of the piece in which it ended, if any
  Array<Link> sides;  // each joins the pieces in which its two ends ended
  Lists cuts;         // by side, in a network of elements
  std::vector<Piece> given_away;

  // Takes in the pieces, which must be solved, and moves the ends of each side to their roots.
  void gather(Monitor& monitor) {
    for (auto& [members, inner] : std::exchange(given_away, {})) {
      inner->gather(monitor);  // each piece is smaller by a share, so this nests O(log n) deep
      monitor.each(length(members), [&](Index v) {
        if (inner->root_of[v] != kNone) root_of[members[v]] = members[inner->root_of[v]];
      });
      for (const auto [u, v, size] : inner->sides) sides.push_back({members[u], members[v], size});
      for (Index i = 0; i < inner->cuts.size(); ++i) cuts.add(inner->cuts[i]);
    }
    monitor.each(length(sides), [&](Index i) {
      sides[i].u = root_of[sides[i].u];
      sides[i].v = root_of[sides[i].v];
    });
  }
};

}  // namespace leancut
