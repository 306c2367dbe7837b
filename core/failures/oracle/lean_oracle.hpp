// Answers for fewer than k failures from a k-lean tree decomposition, without a search of the
// graph. docs/internals/what-if.md has the proofs.
#pragma once

#include "failures/oracle/loss_rule.hpp"
#include "failures/oracle/piece_finder.hpp"
#include "failures/oracle/subtrees.hpp"

namespace leancut {

// It knows no arrows. A damage must have a size below k, and no added edge.
class LeanOracle {
 public:
  // Several sources are joined to a new vertex. Then only `append_lost` may be asked.
  LeanOracle(const PairIndex& index, const LossRule& rule, Index k, Monitor& monitor);

  Index k() const { return k_; }

  // Both must work.
  bool connected(Index u, Index v, const Damage& damage, Monitor& monitor) const;

  // In no set order.
  void append_lost(const Damage& damage, Array<Index>& lost, Monitor& monitor) const;

 private:
  const Index k_;
  const Index supply_;  // the one source, or the new vertex, or kNone
  const bool counts_failed_;
  const OracleTables tables_;
  const Subtrees subtrees_;
};

}  // namespace leancut
