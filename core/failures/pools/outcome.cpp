#include "failures/pools/outcome.hpp"

#include "support/lists.hpp"

namespace leancut::pools {
namespace {

// After the failure of all open nodes but those of one element, or of none.
struct Works {
  const Minor& graph;
  Index restored = kNone;

  bool operator()(Index v) const {
    return !graph.nodes[v].is_open() || graph.nodes[v].element == restored;
  }
};

Flags served(const Minor& graph, Need need, Works works) {
  const bool both_ways = graph.has_arrows() && need == Need::kPathsFromAndToRoot;
  Flags passes(graph.size(), 0);  // the second keeps to what the first has reached
  Array<Index> stack;
  for (std::uint8_t pass = 0; pass <= both_ways; ++pass) {
    for (++passes[0], stack.push_back(0); !stack.empty();) {
      const Index v = stack.back();
      stack.pop_back();
      for (const Index w : pass ? graph.tails(v) : graph.heads(v)) {
        if (passes[w] == pass && works(w)) ++passes[w], stack.push_back(w);
      }
    }
  }
  for (std::uint8_t& count : passes) count = count > both_ways;
  return passes;
}

Mass outside_the_heaviest_pieces(const Minor& graph) {
  const Array<Index> component = pieces_of(graph, [](Index) { return true; });
  const Array<Index> piece = pieces_of(graph, Works{graph});
  std::vector<Mass> of_piece(graph.size()), kept(graph.size());
  for (Index v = 0; v < graph.size(); ++v) {
    if (piece[v] == kNone) continue;
    kept[component[v]] = std::max(kept[component[v]], of_piece[piece[v]] += graph.nodes[v].mass);
  }
  Mass outside = graph.total();
  for (const Mass mass : kept) outside = outside - mass;
  return outside;
}

bool cuts_off_a_new_node(const State& state, const Network& network) {
  const Minor& graph = state.graph;
  const Flags is_served = served(graph, network.need, {graph});
  Array<Index> harmed;
  for (Index v = 0; v < graph.size(); ++v) {
    const Node& node = graph.nodes[v];
    if (!node.is_open() && !is_served[v] && network.matters(node.mass)) harmed.push_back(v);
  }
  for (const Index element : state.elements()) {
    if (harmed.empty()) break;
    const Flags is_rescued = served(graph, network.need, {graph, element});
    std::erase_if(harmed, [&](Index v) { return !is_rescued[v]; });
  }
  return !harmed.empty();
}

// Two pieces do if each element's return joins them. So the pieces are refined into classes.
bool parts_a_new_pair(const State& state, const Network& network) {
  const Minor& graph = state.graph;
  const Array<Index> piece = pieces_of(graph, Works{graph});
  struct Entry {
    std::pair<Index, Index> kind;
    Index piece;
  };
  Array<Entry> entries;
  Flags is_listed(graph.size(), false);
  for (Index v = 0; v < graph.size(); ++v) {
    if (piece[v] == kNone || !network.matters(graph.nodes[v].mass)) continue;
    if (!std::exchange(is_listed[piece[v]], true)) entries.push_back({{0, 0}, piece[v]});
  }
  for (const Index element : state.elements()) {
    const Array<Index> joined = pieces_of(graph, Works{graph, element});
    for (Entry& entry : entries) entry.kind.second = joined[entry.piece];
    std::ranges::sort(entries, {}, &Entry::kind);
    Index kept = 0;
    for (Index first = 0, last = 0; first < length(entries); first = last) {
      while (last < length(entries) && entries[last].kind == entries[first].kind) ++last;
      for (Index i = first; i < last && last - first > 1; ++i)
        entries[kept++] = {{first, 0}, entries[i].piece};
    }
    entries.resize(kept);
    if (entries.empty()) return false;
  }
  return true;
}

}  // namespace

Mass loss_of(const State& state, const Network& network) {
  const Minor& graph = state.graph;
  Mass loss;
  if (network.has_root()) {
    const Flags is_served = served(graph, network.need, {graph});
    for (Index v = 0; v < graph.size(); ++v) {
      if (!is_served[v]) loss += graph.nodes[v].mass;
    }
  } else {
    loss = outside_the_heaviest_pieces(graph);
  }
  for (const Node& node : graph.nodes) {
    if (node.is_open()) loss = loss - network.spared(node.element);
  }
  return loss;
}

bool does_new_harm(const State& state, const Network& network) {
  return (network.has_root() ? cuts_off_a_new_node : parts_a_new_pair)(state, network);
}

std::vector<Anchor> anchors_of(const Minor& graph) {
  Array<Index> component = pieces_of(graph, [](Index) { return true; });
  std::vector<Anchor> anchors;
  for (Index v = 0; v < graph.size(); ++v) {
    const Index first = component[v];
    component[v] = first == v ? length(anchors) : component[first];
    if (first == v) anchors.emplace_back();
    Anchor& anchor = anchors[component[v]];
    Weight weight = graph.nodes[v].mass.weight;
    if (!graph.nodes[v].is_open() && weight > anchor.weight)
      anchor.node = v, std::swap(anchor.weight, weight);
    anchor.rest += weight;
  }
  return anchors;
}

Weight most_loss(std::span<const Anchor> anchors) {
  Weight sum = 0;
  for (const Anchor& anchor : anchors) sum += anchor.rest;
  return sum;
}

}  // namespace leancut::pools
