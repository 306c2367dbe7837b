#include "failures/pools/worst_of_pools.hpp"

#include "failures/pools/contraction.hpp"
#include "failures/pools/harmless.hpp"
#include "failures/pools/outcome.hpp"
#include "failures/pools/singles.hpp"
#include "failures/pools/split.hpp"
#include "failures/search/time_limit.hpp"
#include "support/disjoint_sets.hpp"

namespace leancut::pools {
namespace {

// The pools, in sets whose losses add up since they meet only in nodes that are always kept. Those
// with the most failures come last.
std::vector<std::vector<Index>> independent_sets(const State& state,
                                                 std::span<const Anchor> anchors,
                                                 const Network& network) {
  const Minor& graph = state.graph;
  Flags is_kept(graph.size(), false);
  for (const Anchor& anchor : anchors) {
    if (anchor.weight > anchor.rest) is_kept[anchor.node] = true;
  }
  const Array<Index> piece = pieces_of(graph, [&](Index v) { return !is_kept[v]; });
  DisjointSets sets(length(state.pools));
  Array<Index> pool_in(graph.size(), kNone);  // by piece
  Index with_sources = kNone;
  const auto meet = [&](Index& met, Index pool) {
    sets.join(met == kNone ? met = pool : met, pool);
  };
  for (Index v = 0; v < graph.size(); ++v) {
    const Node& node = graph.nodes[v];
    if (!node.is_open()) continue;
    meet(pool_in[piece[v]], node.pool);
    if (network.team_of(node.element) != kNone) meet(with_sources, node.pool);
  }
  std::vector<std::vector<Index>> found(state.pools.size());
  for (Index p = 0; p < length(state.pools); ++p) found[sets.find(p)].push_back(p);
  std::erase_if(found, [](const auto& set) { return set.empty(); });
  std::ranges::stable_sort(found, {}, [&](const auto& set) {
    return length(set) > 1 || state.pools[set[0]].failures > 1;
  });
  return found;
}

Assignment only(const State& state, std::span<const Index> pools) {
  Assignment part = state.assignment();
  std::vector<Index> renamed(state.pools.size(), kNone);
  part.pools.clear();
  for (const Index p : pools) renamed[p] = length(part.pools), part.pools.push_back(state.pools[p]);
  for (Index& pool : part.pool_of) pool = pool == kNone ? kNone : renamed[pool];
  return part;
}

// It passes over failures with an element that adds nothing, so smaller ones must be solved first.
class WorstSearch {
 public:
  WorstSearch(const Network& network, Monitor& monitor) : network_(network) {
    const auto found = [&](Index element, Mass loss) {
      if (element >= length(alone_)) alone_.resize(element + 1, 0);
      alone_[element] = loss.weight;
    };
    Singles(network, found, monitor);
  }

  // Replaces `worst` by a worse failure of the assignment, if there is one.
  void improve(const Minor& graph, Assignment assignment, Worst& worst, Monitor& monitor) const {
    if (assignment.pools.size() == 1 && assignment.pools[0].failures == 1)
      return improve_by_one(graph, assignment.pool_of, worst);
    if (!close_harmless(graph, assignment, network_, /*keep_counted=*/true, monitor)) return;
    const std::optional<State> state = state_of(graph, assignment, network_, monitor);
    if (!state) return;
    const std::vector<Anchor> anchors = anchors_of(state->graph);
    if (most_loss(anchors) <= worst.loss) return;

    const Index pool = state->pool_to_split(network_);
    if (pool == kNone) {
      Worst all{loss_of(*state, network_).weight, state->elements()};
      if (all.loss > worst.loss && !network_.takes_a_team(all.elements)) worst = std::move(all);
    } else if (const auto sets = independent_sets(*state, anchors, network_); sets.size() > 1) {
      improve_by_sum(*state, sets, worst, monitor);
    } else {
      const Split split(*state, pool, network_, monitor);
      for (const Index share : split.shares())
        improve(state->graph, split.with_share(share), worst, monitor);
    }
  }

 private:
  void improve_by_one(const Minor& graph, std::span<const Index> pool_of, Worst& worst) const {
    for (Index v = 0; v < graph.size(); ++v) {
      const Index element = graph.nodes[v].element;
      if (pool_of[v] != kNone && element < length(alone_) && alone_[element] > worst.loss)
        worst = {alone_[element], Array<Index>(1, element)};
    }
  }

  void improve_by_sum(const State& state, std::span<const std::vector<Index>> sets, Worst& worst,
                      Monitor& monitor) const {
    Worst sum;
    for (const std::vector<Index>& set : sets) {
      Worst part{&set == &sets.back() ? std::max<Weight>(0, worst.loss - sum.loss) : 0, {}};
      improve(state.graph, only(state, set), part, monitor);
      if (part.elements.empty()) return;
      sum.loss += part.loss;
      sum.elements.insert(sum.elements.end(), part.elements.begin(), part.elements.end());
    }
    worst = std::move(sum);
  }

  const Network& network_;
  Array<Weight> alone_;  // by element, as far as any loses something
};

}  // namespace

std::pair<Worst, Weight> worst_of_pools(const Network& network, Index j, double seconds,
                                        Monitor& monitor) {
  const MemoryReuse reuse;
  Monitor timed = with_time_limit(monitor, seconds);
  const Assignment everything = all_failures(network, 1, 1);
  const Weight most = most_loss(
      anchors_of(contracted(network.graph, everything.pool_of, network.need, {}, monitor).graph));
  const WorstSearch search(network, monitor);
  Worst worst;
  try {
    monitor.begin("searching failures", j);
    for (Index size = 1; size <= j && worst.loss < most; ++size, monitor.advance(1)) {
      for (Index groups = 0; groups <= size; ++groups)
        search.improve(network.graph, all_failures(network, groups, size - groups), worst, timed);
    }
  } catch (OutOfTime) {
    return {worst, most};
  }
  return {worst, worst.loss};
}

}  // namespace leancut::pools
