#include "flow/detachable_network.hpp"

#include <limits>
#include <stdexcept>

namespace leancut {

DetachableNetwork::DetachableNetwork(const EdgeList& graph, Monitor& monitor) {
  build(graph, monitor, [&](Index e, Index, Index) { return graph.weight(e); });
}

DetachableNetwork::DetachableNetwork(const DetachableNetwork& whole, std::span<const Index> members,
                                     Monitor& monitor) {
  Array<Index> number(whole.size());
  monitor.each(length(members), [&](Index v) { number[members[v]] = v; });
  copy(whole, members, number, monitor);
}

void DetachableNetwork::copy(const DetachableNetwork& whole, std::span<const Index> members,
                             std::span<const Index> number, Monitor& monitor) {
  ranges_.reserve(2 * members.size());
  Index total = 0;
  monitor.each(length(members), [&](Index v) {
    ranges_.push_back({total, total + whole.arc_count(members[v])});
    total = ranges_.back().end;
  });
  arcs_.reserve(2 * static_cast<std::size_t>(total));
  for (const Index v : members) {
    for (const Index arc : whole.arcs_at(v)) {
      const auto [head, twin, _] = whole[arc];
      const Index fold = head < 0 ? ~0 : 0, old = head ^ fold, other = number[old];
      assert(is_below(other, members.size()) && members[other] == old);
      const Index shift = ranges_[other].begin - whole.ranges_[old].begin;
      arcs_.push_back({other ^ fold, twin + shift, whole.capacity(arc)});
    }
    monitor.tick(whole.arc_count(v));
  }
}

Index DetachableNetwork::add_arcs(std::size_t count) {
  constexpr std::size_t kLimit = std::numeric_limits<Index>::max();
  if (arcs_.size() + count > kLimit || ranges_.size() + 2 > kLimit) {
    throw std::length_error("the graph and its cuts have too many edges");
  }
  arcs_.resize(arcs_.size() + count);
  return static_cast<Index>(arcs_.size() - count);
}

Index DetachableNetwork::detach(std::span<const Index> boundary) {
  const Index begin = add_arcs(2 * boundary.size());
  const Index side = size(), rest = side + 1, count = length(boundary);
  ranges_.push_back({begin, begin + count});
  ranges_.push_back({begin + count, begin + 2 * count});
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

void DetachableNetwork::reattach(Index stand_in) {
  for (const Index at_side : arcs_at(stand_in)) {
    const Index at_rest = at_side + arc_count(stand_in);
    const Index inward = arcs_[at_side].twin, outward = arcs_[at_rest].twin;
    const Weight weight = capacity(at_side);
    arcs_[inward] = {arcs_[at_rest].head, outward, weight};
    arcs_[outward] = {arcs_[at_side].head, inward, weight};
  }
}

}  // namespace leancut
