// Tries every set of open elements, which is exact on any net that has few.
#pragma once

#include "risk/net.hpp"

namespace leancut::risk {

inline constexpr Index kMostToEnumerate = 20;

// The probability of any loss, and the other figures.
std::pair<double, Figures> enumerated(const Net& net, const Odds& odds, Monitor& monitor);

}  // namespace leancut::risk
