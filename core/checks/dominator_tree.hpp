// Which points lie on every path from a root, by the simple method of Lengauer and Tarjan.
#pragma once

#include "checks/types.hpp"

namespace leancut::checks {

class DominatorTree {
 public:
  DominatorTree(IdLists out, IdLists in, Id root) : out_(out), in_(in), root_(root) {}

  void build(const std::vector<bool>& is_down);  // O(m log n)

  // The points that are reached, so that what v dominates runs from v at first(v) to end(v).
  std::span<const Id> order() const { return order_; }
  Id first(Id v) const { return first_[v]; }
  Id end(Id v) const { return first_[v] + size_[v]; }

  bool reaches(Id v) const { return size_[v] > 0; }
  bool dominates(Id v, Id w) const {
    return reaches(w) && first(v) <= first(w) && first(w) < end(v);
  }

 private:
  // All of these are numbers in depth-first order.
  struct Node {
    Id point, parent, semi, best, dominator = 0, ancestor = kNoId, waiting = kNoId, next = kNoId;
  };

  void number(const std::vector<bool>& is_down);
  void find_dominators();
  Id least_semi_above(Id node);

  IdLists out_, in_;
  Id root_;
  std::vector<Node> nodes_;
  std::vector<Id> node_of_, path_, order_, first_, size_;
  std::vector<Pair> pending_;
};

}  // namespace leancut::checks
