// What the damage cuts off, at a cost that follows the size of that.
#pragma once

#include "failures/oracle/exploration.hpp"
#include "failures/oracle/piece_finder.hpp"
#include "failures/oracle/subtrees.hpp"

namespace leancut {

class LossFinder {
 public:
  // The piece of the `supply`, which must work, is kept, or with kNone the greatest piece of each
  // component. The decomposition must be lean for cuts of the damage's size.
  LossFinder(const OracleTables& tables, const Subtrees& subtrees, const Damage& damage,
             Index supply, Monitor& monitor);

  // In no set order.
  void append_lost(Array<Index>& lost);

 private:
  // The pieces that are left of one component, but for the supply's.
  struct Remains {
    std::vector<Explorer> explorers;
    Array<Index> subtrees;
  };

  Remains find_remains(Index root);
  Array<Index> probes_in(Index root) const;
  bool has_failure_below(Index bag) const;
  void drop_greatest(Index root, Remains& remains);
  void explore_all_but_one(std::vector<Explorer>& explorers);

  const OracleTables& tables_;
  const BagForest& forest_;
  const Subtrees& subtrees_;
  const Damage& damage_;
  const Index supply_;
  Monitor& monitor_;
  Exploration exploration_;
};

}  // namespace leancut
