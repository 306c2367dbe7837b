// From the integers that name vertices to vertex indices, and the sifting of rows so numbered.
#pragma once

#include <span>

#include "graph/edge_list.hpp"
#include "support/monitor.hpp"

namespace leancut {

struct NumberedIds {
  Array<Index> indices;          // for each of the given ids, its place in `distinct`
  Array<std::int64_t> distinct;  // rising
};

// Fewer than 2^31 ids, and at least one. Linear if they are dense, else it sorts the distinct ones.
NumberedIds number_ids(std::span<const std::int64_t> ids, Monitor& monitor);

// The edges that do not lie within one block, rising. A vertex with a negative block is in none.
Array<Index> edges_outside(std::span<const Edge> edges, std::span<const std::int8_t> block,
                           Monitor& monitor);

}  // namespace leancut
