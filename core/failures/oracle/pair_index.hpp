// The graph's edges in the order of their ends, so that a scenario's pairs are found at once.
#pragma once

#include "graph/edge_list.hpp"
#include "support/flat_map.hpp"
#include "support/lists.hpp"

namespace leancut {

inline std::uint64_t key_of(Edge edge) { return edge_key(edge.u, edge.v); }

// The places of the edges, by their lower ends and then by their higher ones. It is stable, and
// costs O(n) only for a list of about that length.
Array<Index> order_by_ends(Index n, std::span<const Edge> edges, Monitor& monitor);

// An edge is known by its number here. Parallel ones are consecutive, in the graph's order, and
// each keeps the order of its ends.
class PairIndex {
 public:
  // A weight says how many edges it stands for, and 0 marks one that cannot fail. `one_way` is by
  // edge, or empty if arrows do not count. `groups` lists edges of the graph that can fail.
  PairIndex(const EdgeList& graph, std::span<const bool> one_way, Lists groups, Monitor& monitor);

  Index n() const { return length(first_) - 1; }
  Index m() const { return length(edges_); }
  EdgeList graph() const { return {n(), edges_, {}}; }
  Edge ends(Index e) const { return edges_[e]; }
  Weight copies(Index e) const { return copies_.empty() ? 1 : copies_[e]; }
  bool has_arrows() const { return !one_way_.empty(); }
  bool is_one_way(Index e) const { return has_arrows() && one_way_[e]; }
  const Lists& groups() const { return groups_; }

  // Whether the edge is parallel to the one before it. It may be m().
  bool repeats(Index e) const {
    return 0 < e && e < m() && key_of(edges_[e - 1]) == key_of(edges_[e]);
  }

  // The first edge between the two, and the one after the last.
  std::pair<Index, Index> between(Edge pair) const;

 private:
  Array<Index> first_;  // by lower end, and one more
  Array<Edge> edges_;
  Array<Weight> copies_;
  Flags one_way_;
  Lists groups_;
};

}  // namespace leancut
