// What counts as lost.
#pragma once

#include "support/array.hpp"

namespace leancut {

struct LossRule {
  Array<Weight> importance;  // by vertex, or empty if each counts 1
  Array<Index> sources;      // distinct. With none, the greatest piece of each component is kept.
  bool counts_failed;        // whether a failed vertex is lost itself
  bool from_sources, to_sources;  // the paths that a vertex needs, where edges have arrows
};

}  // namespace leancut
