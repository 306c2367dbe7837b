// The torsos that wait to be decomposed, and the bags that are final.
#pragma once

#include <array>
#include <limits>

#include "graph/adjacency.hpp"
#include "support/lists.hpp"

namespace leancut {

// The ways to find many sides at once: two orders of elimination, and a search for pockets.
enum Proposal { kByDegree, kByAdjacency, kByPockets };

// A simple graph on some of the input's vertices, in which each adhesion is a clique.
struct Piece {
  Array<Index> names;  // the input's index of each vertex
  Adjacency graph;

  // For each proposal: it is worth trying only with fewer vertices than this.
  std::array<Index, 3> propose_below{kAnySize, kAnySize, kAnySize};
  static constexpr Index kAnySize = std::numeric_limits<Index>::max();

  // By vertex: whether no other piece and no bag holds it. A bag that adds only such vertices to
  // its parent can hang. A small piece has no marks.
  Flags is_private{};
  static constexpr Index kLeastMarked = 64;

  Index size() const { return length(names); }
  bool is_clique() const { return std::ssize(graph.head) == std::int64_t{size()} * (size() - 1); }

  // Adds a list with the input's indices of these vertices.
  void add_names(std::span<const Index> vertices, Lists& lists) const {
    for (const Index v : vertices) lists.items.push_back(names[v]);
    lists.close();
  }

  // A piece that inherits what is known about this one. It has no names yet.
  Piece part(Adjacency own) const {
    Piece piece{{}, std::move(own), propose_below};
    piece.names.reserve(piece.graph.size());
    return piece;
  }
};

// How many pieces each rule dealt with. Fringes are splits in bulk.
struct RuleCounts {
  std::int64_t fringes = 0, splits = 0, commits = 0, refinements = 0;
  // Two rare steps: sides too crowded for a small torso, and sweeps that retraced another.
  std::int64_t crowded = 0, retraces = 0;
  std::int64_t pockets = 0;  // pieces in which they were many

  void operator+=(const RuleCounts& other) {
    fringes += other.fringes;
    splits += other.splits;
    commits += other.commits;
    refinements += other.refinements;
    crowded += other.crowded;
    retraces += other.retraces;
    pockets += other.pockets;
  }
};

struct Pieces {
  std::vector<Piece> waiting;
  Lists bags;
  Lists hanging;  // further bags, as junction_tree takes them
  RuleCounts counts;

  // The last one.
  Piece take();

  // A clique is a bag at once.
  void add(Piece piece);
  void take_over(Pieces other);
  void add_bag(const Piece& whole, const Flags& in_bag);
};

}  // namespace leancut
