// A part of a cut tree that is final, and the smaller graph whose tree is the rest.
#pragma once

#include "edge_cuts/tree/rooting.hpp"
#include "support/lists.hpp"

namespace leancut {

// Each vertex of the smaller graph is a part. A part stands for one node of the tree, and holds the
// subtrees that hang on that node by final links. A node is named by its part p as p, or by the
// final link i above it as ~i.
struct Reduction {
  struct FinalLink {
    Index above;  // a part, or the node of an earlier link
    Weight size;
  };

  Array<Index> part_of, node_of;  // by vertex
  Array<FinalLink> links;
  Array<Index> followed;  // by part: the part that it follows, or kNone
};

// Takes the parts from the reduction. Parallel edges stay.
EdgeBuffer smaller_graph(const EdgeList& graph, Reduction& reduction, Monitor& monitor);

// The whole tree, from that of the smaller graph.
UnrootedTree whole_tree(Reduction reduction, UnrootedTree smaller, Monitor& monitor);

}  // namespace leancut
