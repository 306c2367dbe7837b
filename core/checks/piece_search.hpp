// What some failures lose, and what any one more would, by one depth-first search.
#pragma once

#include <algorithm>

#include "checks/failure_network.hpp"

namespace leancut::checks {

// For a network without arrows. A component loses all but its heaviest piece.
class PieceSearch {
 public:
  // The searches after all but one of this one's failures.
  using Parts = std::span<PieceSearch>;

  explicit PieceSearch(const FailureNetwork& network);

  void fail(std::span<const Id> elements);

  bool works(Id v) const { return points_[v].root != kNoId; }
  bool splits(Id v) const;  // into pieces of positive weight
  Worth loss() const { return loss_; }
  Worth loss_with(Id v) const;

  // Whether the failures do harm that none of the parts does.
  bool is_new(Parts parts);
  // The same with v, for each v that works: then the parts get v too, and this search is a part.
  std::vector<bool> new_with(Parts parts);

 private:
  struct Pieces {
    Worth total, heaviest, second;

    void add(Worth piece);
  };
  struct Point {
    Id root = kNoId, depth = kNoId, low = 0, arc = 0;  // a failed point has a depth, but no root
    Worth below;
    Pieces parted;  // the subtrees that its failure would cut off
  };

  void enter(Id v, Id root);
  void advance();
  void label_blocks();
  Id block_between(Id v, Id w) const { return block_[points_[v].depth > points_[w].depth ? v : w]; }
  template <class Label>
  bool joins_two_sides(Parts parts, Id served, Label label);

  const FailureNetwork& network_;
  std::vector<Point> points_;
  std::vector<Id> component_;   // by point, before any failure
  std::vector<Pieces> pieces_;  // by component
  std::vector<Id> path_, order_;
  std::vector<Id> block_;  // by point: the first one in the block of the edge to its parent
  std::vector<Id> sides_;
  Worth loss_;
};

inline Worth PieceSearch::loss_with(Id v) const {
  const Point& point = points_[v];
  const Pieces& pieces = pieces_[component_[v]];
  const Worth own = points_[point.root].below;
  const Worth other = own == pieces.heaviest ? pieces.second : pieces.heaviest;
  const Worth rest = own - network_.worth[v] - point.parted.total;
  const Worth kept = std::max({other, rest, point.parted.heaviest});
  return loss_ + pieces.heaviest - kept - network_.not_counted(v);
}

}  // namespace leancut::checks
