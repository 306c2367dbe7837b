// The failures of a block without arrows in which all open nodes fail, each chain at any of its
// choices. They do new harm if they leave two sides that each touch all failed nodes. Their losses
// are sums along the chains, so they are counted and ranked without being listed.
#pragma once

#include "failures/ranking/best_rows.hpp"
#include "failures/ranking/chain.hpp"

namespace leancut::pools {

// Stands for itself and for all that is more.
inline constexpr std::int64_t kCountless = std::numeric_limits<std::int64_t>::max();

inline std::int64_t capped_sum(std::int64_t a, std::int64_t b) {
  return a > kCountless - b ? kCountless : a + b;
}

class Family {
 public:
  Family(const State& state, const Network& network, const Singles& singles, Monitor& monitor);

  // How many are contingencies.
  std::int64_t count();

  // Offers those that there is room for.
  void rank(BestRows& best);

 private:
  struct Dimension {
    const Chain* chain;
    bool starts_at_first_side;
    Stretch stretch;  // the choices that are being looked at
  };

  // Over the failures that the stretches allow. For a single one, both losses are its own.
  struct Bounds {
    Mass most_loss;
    Weight least_loss;
    bool any_may_count, all_count;
  };

  Bounds bounds();  // also sets `least_elements_`
  Dimension* widest();

  const Network& network_;
  Monitor& monitor_;
  bool has_two_sides_ = false;
  Mass total_, sides_[2], heaviest_other_, spared_;  // the last four without the chains
  std::vector<Dimension> dimensions_;
  std::vector<Index> fixed_, least_elements_;
  bool fixed_are_sources_ = true;
};

}  // namespace leancut::pools
