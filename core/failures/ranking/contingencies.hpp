// The failures that do harm that no part of them does, by falling loss. See
// docs/internals/contingencies.md.
#pragma once

#include "failures/pools/network.hpp"
#include "failures/ranking/best_rows.hpp"

namespace leancut::pools {

struct RankingPlan {
  Index j;
  Index most_rows;
  std::optional<Row> after;
  bool counts;                // all contingencies, which takes longer than to find the first few
  std::int64_t most_to_list;  // If the count is more, a few rows will do.
  double seconds;
  std::span<const bool> may_pair;  // by node, or empty: false if it is in no contingency of two
};

struct Ranking {
  Rows rows;
  std::int64_t count;  // if the plan asks for it. The largest number stands for more.
  Index solved;        // Up to so many elements none is missed: j, unless time ran out.
};

Ranking contingencies(const Network& network, const RankingPlan& plan, Monitor& monitor);

}  // namespace leancut::pools
