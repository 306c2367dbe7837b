#include "flow/network.hpp"

#include <limits>
#include <stdexcept>

#include "graph/adjacency.hpp"

namespace leancut {

Network::Network(const EdgeList& graph, Monitor& monitor) {
  if (graph.edges.size() >= 1u << 30) throw std::length_error("the graph has too many edges");
  // Room for detached sides costs only address space until it is used.
  arcs_.reserve(4 * graph.edges.size());
  ranges_.reserve(2 * static_cast<std::size_t>(graph.n));
  arcs_.resize(2 * graph.edges.size());
  const Array<Index> first = number_arcs(graph, monitor, [&](Index e, Index at_u, Index at_v) {
    arcs_[at_u] = {graph.edges[e].v, at_v, graph.weight(e)};
    arcs_[at_v] = {graph.edges[e].u, at_u, graph.weight(e)};
  });
  monitor.each(graph.n, [&](Index v) { ranges_.push_back({first[v], first[v + 1]}); });
}

Index Network::detach(std::span<const Index> boundary) {
  constexpr std::size_t kLimit = std::numeric_limits<Index>::max();
  if (arcs_.size() + 2 * boundary.size() > kLimit || ranges_.size() + 2 > kLimit) {
    throw std::length_error("the graph and its cuts have too many edges");
  }
  const Index side = size(), rest = side + 1, count = length(boundary), begin = length(arcs_);
  ranges_.push_back({begin, begin + count});
  ranges_.push_back({begin + count, begin + 2 * count});
  arcs_.resize(arcs_.size() + 2 * boundary.size());
  for (Index i = 0; i < count; ++i) {
    const Index at_side = begin + i, at_rest = at_side + count;
    Arc& outward = arcs_[boundary[i]];
    Arc& inward = arcs_[outward.twin];
    arcs_[at_side] = outward;
    arcs_[at_rest] = inward;
    inward = {side, at_side, inward.residual};
    outward = {rest, at_rest, outward.residual};
  }
  return side;
}

void Network::reattach(Index stand_in) {
  for (const Index at_side : arcs_at(stand_in)) {
    const Index at_rest = at_side + arc_count(stand_in);
    const Index inward = arcs_[at_side].twin, outward = arcs_[at_rest].twin;
    const Weight weight = capacity(at_side);
    arcs_[inward] = {arcs_[at_rest].head, outward, weight};
    arcs_[outward] = {arcs_[at_side].head, inward, weight};
  }
}

}  // namespace leancut
