// Hopcroft and Tarjan's search for split pairs, with the corrections of Gutwenger and Mutzel.
#pragma once

#include "spqr/palm_tree.hpp"

namespace leancut {

enum class NodeKind : std::uint8_t { kSeries, kParallel, kRigid, kBridge, kVertex };

// Splits blocks into triangles, bonds of three edges, and 3-connected graphs. A part that is split
// off leaves a virtual edge between its two poles, which ends up in a later part: its parent.
class SplitSearch {
 public:
  struct Part {
    NodeKind kind;
    Index poles[2];
    Index parent = kNone;
  };

  SplitSearch(PalmTree& palm, Index m, Monitor& monitor);

  // Replaces `parts` by those of the block whose first tree edge leads to `first`. The last has no
  // parent. They are numbered on from the parts of earlier blocks, which must include those above.
  void split_block(Index first);

  Array<Part> parts;
  Index earlier_parts = 0;
  Array<Index> part_of_edge;
  Array<Index> home;  // by vertex: the last part that holds it, in the block of its tree edge

 private:
  // Seen, and not yet split off. The id is that of a real edge, or ~part for a virtual one.
  struct Pending {
    Index tail, head, id;
  };
  // The pair {upper, lower} may split off the edges that were seen from `time` on. They lie on the
  // stack from `height` on.
  struct Candidate {
    Index upper, lower, time, height;
  };
  struct Frame {
    Index v, fronds_taken, next_child;
    Index child, height;  // the child in hand, and the height of the stack before it
    Index edges_taken;    // the first goes on with the path that led here, and any other starts one
  };
  struct Tally {
    Index degree;       // in pending edges
    Index first_frond;  // the time of the first that ends here
  };

  static constexpr Candidate kPathStart{kNone, kNone, 0, 0};

  void enter(Index v);
  bool take_next_edge(Frame& frame);
  void start_path(Index v, Index low);
  void return_from_child(Frame& frame, Index root);
  Index split_below(Index v, Index child);
  Index split_off(Index height, Index upper, Index lower);
  void add_frond(Index v, Index head, Index id);
  Index bond(Index id, Index other, Index upper, Index lower);
  void assign(Index id, Index part);
  void push(Pending edge);
  Pending pop();

  PalmTree& palm_;
  Monitor& monitor_;
  Array<Tally> tallies_;
  Array<Pending> pending_;
  Array<Candidate> candidates_;  // those of one path by rising `upper`
  Array<Frame> frames_;
  Index time_ = 0;
};

}  // namespace leancut
