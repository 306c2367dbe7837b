// An element tree before it is rooted.
#pragma once

#include "edge_cuts/tree/link.hpp"
#include "support/lists.hpp"

namespace leancut {

struct ElementLinks {
  Array<Index> leader;  // by vertex: one fixed terminal of its node; any leader for a non-terminal
  Array<Link> links;    // between leaders
  Lists cuts;           // by link: ~v for a vertex, and the names of edges between terminals

  void take_links(ElementLinks other) {
    links.insert(links.end(), other.links.begin(), other.links.end());
    cuts.add_all(other.cuts);
  }
};

}  // namespace leancut
