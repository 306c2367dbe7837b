// Which of a few vertices stay joined, by short searches in the few bags that the failures touch.
#pragma once

#include "failures/oracle/damage.hpp"
#include "failures/oracle/shortcuts.hpp"
#include "support/flat_map.hpp"

namespace leancut {

// What all queries read.
struct OracleTables {
  BagForest forest;
  Torsos torsos;
  Shortcuts shortcuts;

  OracleTables(const EdgeList& graph, const TreeDecomposition& lean, Monitor& monitor)
      : forest(graph.n, lean, monitor),
        torsos(graph, forest, monitor),
        shortcuts(forest, torsos, monitor) {}
  OracleTables(const OracleTables&) = delete;
};

// Climbs from the homes of the failures and of some working vertices, the probes. A subtree is
// settled if the working vertices of its adhesion are known to be joined. The failures in it are
// then forgotten, and the climb from it ends.
class PieceFinder {
 public:
  // The probes, at least one, must lie in one component, and outlive this. The decomposition must
  // be lean for cuts of the damage's size.
  PieceFinder(const OracleTables& tables, const Damage& damage, std::span<const Index> probes,
              Monitor& monitor);

  // The same number for two probes if and only if a path joins them.
  Index piece_of(Index v) { return find(node_of(v)); }

 private:
  // A reason to visit a bag: a probe that it owns, a child that is not settled, or else a failure.
  struct Mark {
    Index bag, probe = kNone, child = kNone;
    Index failures = 0;  // at the bag or below the child, and not forgotten
    bool operator<(const Mark& other) const { return bag < other.bag; }
  };

  // An element of the union-find forest, for each vertex that the query has met.
  struct Node {
    Index leader;  // kNone for a failed vertex
    Index search;  // the last one that reached it
  };

  void mark(Mark mark);
  void take_last_marked_bag();
  void lift_probes(Index bag);
  void climb_from(Index bag);
  bool settle(Index bag);
  bool are_probes_joined();
  Index first_working(Index bag) const;

  void visit(Index bag);
  void search(Index start, Index bag);
  bool is_virtual_edge_left(Index u, Index v, Index count) const;

  Index node_of(Index v);
  Index find(Index node);
  void join(Index u, Index v);
  void join_adhesion(Index bag);

  const OracleTables& tables_;
  const BagForest& forest_;
  const Damage& damage_;
  const std::span<const Index> probes_;
  Array<Mark> marks_;  // rising
  FlatMap<Index> node_of_;
  Array<Node> nodes_;
  Array<Index> reached_;
  Index searches_ = 0;
  Index failures_ = 0;  // in the component, and not forgotten

  // Of the bag that has been taken.
  Array<Index> own_probes_, unsettled_children_;
  Index failures_below_ = 0;
  Index most_in_small_piece_ = 0;
  Index first_search_ = 0;
  Index in_large_piece_ = kNone;  // a vertex of the piece with most of the bag, once one is known
};

}  // namespace leancut
