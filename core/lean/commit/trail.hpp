// The sinks of a sweep in their order, each with what its search assumed about the core.
#pragma once

#include <limits>

#include "support/lists.hpp"

namespace leancut {

// A search that found no witness still stands while the vertices that it saw outside the core stay
// outside, and all earlier sinks are sinks again.
class Trail {
 public:
  // In place of a vertex, for a search that cannot be trusted.
  static constexpr Index kAnyVertex = std::numeric_limits<Index>::max();

  bool empty() const { return entries_.empty(); }

  void add(Index sink, std::span<const Index> outside) {
    for (const Index v : outside) entries_.push_back(v);
    entries_.push_back(~sink);
  }
  void add_unproven(Index sink) { add(sink, std::array{kAnyVertex}); }
  void append(const Trail& later) {
    entries_.insert(entries_.end(), later.entries_.begin(), later.entries_.end());
  }

  // Calls body(sink, what it saw outside, whether its search stands) while that returns true.
  template <class Body>
  void replay(const Flags& core, Body body) const {
    bool stands = true;
    for (auto start = entries_.begin(), at = start; at != entries_.end(); ++at) {
      if (*at >= 0) {
        stands &= *at != kAnyVertex && !core[*at];
      } else if (!body(~*at, std::span(std::exchange(start, at + 1), at),
                       std::exchange(stands, true))) {
        return;
      }
    }
  }

 private:
  Array<Index> entries_;  // for each sink: the vertices outside, and then ~sink
};

}  // namespace leancut
