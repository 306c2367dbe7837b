// Union by size, with path halving.
#pragma once

#include "support/array.hpp"

namespace leancut {

class DisjointSets {
 public:
  explicit DisjointSets(Index n) : parent_(n, -1), count_(n) {}

  Index count() const { return count_; }

  Index find(Index v) {
    while (parent_[v] >= 0) {
      const Index parent = parent_[v];
      if (parent_[parent] < 0) return parent;
      v = parent_[v] = parent_[parent];
    }
    return v;
  }

  bool joins(Index u, Index v) { return find(u) == find(v); }

  void join(Index u, Index v) {
    Index large = find(u), small = find(v);
    if (large == small) return;
    if (parent_[large] > parent_[small]) std::swap(large, small);
    parent_[large] += std::exchange(parent_[small], large);
    --count_;
  }

 private:
  Array<Index> parent_;  // minus the set's size at a root
  Index count_;
};

}  // namespace leancut
