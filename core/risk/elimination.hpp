// A narrow tree decomposition of a net, as an order in which its variables are summed out.
#pragma once

#include "risk/net.hpp"

namespace leancut::risk {

// The variables are the sites, of which the root needs no place in a bag, and then the open groups.
class Elimination {
 public:
  // It takes a variable with few missing links among its neighbours, as long as one has at most
  // `width` of those. The seed breaks ties. It stops once it has passed the most cost.
  Elimination(const Net& net, const Odds& odds, Index width, double most_cost, std::uint64_t seed,
              Monitor& monitor);

  Index variables() const { return length(step_); }
  bool is_complete() const { return length(order) == variables() - 1; }
  Index step_of(Index variable) const { return step_[variable]; }  // variables() if it is left
  Index element_of(Index variable) const { return elements_[variable]; }

  std::span<const Index> scope(Index line) const { return scopes_[line]; }  // its variables
  Index first_of(std::span<const Index> some) const;  // to be eliminated. kNone of none.

  // Roughly, the states of all its steps.
  double cost() const { return cost_; }

  // The open elements of the part that is left, or has more than `width` neighbours. What hangs on
  // that by one variable is not among them.
  Array<Index> wide_elements(const Net& net, const Odds& odds, Index width) const;

  Array<Index> order;
  Lists neighbours;  // by step: of its variable, at that time

 private:
  void find_scopes(const Net& net, const Odds& odds);

  Array<Index> step_, elements_;
  Lists scopes_;
  double cost_ = 0;
};

// The cheapest complete one of several, or the first if that is cheap, or too large to try more.
// Throws TooWide if none is complete.
Elimination best_elimination(const Net& net, const Odds& odds, Index width, double most_cost,
                             Monitor& monitor);

}  // namespace leancut::risk
