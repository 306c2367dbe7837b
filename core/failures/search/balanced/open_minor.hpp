// What is known of the pieces while the failures are known only to lie in some ranges.
#pragma once

#include "graph/edge_list.hpp"
#include "support/disjoint_sets.hpp"
#include "support/lists.hpp"
#include "support/monitor.hpp"

namespace leancut {

// Of the unprotected vertices with the ranks begin..end-1, so many fail: at least one.
struct FailureRange {
  Index begin, end, failures;

  bool is_open() const { return failures < end - begin; }
  bool is_lone() const { return is_open() && failures == 1; }
};

// A component without the vertices that surely fail, and with each connected set of those that
// surely work as one node. The first nodes are the vertices that are still open. A lone range may
// lack some of its inner vertices, which are known to work.
struct OpenMinor {
  Array<Index> ranks;  // of those, rising
  Array<Weight> weight;
  Array<Edge> edges;
  Weight heaviest_apart = 0;  // among the pieces that no open vertex touches, which are left out

  Index size() const { return length(weight); }
  std::pair<Index, Index> nodes_of(const FailureRange& range) const;  // the first, and the end
};

// The connected sets of what surely works, with ranges that are narrower than the minor's own.
class SurePieces {
 public:
  // The `spared` nodes work, though they lie in a range.
  SurePieces(const OpenMinor& minor, std::span<const FailureRange> ranges, Monitor& monitor,
             std::span<const Index> spared = {});

  bool works(Index node) const { return fate_[node] == kWorks; }
  Index piece_of(Index node) { return pieces_.find(node); }
  Weight weight(Index piece) const { return weight_[piece]; }
  Weight heaviest() const;

  OpenMinor contracted() &&;

 private:
  enum Fate : std::uint8_t { kWorks, kOpen, kFails };

  const OpenMinor& minor_;
  Monitor& monitor_;
  Array<Fate> fate_;
  DisjointSets pieces_;
  Array<Weight> weight_;  // by piece
};

}  // namespace leancut
