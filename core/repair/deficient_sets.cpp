#include "repair/deficient_sets.hpp"

#include "flow/augmenting/local_flow.hpp"
#include "flow/augmenting/scattered_order.hpp"

namespace leancut {
namespace {

// Edge m + v joins v to a new vertex n, and carries its new ends.
EdgeBuffer with_apex(const EdgeList& graph) {
  EdgeBuffer extended(graph.n + 1, /*has_weights=*/true);
  extended.reserve(graph.edges.size() + graph.n);
  for (Index e = 0; e < graph.m(); ++e)
    extended.add(graph.edges[e].u, graph.edges[e].v, graph.weight(e));
  for (Index v = 0; v < graph.n; ++v) extended.add(v, graph.n, 0);
  return extended;
}

// All wanted vertices start as sinks, as if they had any number of new ends. One after another
// keeps only as many as its flow to the sinks and the apex lacks. The side that shows this is
// tight, and is contracted.
class DeficiencySweep {
 public:
  DeficiencySweep(const EdgeList& graph, Weight k, Monitor& monitor)
      : n_(graph.n),
        k_(k),
        monitor_(monitor),
        network_(with_apex(graph).view(), monitor),
        flow_(network_, monitor),
        ends_(n_ + 1, 0),
        holder_(n_ + 1, kNone) {}

  DeficientSets run(std::span<const std::uint8_t> is_wanted) && {
    Array<Index> order = scattered_order(network_, n_, monitor_);
    std::erase_if(order, [&](Index v) { return !is_wanted[v]; });
    for (const Index v : order) flow_.add_sink(v);
    flow_.add_sink(n_);
    monitor_.begin("finding where edges lack", length(order));
    for (Index i = length(order) - 1; i > 0; --i, monitor_.advance(1)) {
      if (place_ends(order[i])) contract();
    }
    if (place_root_ends(order[0])) contract();

    for (Index v = length(holder_) - 1; v >= 0; --v) {
      holder_[v] = holder_[v] != kNone ? holder_[holder_[v]] : ends_[v] > 0 ? v : kNone;
    }
    ends_.resize(n_), holder_.resize(n_);
    return {std::move(ends_), std::move(holder_)};
  }

 private:
  // Whether v needed any. If so, its side is left in side_.
  bool place_ends(Index v) {
    flow_.remove_sink(v);
    const bool is_deficient = flow_.route_fully(v, k_) != LocalFlow<PathSearch>::Outcome::kRouted;
    if (is_deficient) {
      side_.assign(flow_.side().begin(), flow_.side().end());
      flow_.list_boundary(boundary_);
    }
    flow_.undo();
    if (!is_deficient) return false;
    Weight deficiency = k_;
    for (const Index arc : boundary_) deficiency -= network_[arc].residual;
    Arc& to_apex = network_[network_.arcs_at(v).back()];
    to_apex.residual = network_[to_apex.twin].residual = ends_[v] += deficiency;
    total_ += deficiency;
    return true;
  }

  // The whole graph is no side. Any other with too small a cut leaves out some tight set.
  bool place_root_ends(Index root) {
    if (total_ >= k_) return place_ends(root);
    bool is_deficient = false;
    for (Index v = 0; v < length(holder_); ++v) {
      if (v == root || holder_[v] != kNone || ends_[v] == 0) continue;
      flow_.add_sink(v);
      is_deficient |= place_ends(root);
      flow_.remove_sink(v);
    }
    return is_deficient;
  }

  void contract() {
    if (side_.size() == 1) return;
    std::erase_if(boundary_, [&](Index arc) { return network_[arc].residual == 0; });
    const Index stand_in = network_.detach(boundary_);
    flow_.grow();
    holder_.resize(network_.size(), kNone), ends_.resize(network_.size(), 0);
    for (const Index v : side_) holder_[v] = stand_in, ends_[stand_in] += ends_[v];
  }

  const Index n_;
  const Weight k_;
  Monitor& monitor_;
  DetachableNetwork network_;
  LocalFlow<PathSearch> flow_;
  Array<Weight> ends_;   // by vertex or stand-in, like the next
  Array<Index> holder_;  // the stand-in that took it in
  Array<Index> side_, boundary_;
  Weight total_ = 0;
};

}  // namespace

DeficientSets deficient_sets(const EdgeList& graph, std::span<const std::uint8_t> is_wanted,
                             Weight k, Monitor& monitor) {
  assert(graph.is_valid() && k > 0);
  return DeficiencySweep(graph, k, monitor).run(is_wanted);
}

}  // namespace leancut
