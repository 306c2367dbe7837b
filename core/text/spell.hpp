// From columns of numbers and strings to the rows of a text file.
#pragma once

#include <span>
#include <string>
#include <string_view>

#include "support/array.hpp"

namespace leancut {

// String i is data[begin[i]..begin[i + 1] - 1].
struct Strings {
  Array<std::uint8_t> data;
  Array<std::int64_t> begin;
};

// String i is data[start[i]..stop[i] - 1]. They may overlap, and come in any order.
struct StringViews {
  std::span<const std::uint8_t> data;
  std::span<const std::int64_t> start, stop;
};

// In decimal.
Strings spell_integers(std::span<const std::int64_t> values);

// With the fewest digits that read back the same, and with a point or an exponent.
Strings spell_reals(std::span<const double> values, std::string_view infinity);

// Row i is literals[0], string i of columns[0], literals[1], and so on. There is one literal more
// than there are columns, which are at least one and of one length. Linear in the output.
Strings interleave(std::span<const std::string> literals, std::span<const StringViews> columns);

}  // namespace leancut
