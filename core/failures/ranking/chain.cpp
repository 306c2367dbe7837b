#include "failures/ranking/chain.hpp"

namespace leancut::pools {
namespace {

Index next_on_path(const Minor& graph, Index from, Index v) {
  const auto two = graph.neighbours(v);
  return two[two[0] == from];
}

// From the pool's first node to its last, with the nodes before and after. Empty if no path of
// nodes with two links each has them all, and none of another pool.
Array<Index> path_through(const Minor& graph, Index pool, Index size, Index member) {
  const auto is_inner = [&](Index v) {
    return graph.degree(v) == 2 && (graph.nodes[v].pool == pool || !graph.nodes[v].is_open());
  };
  Array<Index> path(1, member);
  Index members = 1;
  for (const Index first : graph.neighbours(member)) {
    std::ranges::reverse(path);
    Index last_member = length(path) - 1;
    for (Index from = member, v = first; path.push_back(v), is_inner(v);) {
      if (graph.nodes[v].is_open()) last_member = length(path) - 1, ++members;
      v = next_on_path(graph, std::exchange(from, v), v);
    }
    path.resize(last_member + 2);
  }
  if (members < size) path.clear();
  return path;
}

// The new node gets a firm one on each side, so that both sides are pieces whatever else fails.
void replace_path(State& state, Index pool, std::span<const Index> path, const Network& network,
                  const Singles& singles, Monitor& monitor) {
  const Minor& graph = state.graph;
  Array<Index> place(graph.size(), 0);
  Array<Node> inner, nodes;
  for (const Index v : path.subspan(1, path.size() - 2))
    place[v] = kNone, inner.push_back(graph.nodes[v]);
  Array<Link> links;
  for (Index v = 0; v < graph.size(); ++v) {
    if (place[v] == kNone) continue;
    place[v] = length(nodes);
    nodes.push_back(graph.nodes[v]);
    for (const Index w : graph.neighbours(v)) {
      if (w < v && place[w] != kNone) links.push_back({place[w], place[v]});
    }
  }
  for (Pool& other : state.pools) {
    if (other.chain) other.start = place[other.start];
  }
  const auto chain = std::make_shared<const Chain>(inner, graph.total(), network, singles);
  const Index start = length(nodes), least = chain->extremes(chain->all()).least_element;
  state.pools[pool] = {1, chain, start};
  nodes.insert(nodes.end(), {Node{}, Node{chain->mass(), least, pool}, Node{}});
  links.insert(links.end(), {{place[path.front()], start},
                             {start, start + 1},
                             {start + 1, start + 2},
                             {start + 2, place[path.back()]}});
  state.graph = Minor(std::move(nodes), links, monitor);
}

}  // namespace

Extremes Extremes::of(const Node& node, Mass total, const Network& network,
                      const Singles& singles) {
  const Mass spared = network.spared(node.element), behind = singles.heaviest_behind(node, total);
  const bool is_source = network.team_of(node.element) != kNone;
  return {node.element, is_source, node.mass.weight, spared, spared, behind, behind};
}

Chain::Chain(std::span<const Node> path, Mass total, const Network& network, const Singles& singles)
    : total_(total), network_(network), singles_(singles) {
  for (Mass before; const Node& node : path) {
    if (node.is_open()) {
      choices_.push_back({node, before});
    } else {
      heaviest_firm_ = std::max(heaviest_firm_, node.mass.weight);
    }
    before += node.mass;
  }
  by_middle_.resize(choices_.size());
  summarise(all());
}

Extremes Chain::extremes(Stretch stretch) const {
  if (stretch.size() > 1) return by_middle_[stretch.middle()];
  return Extremes::of(choices_[stretch.begin].node, total_, network_, singles_);
}

Extremes Chain::summarise(Stretch stretch) {
  if (stretch.size() == 1) return extremes(stretch);
  const Extremes a = summarise(stretch.first_half()), b = summarise(stretch.second_half());
  return by_middle_[stretch.middle()] = {
             std::min(a.least_element, b.least_element), a.has_source || b.has_source,
             std::max(a.most_mass, b.most_mass),         std::min(a.least_spared, b.least_spared),
             std::max(a.most_spared, b.most_spared),     std::min(a.least_behind, b.least_behind),
             std::max(a.most_behind, b.most_behind)};
}

void shorten_chains(State& state, const Network& network, const Singles& singles,
                    Monitor& monitor) {
  assert(!state.graph.has_arrows() && state.failures() > 1);
  for (Index pool = 0; pool < length(state.pools); ++pool) {
    if (state.pools[pool].failures > 1) continue;
    const Minor& graph = state.graph;
    Index size = 0, member = kNone;
    bool may_be_path = true;
    for (Index v = 0; v < graph.size() && may_be_path; ++v) {
      if (graph.nodes[v].pool == pool) ++size, member = v, may_be_path = graph.degree(v) == 2;
    }
    if (!may_be_path || size < 2) continue;
    if (const Array<Index> path = path_through(graph, pool, size, member); !path.empty())
      replace_path(state, pool, path, network, singles, monitor);
  }
}

}  // namespace leancut::pools
