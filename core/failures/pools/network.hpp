// The whole model of failures as one graph in which only nodes fail. An edge that can fail, alone
// or with a group, has a node in its middle for each of those.
#pragma once

#include "failures/pools/minor.hpp"

namespace leancut::pools {

// What a vertex needs if it is not to be lost.
enum class Need { kHeaviestPiece, kPathFromRoot, kPathsFromAndToRoot };

// Where there is a root, it is node 0, firm, and heavier than all others together. It serves each
// node that has a mass or a link.
struct Network {
  Minor graph;  // no node is in a pool yet
  Need need;
  Index first_vertex, first_group;    // the elements are the edges, the vertices and the groups
  std::span<const Weight> uncounted;  // by vertex: its importance. Empty if a failed one is lost.
  std::span<const Index> team;        // by vertex, or empty. No failure may take all of a team.
  std::span<const Index> team_size;

  bool has_root() const { return need != Need::kHeaviestPiece; }
  bool is_group(Index element) const { return element >= first_group; }
  bool is_vertex(Index element) const { return first_vertex <= element && element < first_group; }

  // What fails with the element, and yet is not lost.
  Mass spared(Index element) const {
    if (uncounted.empty() || !is_vertex(element)) return {};
    return {uncounted[element - first_vertex], 1};
  }

  Index team_of(Index element) const {
    return team.empty() || !is_vertex(element) ? kNone : team[element - first_vertex];
  }

  bool takes_a_team(std::span<const Index> elements) const {
    return std::ranges::any_of(elements, [&](Index element) {
      const Index own = team_of(element);
      const auto is_mate = [&](Index other) { return team_of(other) == own; };
      return own != kNone && std::ranges::count_if(elements, is_mate) == team_size[own];
    });
  }

  // Whether it is harm to cut off this much.
  bool matters(Mass mass) const { return has_root() ? mass.weight > 0 : mass.count > 0; }
};

}  // namespace leancut::pools
