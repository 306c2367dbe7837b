// A network that holds no flow between uses, and so can keep its detached sides in little memory.
#pragma once

#include "flow/detachable_network.hpp"

namespace leancut {

// A side stays folded until it is opened. Till then, each arc that left it points to its copy at
// the side's stand-in, with the head ~stand_in.
class FoldingNetwork : public DetachableNetwork {
 public:
  FoldingNetwork(const EdgeList& graph, Monitor& monitor);

  // A copy of some vertices that no arc leaves, folded or not. number[members[i]] is i.
  FoldingNetwork(const FoldingNetwork& whole, std::span<const Index> members,
                 std::span<const Index> number, Monitor& monitor) {
    copy(whole, members, number, monitor);
  }

  // The head of an arc, or the stand-in into which it is folded.
  static Index nearest(Index head) { return head < 0 ? ~head : head; }

  // As in DetachableNetwork, but only the stand-in for the side is added.
  Index detach(std::span<const Index> boundary);

  // Unfolds a side, and puts back the sides within it whose vertices are among the members. Those
  // must be nested in each other. Returns a new vertex, which stands in for the rest within the
  // side. O(arcs of the members and of the stand-ins put back).
  Index open(Index stand_in, std::span<const Index> members, Monitor& monitor);

  // Frees the arcs added since arc_total() was `total`. Their vertices must be finished with.
  void truncate(std::size_t total) { arcs_.resize(total); }

 private:
  using DetachableNetwork::reattach;
};

}  // namespace leancut
