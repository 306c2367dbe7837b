#include "failures/oracle/lean_oracle.hpp"

#include <array>
#include <iterator>

#include "failures/oracle/losses.hpp"
#include "lean/decomposition.hpp"

namespace leancut {
namespace {

Index supply_of(Index n, std::span<const Index> sources) {
  return sources.empty() ? kNone : sources.size() == 1 ? sources[0] : n;
}

OracleTables tables_of(const PairIndex& index, std::span<const Index> sources, Index k,
                       Monitor& monitor) {
  const bool has_new_vertex = sources.size() > 1;
  EdgeBuffer pairs(index.n() + has_new_vertex, /*has_weights=*/false);
  pairs.reserve(index.m() + sources.size());
  monitor.each(index.m(), [&](Index e) {
    if (!index.repeats(e)) pairs.edges.push_back(index.ends(e));
  });
  if (has_new_vertex) {
    for (const Index source : sources) pairs.edges.push_back({source, index.n()});
  }
  RuleCounts counts;
  const TreeDecomposition lean =
      lean_decomposition(pairs.view(), false, k, LeanPlan{}, counts, monitor);
  monitor.begin("preparing for failures", 0);
  return {pairs.view(), lean, monitor};
}

}  // namespace

LeanOracle::LeanOracle(const PairIndex& index, const LossRule& rule, Index k, Monitor& monitor)
    : k_(k),
      supply_(supply_of(index.n(), rule.sources)),
      counts_failed_(rule.counts_failed),
      tables_(tables_of(index, rule.sources, k, monitor)),
      subtrees_(tables_.forest, rule.importance, monitor) {
  assert(rule.sources.empty() || rule.importance.empty());
}

bool LeanOracle::connected(Index u, Index v, const Damage& damage, Monitor& monitor) const {
  assert(damage.size() < k_ && damage.added().empty());
  if (tables_.forest.root_of(u) != tables_.forest.root_of(v)) return false;
  const std::array probes{u, v};
  PieceFinder finder(tables_, damage, probes, monitor);
  return finder.piece_of(u) == finder.piece_of(v);
}

void LeanOracle::append_lost(const Damage& damage, Array<Index>& lost, Monitor& monitor) const {
  assert(damage.size() < k_ && damage.added().empty());
  const BagForest& forest = tables_.forest;
  if (supply_ != kNone && damage.has(supply_)) {
    std::ranges::copy_if(forest.below(forest.root_of(supply_)), std::back_inserter(lost),
                         [&](Index v) { return !damage.has(v); });
  } else {
    LossFinder(tables_, subtrees_, damage, supply_, monitor).append_lost(lost);
  }
  if (!counts_failed_) return;
  std::ranges::copy_if(damage.vertices(), std::back_inserter(lost), [&](Index v) {
    return supply_ == kNone || forest.root_of(v) == forest.root_of(supply_);
  });
}

}  // namespace leancut
