// The graphs that are left of a piece when it is cut: its sides, and their centre.
#pragma once

#include "lean/pieces.hpp"

namespace leancut {

// Disjoint vertex sets with no edge between any two, and the neighbours of each.
struct Sides {
  Lists insides, separators;

  Index size() const { return insides.size(); }
};

// The components of the graph without `centre`. Their separators are rising.
Sides components_around(const Adjacency& graph, const Flags& centre, Monitor& monitor);

// Marks the neighbours of a side.
Flags separator_of(const Adjacency& graph, std::span<const Index> inside);

// Adds the torso of each side.
void add_sides(const Piece& whole, const Sides& sides, Pieces& out, Monitor& monitor);

// The same for each component of the vertices that are not settled. Their neighbours lie in one
// bag.
void add_sides_around(const Piece& whole, Flags settled, Pieces& out, Monitor& monitor);

// The piece without the removed vertices, and with a clique on each separator.
class Centre {
 public:
  Centre() = default;
  Centre(const Piece& whole, const Flags& removed, Lists separators, Monitor& monitor);

  static constexpr Index kLongestSeparator = 8;

  // For each entry of each separator, which must be no longer: a mask of the positions to which the
  // whole piece or another separator joins it.
  Flags edges_from_elsewhere(const Piece& whole, Monitor& monitor) const;

  // In the centre's own numbers.
  const Lists& separators() const { return separators_; }

  // From marks on its vertices to marks on those of the whole.
  Flags lifted(const Flags& marks) const;

  Piece piece;
  Array<Index> index;  // in it, of each vertex of the whole; kNone for one that is removed

 private:
  template <class Body>
  void each_arc(const Piece& whole, Index v, Body body) const;
  void list_arcs(const Piece& whole, Monitor& monitor);

  Array<Index> kept_;
  Lists separators_, holders_;  // and by vertex, those that hold it
};

// The same for whole sides.
Centre centre_of(const Piece& whole, const Sides& sides, Monitor& monitor);

}  // namespace leancut
