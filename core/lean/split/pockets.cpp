#include "lean/split/pockets.hpp"

#include "flow/vertex_disjoint/fan_flow.hpp"
#include "graph/worklist.hpp"
#include "lean/split/splits.hpp"

namespace leancut {
namespace {

// A pocket and its separator become sinks. So later flows end there, and later pockets keep clear.
class PocketSearch {
 public:
  PocketSearch(const Adjacency& graph, Index k, Monitor& monitor)
      : graph_(graph),
        k_(std::min(k, Centre::kLongestSeparator + 1)),
        flow_(graph, monitor),
        test_(graph, monitor),
        is_inside_(graph.size(), false),
        is_rejected_(graph.size(), false) {}

  Sides run() && {
    constexpr Index kSeeds = 3;
    const Index n = graph_.size();
    Worklist spread;
    for (Index i = 0; i < kSeeds; ++i) {
      for (const Index v : graph_.neighbours(spread.draw(n))) flow_.add_sink(v);
    }
    for (Index v = 0; v < n && rejected_ <= 2 * std::int64_t{n}; ++v) {
      if (graph_.degree(v) < k_ || flow_.is_sink(v) || is_rejected_[v]) continue;
      const bool is_shut_in = flow_.route(v, k_) < k_;
      if (is_shut_in) enclose();
      flow_.add_sink(v);
      if (is_shut_in) is_pocket() ? take() : reject(v);
    }
    return std::move(pockets_);
  }

 private:
  void enclose() {
    inside_.clear(), separator_.clear();
    flow_.enclose(inside_);
    volume_ = 0;
    for (const Index v : inside_) {
      volume_ += graph_.degree(v);
      for (const Index w : graph_.neighbours(v)) {
        if (!flow_.is_enclosed(w) && flow_.holder(w) == v) separator_.push_back(w);
      }
    }
    for (const Index v : inside_) flow_.reopen(v);
  }

  bool is_pocket() {
    constexpr std::int64_t kScans = 256;
    if (length(inside_) > graph_.size() / 4) return false;
    for (const Index v : inside_) is_inside_[v] = true;
    const bool is_lean =
        test_.is_lean(separator_, edges_among(graph_, separator_), &is_inside_, kScans * volume_);
    for (const Index v : inside_) is_inside_[v] = false;
    return is_lean;
  }

  void take() {
    pockets_.insides.add(inside_), pockets_.separators.add(separator_);
    for (const Index v : inside_) flow_.add_sink(v);
    for (const Index v : separator_) flow_.add_sink(v);
  }

  // Sinks that are shut in themselves would make all else one side, so a large one gets its own.
  void reject(Index source) {
    rejected_ += length(inside_);
    if (length(inside_) > graph_.size() / 4) {
      for (const Index v : graph_.neighbours(source)) flow_.add_sink(v);
      return;
    }
    flow_.remove_sink(source);
    for (const Index v : inside_) is_rejected_[v] = true;
  }

  const Adjacency& graph_;
  const Index k_;
  FanFlow flow_;
  LeanTest test_;
  Flags is_inside_, is_rejected_;
  Array<Index> inside_, separator_;
  std::int64_t volume_ = 0, rejected_ = 0;  // arcs of the side in hand; vertices of all rejected
  Sides pockets_;
};

}  // namespace

Sides find_pockets(const Adjacency& graph, Index k, Monitor& monitor) {
  return PocketSearch(graph, k, monitor).run();
}

Sides lean_in_both(const Piece& whole, const Sides& pockets, const Centre& centre,
                   Monitor& monitor) {
  Array<Index> weights(pockets.size());
  for (Index i = 0; i < pockets.size(); ++i) weights[i] = length(pockets.insides[i]);
  const Flags passes = lean_in_centre(whole, centre, weights, monitor);
  Sides passed;
  for (Index i = 0; i < pockets.size(); ++i) {
    if (!passes[i]) continue;
    passed.insides.add(pockets.insides[i]);
    passed.separators.add(pockets.separators[i]);
  }
  return passed;
}

}  // namespace leancut
