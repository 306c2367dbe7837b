// Which of a few vertices stay joined, by short searches in the few bags that the failures touch.
#pragma once

#include "oracle/outage.hpp"
#include "oracle/shortcuts.hpp"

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

// A vertex, and a bag that holds it.
struct Probe {
  Index vertex, bag;
};

class PieceFinder {
 public:
  // The probes, at least one, must work and lie in the tree of `root`. The decomposition must be
  // lean for cuts of the outage's size.
  PieceFinder(const OracleTables& tables, const Outage& outage, Index root,
              std::span<const Probe> probes, Monitor& monitor);

  // The same number for two probes if and only if a path joins them.
  Index piece_of(Index v) { return find(node_of(v)); }

 private:
  // A reason to visit a bag: it has a failure, a probe, or a child that has been visited.
  struct Mark {
    Index bag, probe = kNone, child = kNone;
    bool operator<(const Mark& other) const { return bag < other.bag; }
  };

  // An element of the union-find forest, for each vertex that the query has met.
  struct Node {
    Index leader;  // kNone for a failed vertex
    Index search;  // the last one that reached it
  };

  void mark(Mark mark);
  void visit_lowest_bag();
  void search(Index start, Index bag);
  bool is_virtual_edge_left(Index u, Index v, Index count) const;

  Index node_of(Index v);
  Index find(Index node);
  void join(Index u, Index v);
  void join_adhesion(Index bag);

  const OracleTables& tables_;
  const Outage& outage_;
  Array<Mark> marks_;  // a heap
  FlatMap<Index> node_of_;
  Array<Node> nodes_;
  Array<Index> reached_;
  Index searches_ = 0;

  // Of the bag that is being visited.
  Array<Index> light_children_;  // the visited ones
  Index first_search_ = 0;
  Index in_large_piece_ = kNone;  // a vertex of the piece with most of the bag, once one is known
};

}  // namespace leancut
