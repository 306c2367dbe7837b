// The failures of one scenario, as the searches need them.
#pragma once

#include "failures/oracle/pair_index.hpp"

namespace leancut {

// What fails and what is built, as the caller lists it. Anything may repeat.
struct Scenario {
  std::span<const Index> vertices;
  std::span<const Edge> edges;
  std::span<const Weight> copies = {};  // how many fail of each edge; empty for one each
  std::span<const Index> which = {};    // of the parallel ones, from 0, or kNone; empty for kNone
  std::span<const Index> groups = {};
  std::span<const Edge> added = {};
};

// Thrown for a scenario that fails more edges between two vertices than can fail.
struct TooFewCopies {
  Edge edge;
  Weight named, can_fail;
  bool has_protected;
};

// The scenario's added edges must outlive it.
class Damage {
 public:
  // Throws TooFewCopies.
  Damage(const Scenario& scenario, const PairIndex& index, Monitor& monitor);

  // These are distinct and rising.
  std::span<const Index> vertices() const { return vertices_; }
  std::span<const Index> named_edges() const { return named_; }
  std::span<const Index> failed_edges() const { return grouped_.empty() ? named_ : failed_; }
  std::span<const Edge> pairs() const { return pairs_; }  // those with no edge left

  std::span<const Edge> added() const { return added_; }
  Index size() const { return length(vertices_) + length(pairs_); }

  bool has(Index v) const { return std::ranges::binary_search(vertices_, v); }
  bool has(Index u, Index v) const {
    return std::ranges::binary_search(pairs_, edge_key(u, v), {}, key_of);
  }

 private:
  // How many edges are still to fail, by whether the pair was named from its higher end.
  using Wanted = std::array<Weight, 2>;

  void fail_parallel(const Scenario& scenario, std::span<const Index> mentions);
  void choose(Index first, Index stop, Wanted wanted, Array<Index>& chosen) const;
  void find_pairs();

  const PairIndex& index_;
  std::span<const Edge> added_;
  Array<Index> vertices_;
  Array<Index> named_, grouped_, failed_;  // the last has both of the others
  Array<Edge> pairs_;
};

}  // namespace leancut
