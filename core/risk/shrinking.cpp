#include "risk/shrinking.hpp"

#include "graph/reachable.hpp"
#include "graph/strong_components.hpp"
#include "support/disjoint_sets.hpp"
#include "support/flat_map.hpp"

namespace leancut::risk {
namespace {

template <class Counts>
Array<Edge> arcs_of(const Net& net, Counts counts) {
  Array<Edge> arcs;
  for (const Line& line : net.lines) {
    if (!counts(line)) continue;
    arcs.push_back({line.u, line.v});
    if (!line.one_way) arcs.push_back({line.v, line.u});
  }
  return arcs;
}

Flags served_by(Array<Edge> arcs, Index n, bool must_return, Monitor& monitor) {
  constexpr Index kRoot[] = {0};
  Flags is_served = reachable({n, arcs, {}}, kRoot, monitor);
  if (!must_return) return is_served;
  for (Edge& arc : arcs) std::swap(arc.u, arc.v);
  std::ranges::transform(is_served, reachable({n, arcs, {}}, kRoot, monitor), is_served.begin(),
                         std::logical_and());
  return is_served;
}

Shrunk merged(const Net& net, DisjointSets& fates, const Odds& odds) {
  Shrunk next{{}, Array<Index>(net.size(), kNone)};
  auto& [sites, lines] = next.net;
  sites.reserve(fates.count());
  for (Index v = 0; v < net.size(); ++v) {
    Index& shared = next.place[fates.find(v)];
    if (shared == kNone) {
      shared = length(sites);
      sites.push_back(net.sites[v]);
    } else {
      sites[shared].mass += net.sites[v].mass, sites[shared].element = kNone;
    }
    next.place[v] = shared;
  }
  FlatMap<bool> plain;  // Of parallel lines that cannot fail, one will do.
  for (Line line : net.lines) {
    line.u = next.place[line.u], line.v = next.place[line.v];
    if (line.u == line.v || odds.is_gone(line)) continue;
    if (odds.is_gone(sites[line.u].element) || odds.is_gone(sites[line.v].element)) continue;
    const bool is_plain = !line.one_way && odds.is_firm(line);
    if (!is_plain || !std::exchange(plain.at(edge_key(line.u, line.v), false), true))
      lines.push_back(line);
  }
  return next;
}

}  // namespace

Shrunk shrunk(const Net& net, const Odds& odds, Monitor& monitor) {
  const auto surely_works = [&](const Net& of, Line line) {
    return odds.is_firm(line) && odds.fails(of.sites[line.u].element) == 0 &&
           odds.fails(of.sites[line.v].element) == 0;
  };
  DisjointSets fates(net.size());
  monitor.each(length(net.lines), [&](Index i) {
    if (const Line line = net.lines[i]; !line.one_way && surely_works(net, line))
      fates.join(line.u, line.v);
  });
  Shrunk first = merged(net, fates, odds);
  if (!first.net.has_arrows()) return first;

  const Index n = first.net.size();
  const bool must_return = odds.rules().must_return;
  const Array<Edge> sure = arcs_of(first.net, [&](Line l) { return surely_works(first.net, l); });
  const Array<Index> cycle = strong_components({n, sure, {}}, monitor);
  const Flags is_served = served_by(sure, n, must_return, monitor);
  const Flags has_hope =
      served_by(arcs_of(first.net, [](Line) { return true; }), n, must_return, monitor);
  DisjointSets along_arrows(n);
  for (const auto [u, v] : sure) {
    if (cycle[u] == cycle[v] || (is_served[u] && is_served[v])) along_arrows.join(u, v);
  }
  std::erase_if(first.net.lines, [&](Line line) { return !has_hope[line.u] || !has_hope[line.v]; });
  Shrunk second = merged(first.net, along_arrows, odds);
  for (Index& place : first.place) place = second.place[place];
  return {std::move(second.net), std::move(first.place)};
}

Net with_sources(const Net& net, std::span<const Index> sources, const Odds& odds) {
  Net fed = net;
  Flags is_root(net.size(), false);
  for (const Index v : sources) is_root[v] = odds.fails(net.sites[v].element) == 0;
  for (Line& line : fed.lines) {
    if (is_root[line.u]) line.u = 0;
    if (is_root[line.v]) line.v = 0;
  }
  for (const Index v : sources) fed.lines.push_back({0, v});
  return fed;
}

Giants giants_of(const Net& net, const Odds& odds) {
  const Index components = std::ranges::max(net.sites, {}, &Site::component).component + 1;
  if (components == 0) return {};
  Array<Index> giant(components, kNone);
  for (Index v = 1; v < net.size(); ++v) {
    const Site& site = net.sites[v];
    if (odds.fails(site.element) > 0) continue;
    if (Index& own = giant[site.component]; own == kNone || site.mass > net.sites[own].mass)
      own = v;
  }
  const auto is_giant = [&](Index v) { return giant[net.sites[v].component] == v; };
  DisjointSets rivals(net.size());
  for (const Line& line : net.lines) {
    if (!is_giant(line.u) && !is_giant(line.v)) rivals.join(line.u, line.v);
  }
  std::vector<Mass> mass(net.size());
  for (Index v = 1; v < net.size(); ++v) mass[rivals.find(v)] += net.sites[v].mass;

  Giants found;
  for (Index v = 1; v < net.size(); ++v) {
    if (is_giant(v)) found.sites.push_back(v);
    if (is_giant(v) || odds.is_gone(net.sites[v].element)) continue;
    const Index own = giant[net.sites[v].component];
    const auto order =
        own == kNone ? std::strong_ordering::greater : mass[rivals.find(v)] <=> net.sites[own].mass;
    if (order < 0 || (order == 0 && own < v)) continue;  // of equals, the first is kept
    found.is_in_doubt.resize(components, false);
    found.is_in_doubt[net.sites[v].component] = true;
  }
  return found;
}

}  // namespace leancut::risk
