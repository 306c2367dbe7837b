#include "failures/pools/singles.hpp"

#include "failures/pools/dominators.hpp"
#include "failures/pools/outcome.hpp"
#include "failures/pools/split.hpp"
#include "graph/low_points.hpp"

namespace leancut::pools {
namespace {

void each_group(const Minor& graph, const Assignment& groups, const Network& network,
                const Singles::Found& found, Monitor& monitor) {
  const std::optional<State> state = state_of(graph, groups, network, monitor);
  if (!state) return;
  if (state->sizes(network)[0] == 1) {
    if (const Mass loss = loss_of(*state, network); loss.weight) found(state->elements()[0], loss);
    return;
  }
  const Split split(*state, 0, network, monitor);
  for (const Index share : split.shares())
    each_group(state->graph, split.with_share(share), network, found, monitor);
}

void add_piece(std::array<Mass, 2>& heaviest, Mass piece) {
  if (piece > heaviest[0]) std::swap(piece, heaviest[0]);
  heaviest[1] = std::max(heaviest[1], piece);
}

}  // namespace

Singles::Singles(const Network& network, const Found& found, Monitor& monitor) : network_(network) {
  const Minor& graph = network.graph;
  const Found report = [&](Index element, Mass down) {
    if (element == kNone || network.is_group(element)) return;
    if (const Mass loss = down - network.spared(element); loss.weight) found(element, loss);
  };
  if (graph.has_arrows()) {
    const std::vector<Mass> masses = dependent_masses(graph, network.need, monitor);
    monitor.each(graph.size(), [&](Index v) { report(graph.nodes[v].element, masses[v]); });
  } else {
    by_low_points(report, monitor);
  }
  if (std::ranges::any_of(graph.nodes, [&](const Node& n) { return network.is_group(n.element); }))
    each_group(graph, all_failures(network, 1, 0), network, found, monitor);
}

void Singles::by_low_points(const Found& found, Monitor& monitor) {
  const Minor& graph = network_.graph;
  LowPoints forest(graph.size());
  for (Index v = 0; v < graph.size(); ++v)
    forest.search(v, [&](Index w) { return graph.neighbours(w); }, monitor);
  const auto tree = forest.nodes();

  struct Below {
    Mass all, hanging;  // both with the node itself
    std::array<Mass, 2> heaviest;
  };
  std::vector<Below> below(tree.size());
  for (Index at = length(tree) - 1; at >= 0; --at) {
    Below& own = below[at];
    const Mass mass = graph.nodes[tree[at].vertex].mass;
    own.all += mass, own.hanging += mass;
    if (tree[at].parent == kNone) continue;
    Below& above = below[tree[at].parent];
    above.all += own.all;
    if (tree[at].hangs_on_parent()) above.hanging += own.all, add_piece(above.heaviest, own.all);
  }
  Mass total;
  monitor.each(length(tree), [&](Index at) {
    Below& own = below[at];
    if (tree[at].parent == kNone) total = own.all;
    add_piece(own.heaviest, total - own.hanging);
    const Index element = graph.nodes[tree[at].vertex].element;
    found(element, total - own.heaviest[0]);
    if (network_.has_root() || !network_.is_vertex(element) || own.heaviest[1] == Mass{}) return;
    heaviest_pieces_.resize(network_.first_group - network_.first_vertex);
    heaviest_pieces_[element - network_.first_vertex] = own.heaviest;
  });
}

Mass Singles::heaviest_behind(const Node& node, Mass total) const {
  if (node.mass.count <= 1 || heaviest_pieces_.empty() || !network_.is_vertex(node.element))
    return {};
  const auto& heaviest = heaviest_pieces_[node.element - network_.first_vertex];
  return heaviest[heaviest[0] == total - node.mass];
}

}  // namespace leancut::pools
