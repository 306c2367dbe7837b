// What follows from trying each vertex of the ranges with one failure, while all others fail whole.
#pragma once

#include <optional>

#include "failures/search/balanced/open_minor.hpp"

namespace leancut {

// What the failures must achieve.
struct PieceLimit {
  Weight most;  // that a piece may weigh, if each open failure is of the weight `lightest`
  Weight lightest;
  bool counts_failed;  // If not, what a failure weighs beyond that comes off the most.
};

// Nodes of lone ranges that need not fail, since that breaks the limit or another does as well.
// They leave one in each range. Nothing if no failures in the ranges keep the limit. One pass.
std::optional<Array<Index>> spared_nodes(const OpenMinor& minor,
                                         std::span<const FailureRange> ranges,
                                         const PieceLimit& limit, Monitor& monitor);

}  // namespace leancut
