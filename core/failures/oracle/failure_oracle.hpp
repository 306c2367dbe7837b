// What stays joined, and what is lost, in any scenario: from a decomposition, or by a search.
#pragma once

#include "failures/oracle/lean_on_demand.hpp"
#include "failures/oracle/whole_search.hpp"

namespace leancut {

// Any number of threads may ask at once. No answer depends on the method.
class FailureOracle {
 public:
  // The first three are as for PairIndex. Arrows need sources, and importance needs none.
  FailureOracle(const EdgeList& graph, std::span<const bool> one_way, Lists groups, LossRule rule,
                Monitor& monitor);
  FailureOracle(const FailureOracle&) = delete;

  const PairIndex& index() const { return index_; }

  // Decomposes now for the losses of fewer than k failures, however long that takes.
  void prepare(Index k, Monitor& monitor) { for_losses_.build(k, monitor); }
  Index prepared_k() const { return for_losses_.k(); }

  // Whether the pair is connected, unless it is kNone twice. Appends what is lost, in no set order,
  // unless `lost` is null.
  bool answer(const Damage& damage, Edge pair, Array<Index>* lost, Monitor& monitor);

 private:
  const PairIndex index_;
  const LossRule rule_, no_rule_{};
  const WholeSearch search_;
  LeanOnDemand for_losses_, without_sources_;
  LeanOnDemand& for_pairs_;  // one of those two
};

}  // namespace leancut
