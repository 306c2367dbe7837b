// The checkers use only the standard library, so that no fault of an engine can be theirs too.
#pragma once

#include <cstdint>
#include <functional>
#include <limits>
#include <span>
#include <vector>

namespace leancut::checks {

using Id = std::int32_t;
using Amount = std::int64_t;
using Work = std::int64_t;  // in arcs scanned, or the like

constexpr Id kNoId = -1;
constexpr Work kEndless = std::numeric_limits<Work>::max() / 2;

struct Pair {
  Id first, second;
};

// List i is items[begin[i]..begin[i + 1]).
struct IdLists {
  std::span<const std::int64_t> begin;
  std::span<const Id> items;

  Id size() const { return static_cast<Id>(begin.size()) - 1; }
  std::span<const Id> operator[](Id i) const {
    return items.subspan(begin[i], begin[i + 1] - begin[i]);
  }
};

// Is called now and then with the number of steps done. It stops a check by throwing.
using Progress = std::function<void(std::int64_t done)>;

}  // namespace leancut::checks
