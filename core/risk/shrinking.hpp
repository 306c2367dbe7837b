// Takes out of a net what has been decided.
#pragma once

#include "risk/net.hpp"

namespace leancut::risk {

struct Shrunk {
  Net net;
  Array<Index> place;  // by former site
};

// Sites that surely share their fate become one, in the order of their first sites. Lines go that
// have gone, or that can make no difference.
Shrunk shrunk(const Net& net, const Odds& odds, Monitor& monitor);

// With these sites as further sources. Sites and lines keep their numbers.
Net with_sources(const Net& net, std::span<const Index> sources, const Odds& odds);

// For the components without sources. If the site that is sure to work and is heaviest outweighs
// all that could be cut off from it, it serves as their source.
struct Giants {
  Array<Index> sites;
  Flags is_in_doubt;  // by component, or empty if none is
};

Giants giants_of(const Net& net, const Odds& odds);

}  // namespace leancut::risk
