// The form in which a graph enters every kernel.
#pragma once

#include <span>

#include "support/array.hpp"

namespace leancut {

struct Edge {
  Index u, v;
};

// Vertices 0..n-1, no loops, fewer than 2^30 edges. Parallel edges count.
struct EdgeList {
  Index n;
  std::span<const Edge> edges;
  std::span<const Weight> weights;  // positive; empty if every edge has weight 1

  Index m() const { return length(edges); }
  bool weighted() const { return !weights.empty(); }
  Weight weight(Index edge) const { return weighted() ? weights[edge] : 1; }
};

// An edge list that owns its arrays.
struct EdgeBuffer {
  Index n = 0;
  bool weighted = false;
  Array<Edge> edges;
  Array<Weight> weights;

  EdgeBuffer() = default;
  EdgeBuffer(Index vertices, bool has_weights) : n(vertices), weighted(has_weights) {}

  void reserve(std::size_t count) {
    edges.reserve(count);
    if (weighted) weights.reserve(count);
  }

  // Drops a loop.
  void add(Index u, Index v, Weight weight) {
    if (u == v) return;
    edges.push_back({u, v});
    if (weighted) weights.push_back(weight);
  }

  EdgeList view() const { return {n, edges, weights}; }
};

}  // namespace leancut
