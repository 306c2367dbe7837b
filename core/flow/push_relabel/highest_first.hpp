// The order in which a preflow moves its excess.
#pragma once

#include <algorithm>

#include "support/array.hpp"

namespace leancut {

// A queue of vertices that gives one with the highest label first. Excess moves as a wave with few
// different labels, so only those are kept in a heap.
class HighestFirst {
 public:
  bool empty() const { return labels_.empty(); }

  // It takes memory for all labels up to this one.
  void push(Index v, Index label) {
    if (label >= length(first_)) first_.resize(label + std::size_t{1}, kNone);
    if (first_[label] == kNone) {
      labels_.push_back(label);
      std::ranges::push_heap(labels_);
    }
    if (free_ == kNone) {
      free_ = length(entries_);
      entries_.push_back({kNone, kNone});
    }
    const Index entry = std::exchange(free_, entries_[free_].next);
    entries_[entry] = {v, std::exchange(first_[label], entry)};
  }

  Index pop() {
    Index& first = first_[labels_.front()];
    const Index entry = std::exchange(first, entries_[first].next);
    entries_[entry].next = std::exchange(free_, entry);
    if (first == kNone) {
      std::ranges::pop_heap(labels_);
      labels_.pop_back();
    }
    return entries_[entry].vertex;
  }

 private:
  struct Entry {
    Index vertex, next;
  };

  Array<Index> labels_;  // a heap of those that are in use
  Array<Index> first_;   // by label: a list of entries
  Array<Entry> entries_;
  Index free_ = kNone;  // the list of unused entries
};

}  // namespace leancut
