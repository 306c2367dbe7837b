#include "failures/oracle/failure_oracle.hpp"

namespace leancut {

FailureOracle::FailureOracle(const EdgeList& graph, std::span<const bool> one_way, Lists groups,
                             LossRule rule, Monitor& monitor)
    : index_(graph, one_way, std::move(groups), monitor),
      rule_(std::move(rule)),
      search_(index_, rule_, monitor),
      for_losses_(index_, rule_),
      without_sources_(index_, no_rule_),
      for_pairs_(rule_.sources.size() > 1 ? without_sources_ : for_losses_) {}

bool FailureOracle::answer(const Damage& damage, Edge pair, Array<Index>* lost, Monitor& monitor) {
  bool is_pair_open = pair.u != kNone && !damage.has(pair.u) && !damage.has(pair.v);
  bool is_joined = false;
  if (const auto lean = is_pair_open ? for_pairs_.serving(damage) : nullptr) {
    is_joined = lean->connected(pair.u, pair.v, damage, monitor);
    is_pair_open = false;
  }
  if (const auto lean = lost ? for_losses_.serving(damage) : nullptr) {
    lean->append_lost(damage, *std::exchange(lost, nullptr), monitor);
  }
  if (!is_pair_open && !lost) return is_joined;

  using Clock = std::chrono::steady_clock;
  const Clock::time_point start = Clock::now();
  {
    Aftermath aftermath(search_, damage, monitor);
    if (is_pair_open) is_joined = aftermath.connected(pair.u, pair.v);
    if (lost) aftermath.append_lost(*lost);
  }
  const std::chrono::duration<double> spent = Clock::now() - start;
  (lost ? for_losses_ : for_pairs_).pay(damage, spent.count(), monitor);
  return is_joined;
}

}  // namespace leancut
