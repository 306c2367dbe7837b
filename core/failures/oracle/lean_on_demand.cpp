#include "failures/oracle/lean_on_demand.hpp"

#include "failures/search/time_limit.hpp"

namespace leancut {

std::shared_ptr<const LeanOracle> LeanOnDemand::serving(const Damage& damage) const {
  const std::lock_guard lock(mutex_);
  return built_ && damage.size() < built_->k() && could_serve(damage) ? built_ : nullptr;
}

void LeanOnDemand::pay(const Damage& damage, double seconds, Monitor& monitor) {
  if (damage.size() >= kLargestK || !could_serve(damage)) return;
  {
    const std::lock_guard lock(mutex_);
    Account& account = accounts_[damage.size()];
    account.seconds += seconds;
    if (++account.searches < account.searches_per_attempt) return;
    seconds = account.seconds;
    account = {.searches_per_attempt = 2 * account.searches_per_attempt};
  }
  try {
    Monitor limited = with_time_limit(monitor, seconds);
    build(damage.size() + 1, limited);
  } catch (const OutOfTime&) {
    // The next attempt has twice as long.
  }
}

void LeanOnDemand::build(Index k, Monitor& monitor) {
  if (index_.has_arrows() || k <= this->k()) return;
  auto fresh = std::make_shared<const LeanOracle>(index_, rule_, k, monitor);
  const std::lock_guard lock(mutex_);
  if (!built_ || built_->k() < k) built_ = std::move(fresh);
}

Index LeanOnDemand::k() const {
  const std::lock_guard lock(mutex_);
  return built_ ? built_->k() : 0;
}

}  // namespace leancut
