// What some failures lose along one-way edges, and what any one more would, by dominator trees.
#pragma once

#include "checks/dominator_tree.hpp"
#include "checks/failure_network.hpp"

namespace leancut::checks {

// Answers the same questions as PieceSearch, for a network with a root and arrows.
class RouteSearch {
 public:
  using Parts = std::span<RouteSearch>;

  explicit RouteSearch(const FailureNetwork& network);

  void fail(std::span<const Id> elements);

  bool works(Id v) const { return !is_down_[v]; }
  Worth loss() const { return loss_; }
  Worth loss_with(Id v) const { return loss_ + behind_[v] - network_.not_counted(v); }

  bool is_new(Parts parts) const;
  std::vector<bool> new_with(Parts parts) const;

 private:
  std::vector<Worth> worth_behind(std::span<const Worth> worth) const;
  void subtract_overlaps(std::span<const Worth> worth, std::vector<Worth>& behind) const;
  bool cuts_off_more(Id v, Parts parts) const;

  const FailureNetwork& network_;
  std::vector<DominatorTree> trees_;  // one for each direction that is followed
  std::vector<bool> is_down_;
  std::vector<Worth> served_;  // by point: its worth, or 0 if it is not served
  std::vector<Worth> behind_;  // by element: how much of that depends on it
  Worth loss_;
};

}  // namespace leancut::checks
