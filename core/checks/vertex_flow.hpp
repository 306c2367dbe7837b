// Flows in which each vertex carries one path at most.
#pragma once

#include "checks/max_flow.hpp"

namespace leancut::checks {

// A vertex is two points, and a cut removes it by cutting the arc between them. So a source at the
// entrance, or a sink at the exit, may lie in the separator. At the other point it may not.
constexpr Id entrance_of(Id vertex) { return 2 * vertex; }
constexpr Id exit_of(Id vertex) { return 2 * vertex + 1; }
constexpr Id vertex_at(Id point) { return point / 2; }

inline MaxFlow vertex_flow(Id size, std::span<const Pair> edges, std::function<void()> poll) {
  std::vector<Pair> arcs;
  arcs.reserve(size + 2 * edges.size());
  for (Id v = 0; v < size; ++v) arcs.push_back({entrance_of(v), exit_of(v)});
  for (const auto [u, v] : edges) {
    arcs.push_back({exit_of(u), entrance_of(v)});
    arcs.push_back({exit_of(v), entrance_of(u)});
  }
  std::vector<Amount> capacities(size, 1);
  capacities.resize(arcs.size(), size);
  return MaxFlow({2 * size, arcs, capacities, false}, std::move(poll));
}

// Whether fewer than `bound` other vertices separate the two sets. False if the flow gives up.
inline bool can_part(MaxFlow& flow, std::vector<Id> one, const std::vector<Id>& other, Id bound) {
  constexpr Id kOther = -2;
  for (Id& v : one) v = exit_of(v);
  for (const Id v : other) flow.label(entrance_of(v)) = kOther;
  const Amount paths = flow.send(one, kOther, bound);
  for (const Id v : other) flow.label(entrance_of(v)) = kNoId;
  return paths < bound;
}

}  // namespace leancut::checks
