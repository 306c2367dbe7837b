// The split rule in bulk, for the parts of a piece that have small treewidth.
#pragma once

#include "lean/split/bag_edges.hpp"
#include "lean/split/small_torso.hpp"
#include "lean/torsos.hpp"

namespace leancut {

// The steps of an elimination form a forest, in which a step's separator lies in its parent's bag.
// A side in which its separator is lean offers to any cut just what a clique would. So each test
// can be made in a small torso, with cliques for the sides already tested: the lower sides on the
// way up, then the upper sides on the way down.
//
// The fringe is the lower sides that pass, and the tops are the highest of them.
class Fringe {
 public:
  Fringe(const Piece& piece, Array<Step> steps, Pieces& out, Monitor& monitor);

  static constexpr Index kWorthwhileShare = 16;
  static constexpr Index kCheapSize = 1024;  // below which an elimination is always worth a try

  // Whether it is enough of the piece to go on with. Nothing below may be called if it is not.
  bool worthwhile() const { return is_worthwhile(weight_); }

  // The piece with a clique for each top. A set that is lean here is lean in the piece.
  const Centre& centre() const { return centre_; }

  // Commits to a lean core of the centre.
  void commit(const Flags& core);

  // Splits off the tops whose separators a short search shows to be lean in the upper side too.
  void split();

  // Whether that would split off nearly all of it, to judge by a sample.
  bool mostly_splits() const;

 private:
  struct Node {
    BagEdges edges;  // those of the graph that are known, and then the cliques of its lean children
    Index first_child, next_sibling;
    Index weight;            // the steps of its subtree
    std::uint8_t own;        // those of them that no lean side further down holds, up to kRoom + 1
    std::uint8_t in_parent;  // its separator, as a mask of its parent's members
    std::uint8_t unjoined;  // the members that only a child with all of the bag joins to its vertex
    bool lean;              // whether its separator is lean in the lower side
  };

  struct Below {
    Index step;  // kNone once it is absorbed
    Mask separator;
  };

  bool is_worthwhile(std::int64_t weight) const {
    return weight * kWorthwhileShare >= piece_.size();
  }

  void find_edges();
  void look_up_edges(Index step);
  void test_lower_sides();
  bool is_lean_below(Index step);
  void begin_torso(Index step);
  void absorb(Index step);
  bool close_torso(Index step);
  void find_tops();
  Array<Index> weights_of_tops() const;
  void build_centre();
  Flags below_tops() const;
  void split_below_tops();
  void keep_hanging(std::span<const Index> step_of_bag, Array<Index> fixed);
  void add_subtree(Index top, Sides& sides) const;

  const Piece& piece_;
  const Adjacency& graph_;
  Pieces& out_;
  Monitor& monitor_;
  const Array<Step> steps_;
  Array<Node> nodes_;
  Array<Index> tops_;
  Index weight_ = 0;
  Centre centre_;
  SmallTorso torso_;
  Array<Below> below_;  // the sides that are cliques in the torso
};

}  // namespace leancut
