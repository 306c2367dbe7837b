// The blocks of a minor. A failure that does new harm has all of its elements in one of them.
#pragma once

#include "failures/pools/minor.hpp"
#include "support/lists.hpp"

namespace leancut::pools {

class Blocks {
 public:
  Blocks(const Minor& graph, Monitor& monitor);

  Index size() const { return members_.size(); }

  // The first is its head, through which it hangs on the first node of its component. The others
  // rise.
  std::span<const Index> members(Index block) const { return members_[block]; }

  // Its i-th member, with the mass of all that hangs on the block there.
  Node node(Index block, Index i) const;

  // Those nodes and their links.
  Minor extract(Index block, Monitor& monitor) const;

  // Of a member, in that minor.
  Index place(Index block, Index v) const { return block_of_[v] == block ? place_[v] : 0; }

 private:
  const Minor& graph_;
  Lists members_;
  std::vector<Mass> at_head_;      // by block
  std::vector<Mass> at_member_;    // by node, in the one block of which it is not the head
  Array<Index> block_of_, place_;  // likewise
};

}  // namespace leancut::pools
