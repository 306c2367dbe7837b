// Where the surviving piece is taken to be.
#pragma once

#include "failures/component.hpp"

namespace leancut {

// Disjoint connected sets, of which any j failures leave one whole: j + 1 of them, or one vertex
// that cannot fail. They reach the weight `wanted` where that is easy. The component must have
// more than j vertices. Linear time.
Lists root_sets(const FailingComponent& component, Index j, Weight wanted, Monitor& monitor);

}  // namespace leancut
