// A cheap choice of columns that meets the demand of every row.
#pragma once

#include <span>

#include "support/lists.hpp"
#include "support/monitor.hpp"

namespace leancut {

// Column c gives amounts[i] to rows[i], for i from begin[c] to begin[c + 1] - 1.
struct CoverColumns {
  std::span<const std::int64_t> begin;
  std::span<const Index> rows;
  std::span<const double> amounts;
};

// Adds to the chosen columns the one with the least price for what it gives, again and again. Then
// drops those of `spare`, in that order, that no row needs. The amounts and demands are whole.
Flags greedy_cover(const CoverColumns& columns, std::span<const double> demands,
                   std::span<const double> prices, std::span<const std::uint8_t> chosen,
                   std::span<const Index> spare, Monitor& monitor);

}  // namespace leancut
