#include "repair/greedy_cover.hpp"

#include <queue>

namespace leancut {

Flags greedy_cover(const CoverColumns& columns, std::span<const double> demands,
                   std::span<const double> prices, std::span<const std::uint8_t> chosen,
                   std::span<const Index> spare, Monitor& monitor) {
  Flags is_chosen(prices.size(), 0);
  Array<double> lacking(demands.begin(), demands.end());
  const auto each_entry = [&](Index c, auto visit) {
    for (auto i = columns.begin[c]; i < columns.begin[c + 1]; ++i)
      visit(lacking[columns.rows[i]], columns.amounts[i]);
    monitor.tick(columns.begin[c + 1] - columns.begin[c] + 1);
  };
  const auto set = [&](Index c, bool is_in) {
    is_chosen[c] = is_in;
    each_entry(c, [&](double& lack, double amount) { lack += is_in ? -amount : amount; });
  };
  const auto gain_of = [&](Index c) {
    double gain = 0;
    each_entry(c, [&](double lack, double amount) { gain += std::clamp(lack, 0.0, amount); });
    return gain;
  };
  for (Index c = 0; c < length(prices); ++c) {
    if (chosen[c]) set(c, true);
  }

  // Gains only fall, so a column whose key is still right when it comes up is the best.
  std::priority_queue<std::pair<double, Index>> offers;
  for (Index c = 0; c < length(prices); ++c) {
    if (const double gain = chosen[c] ? 0 : gain_of(c)) offers.emplace(-prices[c] / gain, -c);
  }
  while (!offers.empty()) {
    const double key = offers.top().first;
    const Index c = -offers.top().second;
    offers.pop();
    const double gain = gain_of(c);
    if (gain == 0) continue;
    if (-prices[c] / gain < key) {
      offers.emplace(-prices[c] / gain, -c);
    } else {
      set(c, true);
    }
  }

  for (const Index c : spare) {
    if (!is_chosen[c]) continue;
    bool is_needed = false;
    each_entry(c, [&](double lack, double amount) { is_needed |= lack + amount > 0; });
    if (!is_needed) set(c, false);
  }
  return is_chosen;
}

}  // namespace leancut
