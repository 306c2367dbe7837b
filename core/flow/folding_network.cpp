#include "flow/folding_network.hpp"

namespace leancut {

FoldingNetwork::FoldingNetwork(const EdgeList& graph, Monitor& monitor) {
  // Weighted graphs have many sides. Room for them costs only address space until it is used.
  arcs_.reserve(8 * graph.edges.size());
  ranges_.reserve(4 * static_cast<std::size_t>(graph.n));
  build(graph, monitor, [&](Index e, Index, Index) { return graph.weight(e); });
}

Index FoldingNetwork::detach(std::span<const Index> boundary) {
  const Index begin = add_arcs(boundary.size()), side = size();
  ranges_.push_back({begin, begin + length(boundary)});
  for (Index i = 0; i < length(boundary); ++i) {
    Arc& outward = arcs_[boundary[i]];
    arcs_[begin + i] = outward;
    arcs_[outward.twin] = {side, begin + i, outward.residual};
    outward = {~side, begin + i, outward.residual};
  }
  return side;
}

Index FoldingNetwork::open(Index stand_in, std::span<const Index> members, Monitor& monitor) {
  const Index begin = add_arcs(arc_count(stand_in)), rest = size();
  Index end = begin;
  for (const Index v : members) {
    for (const Index arc : arcs_at(v)) {
      Arc& outward = arcs_[arc];
      if (outward.head >= 0) continue;
      for (; outward.head < 0 && outward.head != ~stand_in; monitor.tick(1)) {
        outward = arcs_[outward.twin];
      }
      if (outward.head < 0) outward = {rest, end++, outward.residual};
      arcs_[outward.twin] = {v, arc, outward.residual};
    }
    monitor.tick(arc_count(v));
  }
  ranges_.push_back({begin, end});
  return rest;
}

}  // namespace leancut
