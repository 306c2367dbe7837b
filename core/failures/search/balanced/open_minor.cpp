#include "failures/search/balanced/open_minor.hpp"

namespace leancut {

std::pair<Index, Index> OpenMinor::nodes_of(const FailureRange& range) const {
  const auto node = [&](Index rank) {
    return static_cast<Index>(std::ranges::lower_bound(ranks, rank) - ranks.begin());
  };
  return {node(range.begin), node(range.end)};
}

SurePieces::SurePieces(const OpenMinor& minor, std::span<const FailureRange> ranges,
                       Monitor& monitor, std::span<const Index> spared)
    : minor_(minor),
      monitor_(monitor),
      fate_(minor.size(), kWorks),
      pieces_(minor.size()),
      weight_(minor.size(), 0) {
  for (const FailureRange& range : ranges) {
    const auto [first, stop] = minor_.nodes_of(range);
    std::fill(fate_.begin() + first, fate_.begin() + stop, range.is_open() ? kOpen : kFails);
  }
  for (const Index node : spared) fate_[node] = kWorks;
  monitor.tick(length(ranges));
  monitor.each(length(minor.edges), [&](Index e) {
    const auto [u, v] = minor.edges[e];
    if (works(u) && works(v)) pieces_.join(u, v);
  });
  monitor.each(minor.size(), [&](Index v) {
    if (works(v)) weight_[pieces_.find(v)] += minor.weight[v];
  });
}

Weight SurePieces::heaviest() const {
  return std::max(minor_.heaviest_apart, weight_.empty() ? 0 : std::ranges::max(weight_));
}

OpenMinor SurePieces::contracted() && {
  OpenMinor smaller;
  Array<Index> node(minor_.size(), kNone);
  const auto node_of = [&](Index v) {
    if (Index& own = node[v = pieces_.find(v)]; own == kNone) {
      own = smaller.size();
      smaller.weight.push_back(fate_[v] == kOpen ? minor_.weight[v] : weight_[v]);
    }
    return node[v];
  };
  for (Index v = 0; v < length(minor_.ranks); ++v) {
    if (fate_[v] == kOpen) node_of(v), smaller.ranks.push_back(minor_.ranks[v]);
  }
  monitor_.each(length(minor_.edges), [&](Index e) {
    const auto [u, v] = minor_.edges[e];
    if (std::max(fate_[u], fate_[v]) == kOpen) smaller.edges.push_back({node_of(u), node_of(v)});
  });
  smaller.heaviest_apart = minor_.heaviest_apart;
  for (Index v = 0; v < minor_.size(); ++v) {
    if (node[v] == kNone) smaller.heaviest_apart = std::max(smaller.heaviest_apart, weight_[v]);
  }
  return smaller;
}

}  // namespace leancut
