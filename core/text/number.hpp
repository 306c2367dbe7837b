// Exact whole numbers from text: no floating point, so nothing is ever rounded.
#pragma once

#include <algorithm>
#include <charconv>
#include <cstdint>
#include <optional>
#include <string_view>

namespace leancut {

// The integer that prints as exactly this text, if it fits: not 007, +7 or -0.
inline std::optional<std::int64_t> plain_integer(std::string_view text) {
  std::int64_t value = 0;
  const auto [stop, error] = std::from_chars(text.data(), text.data() + text.size(), value);
  if (error != std::errc{} || stop != text.data() + text.size()) return {};
  if (text.size() > 1 && text[text[0] == '-'] == '0') return {};
  return value;
}

// Takes a leading sign off the text, and tells whether it was a minus.
inline bool take_sign(std::string_view& text) {
  const bool minus = text.starts_with('-');
  if (minus || text.starts_with('+')) text.remove_prefix(1);
  return minus;
}

// The value of a decimal number such as +012, 12.0 or 1.2e1, if it is whole and fits.
inline std::optional<std::int64_t> whole_decimal(std::string_view text) {
  const bool negative = take_sign(text);
  std::int64_t exponent = 0;
  if (const auto e = text.find_first_of("eE"); e != text.npos) {
    std::string_view power = text.substr(e + 1);
    const bool minus = take_sign(power);
    if (power.empty() || power.size() > 3) return {};
    for (const char c : power) {
      if (c < '0' || c > '9') return {};
      exponent = 10 * exponent + (minus ? '0' - c : c - '0');
    }
    text = text.substr(0, e);
  }
  if (text.empty() || text == ".") return {};

  const std::size_t point = std::min(text.find('.'), text.size());
  std::int64_t whole_digits = static_cast<std::int64_t>(point) + exponent, value = 0;
  const auto append = [&](int digit) {
    if (whole_digits-- <= 0) return digit == 0;
    if (value > (INT64_MAX - digit) / 10) return false;
    value = 10 * value + digit;
    return true;
  };
  for (std::size_t i = 0; i < text.size(); ++i) {
    if (i != point && (text[i] < '0' || text[i] > '9' || !append(text[i] - '0'))) return {};
  }
  while (whole_digits > 0) {
    if (!append(0)) return {};
  }
  return negative ? -value : value;
}

}  // namespace leancut
