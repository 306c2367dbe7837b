#include "failures/pools/contraction.hpp"

#include "graph/strong_components.hpp"
#include "support/disjoint_sets.hpp"

namespace leancut::pools {
namespace {

// Which firm nodes are served, or lost, together.
class Fates {
 public:
  Fates(const Minor& graph, std::span<const Index> pool_of, Need need, Monitor& monitor)
      : graph_(graph), pool_of_(pool_of), sets_(graph.size()) {
    monitor.each(graph.size(), [&](Index v) {
      if (!is_firm(v)) return;
      for (const Index w : graph.two_way(v)) {
        if (w < v && is_firm(w)) sets_.join(w, v);
      }
    });
    if (!graph.has_arrows()) return;
    join_cycles(monitor);
    join_series(need);
    if (need == Need::kPathFromRoot) join_what_the_root_reaches();
  }

  bool is_firm(Index v) const { return pool_of_[v] == kNone; }
  Index of(Index v) { return sets_.find(v); }
  void join(Index u, Index v) { sets_.join(u, v); }

 private:
  void join_cycles(Monitor& monitor) {
    Array<Edge> arcs;
    for (Index v = 0; v < graph_.size(); ++v) {
      for (const Index w : graph_.one_way_heads(v)) {
        if (is_firm(v) && is_firm(w) && of(v) != of(w)) arcs.push_back({of(v), of(w)});
      }
    }
    const Array<Index> cycle = strong_components({graph_.size(), arcs, {}}, monitor);
    for (const auto [u, v] : arcs) {
      if (cycle[u] == cycle[v]) join(u, v);
    }
  }

  void join_series(Need need) {
    for (Index v = 1; v < graph_.size(); ++v) {
      if (!is_firm(v) || graph_.tails(v).size() != 1) continue;
      const Index u = graph_.tails(v)[0];
      if (u == 0 || !is_firm(u)) continue;
      if (need == Need::kPathFromRoot || graph_.heads(u).size() == 1) sets_.join(u, v);
    }
  }

  void join_what_the_root_reaches() {
    Array<std::uint8_t> is_reached(graph_.size(), false);
    is_reached[0] = true;
    for (Array<Index> stack(1, 0); !stack.empty();) {
      const Index v = stack.back();
      stack.pop_back();
      sets_.join(0, v);
      for (const Index w : graph_.heads(v)) {
        if (is_firm(w) && !std::exchange(is_reached[w], true)) stack.push_back(w);
      }
    }
  }

  const Minor& graph_;
  const std::span<const Index> pool_of_;
  DisjointSets sets_;
};

constexpr Index kMostLinksToCompare = 8;

// Between the nodes that stand for their fates. The middle of a loop gets none. Nor do two open
// nodes need one if a firm node joins them, as far as that is quickly seen.
Array<Link> links_of_open_nodes(const Minor& graph, std::span<const Index> pool_of,
                                std::span<const Index> fate) {
  Array<Link> links;
  links.reserve(graph.link_count());
  Array<Index> latest(graph.size(), kNone);  // by node, the last link to it
  for (Index v = 0; v < graph.size(); ++v) {
    if (pool_of[v] == kNone) continue;
    const Index first = length(links);
    const auto add = [&](Index w, Ways ways) {
      if (Index& at = latest[w]; at >= first) {
        links[at].ways |= ways;
      } else {
        at = length(links);
        links.push_back({v, w, ways});
      }
    };
    bool has_open_neighbour = false;
    graph.each_link(v, [&](Index w, Ways ways) {
      pool_of[w] == kNone ? add(fate[w], ways) : void(has_open_neighbour = true);
    });
    if (has_open_neighbour) {
      const auto is_shared = [&](Index w) {
        const Index at = latest[fate[w]];
        return pool_of[w] == kNone && at >= first && links[at].ways == kBothWays;
      };
      graph.each_link(v, [&](Index w, Ways ways) {
        if (w < v || pool_of[w] == kNone) return;
        const auto around = graph.two_way(w);
        if (length(around) > kMostLinksToCompare || std::ranges::none_of(around, is_shared))
          add(w, ways);
      });
    } else if (length(links) == first + 1 && graph.nodes[v].mass == Mass{}) {
      latest[links.back().v] = kNone;
      links.pop_back();
    }
  }
  return links;
}

void add_arrows_of_firm_nodes(const Minor& graph, std::span<const Index> pool_of,
                              std::span<const Index> fate, Array<Link>& links) {
  const Index first = length(links);
  for (Index v = 0; v < graph.size(); ++v) {
    if (pool_of[v] != kNone) continue;
    for (const Index w : graph.one_way_heads(v)) {
      if (pool_of[w] == kNone && fate[v] != fate[w]) links.push_back({fate[v], fate[w], kForward});
    }
  }
  const auto ends = [](Link link) { return std::pair(link.u, link.v); };
  const auto added = std::span(links).subspan(first);
  std::ranges::sort(added, {}, ends);
  links.resize(links.size() - std::ranges::unique(added, {}, ends).size());
}

}  // namespace

Contracted contracted(const Minor& graph, std::span<const Index> pool_of, Need need,
                      std::span<const Link> twins, Monitor& monitor) {
  const Index n = graph.size();
  Fates fates(graph, pool_of, need, monitor);
  for (const Link& pair : twins) fates.join(pair.u, pair.v);
  Array<Index> fate(n);
  for (Index v = 0; v < n; ++v) fate[v] = fates.of(v);
  Array<Link> links = links_of_open_nodes(graph, pool_of, fate);
  if (graph.has_arrows()) add_arrows_of_firm_nodes(graph, pool_of, fate, links);

  constexpr Index kStays = -2;
  Array<Index> place(n, kNone);
  for (const Link& link : links) place[link.u] = place[link.v] = kStays;
  if (need != Need::kHeaviestPiece) place[fate[0]] = kStays;
  Array<Node> nodes;
  nodes.reserve(std::min(n, 2 * length(links) + 1));
  for (Index v = 0; v < n; ++v) {
    const Node& node = graph.nodes[v];
    const bool is_open = pool_of[v] != kNone;
    Index& shared = place[fate[v]];
    if (shared == kStays || (is_open && node.mass != Mass{})) {
      shared = length(nodes);
      nodes.push_back({{}, is_open ? node.element : kNone, pool_of[v]});
    }
    if (shared != kNone) nodes[shared].mass += node.mass;
    place[v] = shared;
  }
  for (Link& link : links) link.u = place[link.u], link.v = place[link.v];
  monitor.tick(4 * std::int64_t{n + graph.link_count()});
  return {Minor(std::move(nodes), links, monitor), std::move(place)};
}

}  // namespace leancut::pools
