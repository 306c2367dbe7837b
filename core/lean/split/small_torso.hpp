// A graph of a few vertices whose cliques can be taken out again, for testing their leanness.
#pragma once

#include <algorithm>
#include <array>

#include "lean/pieces.hpp"
#include "lean/split/halves.hpp"

namespace leancut {

class SmallTorso {
 public:
  static constexpr Index kRoom = kMaskBits;

  Index size() const { return size_; }
  std::span<const Index> vertices() const { return std::span(vertices_).first(size_); }

  void clear() { size_ = 0; }

  // Returns its place.
  Index add_vertex(Index v) {
    assert(size_ < kRoom);
    vertices_[size_] = v;
    adjacent_[size_] = 0;
    return size_++;
  }

  // kNone for a vertex that it lacks.
  Index place(Index v) const {
    for (Index i = size_ - 1; i >= 0; --i) {
      if (vertices_[i] == v) return i;
    }
    return kNone;
  }

  Mask places(std::span<const Index> some) const {
    Mask mask = 0;
    for (const Index v : some) mask |= bit(place(v));
    return mask;
  }

  // An edge lasts for as long as some clique has it.
  void add_clique(Mask clique) {
    each_bit(clique, [&](Index i) {
      each_bit(clique & bits_below(i),
               [&](Index j) { cliques_[i][j] = adjacent_[i] & bit(j) ? cliques_[i][j] + 1 : 1; });
      adjacent_[i] |= clique & ~bit(i);
    });
  }

  // As a clique of its own, if the torso lacks it.
  void add_edge(Index i, Index j) {
    cliques_[std::max(i, j)][std::min(i, j)] = 1;
    adjacent_[i] |= bit(j), adjacent_[j] |= bit(i);
  }

  void remove_clique(Mask clique) {
    each_bit(clique, [&](Index i) {
      each_bit(clique & bits_below(i), [&](Index j) {
        if (--cliques_[i][j] == 0) adjacent_[i] ^= bit(j), adjacent_[j] ^= bit(i);
      });
    });
  }

  bool is_clique(Mask set) const {
    Mask common = set;
    each_bit(set, [&](Index i) { common &= adjacent_[i] | bit(i); });
    return common == set;
  }

  bool is_lean(Mask separator) const {
    if (is_clique(separator)) return true;
    const Mask inside = bits_below(size_) & ~separator;
    // A component that touches all of the separator links any halves of one vertex.
    const bool is_touched = inside && (separator & ~reach(bit(lowest(inside)), inside, 0)) == 0;
    return all_halves(separator, adjacent_, 1 + is_touched, [&](Mask left, Mask right) {
      return !can_part(left, right, left | right | inside, left | right | inside,
                       count_bits(left) - 1);
    });
  }

  Piece as_piece(const Piece& whole) const {
    Piece piece = whole.part({});
    piece.graph.first.reserve(size_ + 1);
    piece.graph.head.reserve(size_ * size_);
    piece.names.reserve(size_);
    for (Index i = 0; i < size_; ++i) {
      piece.names.push_back(whole.names[vertices_[i]]);
      each_bit(adjacent_[i], [&](Index j) { piece.graph.head.push_back(j); });
      piece.graph.first.push_back(length(piece.graph.head));
    }
    return piece;
  }

 private:
  // What the start reaches by way of the inner vertices, until that meets the goal.
  Mask reach(Mask start, Mask inner, Mask goal) const {
    Mask reached = start;
    for (Mask open = start; open && !(reached & goal);) {
      const Mask fresh = adjacent_[lowest(open)] & ~reached;
      reached |= fresh;
      open = (open & (open - 1)) | (fresh & inner);
    }
    return reached;
  }

  // Whether the loss of `spare` more vertices, out of `choices`, leaves no path from left to right.
  bool can_part(Mask left, Mask right, Mask alive, Mask choices, Index spare) const {
    const Mask reached = reach(left & alive, alive, right & alive) & alive;
    if (!(reached & right)) return true;
    for (Mask tried = spare ? choices & reached : 0; tried; tried &= tried - 1) {
      const Mask lost = bit(lowest(tried));
      if (can_part(left, right, alive & ~lost, choices &= ~lost, spare - 1)) return true;
    }
    return false;
  }

  Index size_ = 0;
  std::array<Index, kRoom> vertices_;
  std::array<Mask, kRoom> adjacent_;
  std::array<std::array<Index, kRoom>, kRoom> cliques_;  // [i][j]: those with an edge, for j < i
};

}  // namespace leancut
