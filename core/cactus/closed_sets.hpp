// A walk through the closed sets of a directed acyclic graph, which can be taken up again.
#pragma once

#include "graph/adjacency.hpp"

namespace leancut {

// Each link leads from a node u to a later node v. A set is closed if it has the first node, lacks
// the last, and has u wherever it has v and their link has a positive weight. The walk starts at
// the smallest. From set to set it takes amortised time for the links at one node.
class ClosedSets {
 public:
  struct Batch {
    Array<Weight> sizes;  // of each set: the total of its nodes' sizes
    Lists cuts;           // of each set: the links with one end in it, rising
  };

  ClosedSets(const EdgeList& graph, std::span<const Weight> sizes, Monitor& monitor);

  bool is_over() const { return choices_.empty(); }

  // The next sets. It stops early once it has listed more than `most_links`.
  Batch take(std::int64_t most_sets, std::int64_t most_links, Monitor& monitor);

  // Passes over sets until the steps run out, and returns how many.
  std::int64_t skip(std::int64_t most_steps, Monitor& monitor);

 private:
  // The sets below a choice add its node, and otherwise only nodes that stand later in `ready_`.
  struct Choice {
    Index at;     // its node's place in `ready_`
    Index next;   // the place of the next node to try
    Index known;  // how many were ready before it
  };

  std::int64_t advance();
  void choose(Index at);
  void flip(Index v, Index sign);

  Adjacency links_;
  Flags binds_;           // by link: whether its weight is positive
  Array<Weight> sizes_;   // by node
  Array<Index> lacking_;  // by node: its binding links from outside the set
  Array<Index> ready_;    // the nodes that lack none, in the order in which they came to
  Array<Choice> choices_;
  Array<Index> cut_, place_;  // the links with one end in the set, and each link's place there
  Weight size_ = 0;
};

}  // namespace leancut
