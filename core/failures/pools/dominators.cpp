#include "failures/pools/dominators.hpp"

#include <numeric>

namespace leancut::pools {
namespace {

// Lengauer and Tarjan's, with path compression alone. Nodes go by their places in a search.
class Dominators {
 public:
  Dominators(const Minor& graph, bool backward, Monitor& monitor) : place_(graph.size(), kNone) {
    search(graph, backward, monitor);
    const Index n = length(order);
    semi_.resize(n), ancestor_.assign(n, kNone), dominator.assign(n, 0);
    std::iota(semi_.begin(), semi_.end(), 0);
    best_ = semi_;
    Array<Index> bucket(n, kNone), next(n);
    for (Index w = n - 1; w > 0; --w) {
      for (const Index v : backward ? graph.heads(order[w]) : graph.tails(order[w])) {
        if (place_[v] != kNone) semi_[w] = std::min(semi_[w], semi_[least_above(place_[v])]);
      }
      next[w] = std::exchange(bucket[semi_[w]], w);
      const Index parent = ancestor_[w] = parent_[w];
      for (Index v = std::exchange(bucket[parent], kNone); v != kNone; v = next[v]) {
        const Index u = least_above(v);
        dominator[v] = semi_[u] < semi_[v] ? u : parent;
      }
      monitor.tick(8);
    }
    for (Index w = 1; w < n; ++w) {
      if (dominator[w] != semi_[w]) dominator[w] = dominator[dominator[w]];
    }
  }

  Array<Index> order;      // by place, the node
  Array<Index> dominator;  // by place, an earlier one

 private:
  void search(const Minor& graph, bool backward, Monitor& monitor) {
    for (Array<std::pair<Index, Index>> stack(1, {0, kNone}); !stack.empty(); monitor.tick(1)) {
      const auto [v, parent] = stack.back();
      stack.pop_back();
      if (place_[v] != kNone) continue;
      place_[v] = length(order);
      order.push_back(v), parent_.push_back(parent);
      for (const Index w : backward ? graph.tails(v) : graph.heads(v)) {
        if (place_[w] == kNone) stack.emplace_back(w, place_[v]);
      }
    }
  }

  // Of the linked path above v, without its top: the place with the least semidominator.
  Index least_above(Index v) {
    if (ancestor_[v] == kNone) return v;
    for (Index u = v; ancestor_[ancestor_[u]] != kNone; u = ancestor_[u]) path_.push_back(u);
    for (; !path_.empty(); path_.pop_back()) {
      const Index u = path_.back(), above = ancestor_[u];
      if (semi_[best_[above]] < semi_[best_[u]]) best_[u] = best_[above];
      ancestor_[u] = ancestor_[above];
    }
    return best_[v];
  }

  Array<Index> place_, parent_, semi_, ancestor_, best_, path_;
};

// By node. What it dominates is a run in a preorder of the tree.
struct Subtree {
  Index begin = 0, size = 0;
  Mass mass;
};

std::vector<Subtree> dominated(const Minor& graph, bool backward, Monitor& monitor) {
  const Dominators tree(graph, backward, monitor);
  std::vector<Subtree> subtrees(graph.size());
  for (Index at = length(tree.order) - 1; at >= 0; --at) {
    Subtree& own = subtrees[tree.order[at]];
    own.mass += graph.nodes[tree.order[at]].mass, ++own.size;
    if (at == 0) break;
    Subtree& above = subtrees[tree.order[tree.dominator[at]]];
    own.begin = above.size + 1;  // from the start of that one's run, for now
    above.mass += own.mass, above.size += own.size;
  }
  for (Index at = 1; at < length(tree.order); ++at)
    subtrees[tree.order[at]].begin += subtrees[tree.order[tree.dominator[at]]].begin;
  return subtrees;
}

// Fenwick's tree.
class RunningMasses {
 public:
  explicit RunningMasses(Index n) : sums_(n + 1) {}

  void add(Index at, Mass mass) {
    for (++at; at < length(sums_); at += at & -at) sums_[at] += mass;
  }

  Mass within(const Subtree& run) const { return below(run.begin + run.size) - below(run.begin); }

 private:
  Mass below(Index stop) const {
    Mass sum;
    for (; stop > 0; stop &= stop - 1) sum += sums_[stop];
    return sum;
  }

  std::vector<Mass> sums_;
};

}  // namespace

std::vector<Mass> dependent_masses(const Minor& graph, Need need, Monitor& monitor) {
  const std::vector<Subtree> from = dominated(graph, false, monitor);
  std::vector<Mass> masses(graph.size());
  std::ranges::transform(from, masses.begin(), &Subtree::mass);
  if (need == Need::kPathFromRoot) return masses;

  // A walk through the first tree takes off what a node dominates in both.
  const std::vector<Subtree> to = dominated(graph, true, monitor);
  Array<Index> preorder(from[0].size), above;
  for (Index v = 0; v < graph.size(); ++v) {
    if (from[v].size) preorder[from[v].begin] = v;
  }
  RunningMasses met(from[0].size);
  monitor.each(length(preorder), [&](Index at) {
    const Index v = preorder[at];
    masses[v] += met.within(to[v]);
    met.add(to[v].begin, graph.nodes[v].mass);
    for (above.push_back(v); !above.empty(); above.pop_back()) {
      const Index u = above.back();
      if (from[u].begin + from[u].size > at + 1) break;
      masses[u] += to[u].mass - met.within(to[u]);
    }
  });
  return masses;
}

}  // namespace leancut::pools
