#pragma once

#include "support/array.hpp"

namespace leancut {

// What a preflow keeps for a vertex, in half a cache line. Its arcs into sinks count as one outlet,
// which takes what arrives at once. So those arcs are never scanned, and hold no flow.
struct PreflowVertex {
  Weight degree = 0;
  Weight outlet = 0;       // the weight of its edges to sinks
  Weight excess = 0;       // if negative, the room that is left in the outlet
  Index next_arc = 0;      // where its last scan stopped, counted from its first arc
  std::uint8_t rises = 0;  // of its label, since that was last exact
  bool marked = false;

  bool has_room() const { return excess < 0; }
  Weight received() const { return excess + outlet; }
  void clear() { excess = -outlet; }
};

}  // namespace leancut
