// The graph in which the checkers try failures: only points fail, so an edge that can is a point.
#pragma once

#include <compare>

#include "checks/types.hpp"

namespace leancut::checks {

// Of two pieces that weigh the same, the one with more vertices is kept.
struct Worth {
  Amount weight = 0, vertices = 0;

  auto operator<=>(const Worth&) const = default;
  Worth operator+(Worth other) const { return {weight + other.weight, vertices + other.vertices}; }
  Worth operator-(Worth other) const { return {weight - other.weight, vertices - other.vertices}; }
  Worth& operator+=(Worth other) { return *this = *this + other; }
  Worth& operator-=(Worth other) { return *this = *this - other; }
};

// The first points are the elements, which can fail. The first of those stand for groups, and have
// no arcs. With sources, one point that cannot fail is joined to them all, and outweighs the rest.
struct FailureNetwork {
  std::span<const Worth> worth;  // 0 for what cannot be lost
  IdLists out, in;               // the same, unless there are arrows
  IdLists takes;                 // by element, the points of edges that go down with it
  std::span<const Id> team;      // by element, or kNoId. No failure takes a whole team.
  Id groups = 0;
  Id root = kNoId;             // the point that is joined to the sources
  bool counts_failed = false;  // whether a failed point is lost itself
  bool follows_out = false;    // whether a point must be reached from the root along the arrows
  bool follows_in = false;     // or reach it

  Id size() const { return out.size(); }
  Id elements() const { return takes.size(); }
  Worth not_counted(Id failed) const { return counts_failed ? Worth{} : worth[failed]; }

  // Calls visit(point) for all that go down with these elements, maybe more than once.
  template <class Visit>
  void each_down(std::span<const Id> failed, Visit visit) const {
    for (const Id element : failed) {
      visit(element);
      for (const Id point : takes[element]) visit(point);
    }
  }
};

}  // namespace leancut::checks
