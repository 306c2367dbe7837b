// From the links that the searches find to a rooted tree.
#pragma once

#include "edge_cuts/cut_tree.hpp"
#include "edge_cuts/tree/link.hpp"

namespace leancut {

// A k-Gomory-Hu tree with nodes 0..links.size(), in no particular order. Its links join nodes.
struct UnrootedTree {
  Array<Index> node_of;
  Array<Link> links;
  Index hung = 0;  // so many at the end are in order: link i hangs u = i + 1 on an earlier node v
};

// For links that join vertices.
UnrootedTree link_nodes(Array<Index> node_of, Array<Link> links, Monitor& monitor);

CutTree root_tree(UnrootedTree unrooted, Monitor& monitor);

}  // namespace leancut
