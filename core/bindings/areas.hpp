// Each area adds its kernels to the module, from the file of its name.
#pragma once

#include "bindings/convert.hpp"

namespace leancut {

void bind_cuts(nb::module_& module);
void bind_flows(nb::module_& module);
void bind_separators(nb::module_& module);
void bind_cohesion(nb::module_& module);
void bind_lean(nb::module_& module);
void bind_oracle(nb::module_& module);
void bind_failures(nb::module_& module);
void bind_checks(nb::module_& module);
void bind_graph(nb::module_& module);
void bind_text(nb::module_& module);

}  // namespace leancut
