// Decides when a decomposition is worth its cost, which cannot be known before it is built.
#pragma once

#include <memory>
#include <mutex>

#include "failures/oracle/lean_oracle.hpp"

namespace leancut {

// The searches for each size of damage pay into an account. An attempt to build for that size may
// take as long as its account holds, so building takes no longer than the searches have.
// Any number of threads may call it. The index and the rule must outlive it.
class LeanOnDemand {
 public:
  LeanOnDemand(const PairIndex& index, const LossRule& rule) : index_(index), rule_(rule) {}

  // Null if the damage needs a search.
  std::shared_ptr<const LeanOracle> serving(const Damage& damage) const;

  // Takes note of a search, and may build.
  void pay(const Damage& damage, double seconds, Monitor& monitor);

  // However long it takes.
  void build(Index k, Monitor& monitor);

  // 0 if there is no decomposition.
  Index k() const;

 private:
  static constexpr Index kLargestK = 10;

  struct Account {
    double seconds = 0;
    std::int64_t searches = 0, searches_per_attempt = 128;
  };

  bool could_serve(const Damage& damage) const {
    return !index_.has_arrows() && damage.added().empty();
  }

  const PairIndex& index_;
  const LossRule& rule_;
  mutable std::mutex mutex_;  // guards what follows, and is not held while building
  std::shared_ptr<const LeanOracle> built_;
  std::array<Account, kLargestK> accounts_;  // by size
};

}  // namespace leancut
