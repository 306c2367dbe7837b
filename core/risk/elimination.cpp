#include "risk/elimination.hpp"

#include <queue>

#include "support/flat_map.hpp"

namespace leancut::risk {
namespace {

// The variables that are left, and which of them share a factor.
class Sharing {
 public:
  Sharing(Index variables, const Lists& scopes)
      : pairs_(scopes.items.size()), last_(variables, kNone), degree_(variables, 0) {
    entries_.reserve(2 * scopes.items.size());
    for (Index i = 0; i < scopes.size(); ++i) link_all(scopes[i]);
  }

  Index degree(Index v) const { return degree_[v]; }
  bool is_left(Index v) const { return degree_[v] != kNone; }

  // Valid until the next call.
  std::span<const Index> neighbours(Index v) {
    around_.clear();
    for (Index* at = &last_[v]; *at != kNone;) {
      Entry& entry = entries_[*at];
      if (is_left(entry.neighbour)) {
        around_.push_back(entry.neighbour), at = &entry.earlier;
      } else {
        *at = entry.earlier;
      }
    }
    return around_;
  }

  Index missing_links(Index v) {
    Index missing = 0;
    each_pair(neighbours(v), [&](Index a, Index b) { missing += !pairs_.find(edge_key(a, b)); });
    return missing;
  }

  void eliminate(Index v, std::span<const Index> around) {
    degree_[v] = kNone;
    for (const Index w : around) --degree_[w];
    link_all(around);
  }

 private:
  struct Entry {
    Index neighbour, earlier;
  };

  template <class Visit>
  static void each_pair(std::span<const Index> some, Visit visit) {
    for (Index i = 1; i < length(some); ++i) {
      for (Index k = 0; k < i; ++k) visit(some[k], some[i]);
    }
  }

  void link_all(std::span<const Index> some) {
    each_pair(some, [&](Index a, Index b) {
      if (std::exchange(pairs_.at(edge_key(a, b), false), true)) return;
      for (const auto& [from, to] : {std::pair(a, b), std::pair(b, a)}) {
        entries_.push_back({to, std::exchange(last_[from], length(entries_))});
        ++degree_[from];
      }
    });
  }

  FlatMap<bool> pairs_;
  Array<Entry> entries_;
  Array<Index> last_, degree_, around_;
};

}  // namespace

Elimination::Elimination(const Net& net, const Odds& odds, Index width, double most_cost,
                         std::uint64_t seed, Monitor& monitor) {
  find_scopes(net, odds);
  step_.assign(elements_.size(), length(elements_));
  Sharing graph(variables(), scopes_);

  // Leaves go first, so that none is mistaken for a link of a chain. The heap is for the others.
  using Candidate = std::pair<std::uint64_t, Index>;
  std::priority_queue<Candidate, std::vector<Candidate>, std::greater<>> heap;
  Array<Index> by_degree[3], waiting;
  Flags is_waiting(variables(), false);
  const auto consider = [&](Index v) {
    if (graph.degree(v) <= 2) {
      by_degree[graph.degree(v)].push_back(v);
    } else if (graph.degree(v) <= width && !std::exchange(is_waiting[v], true)) {
      waiting.push_back(v);
    }
  };
  const auto priority = [&](Index v) {
    monitor.tick(graph.degree(v) * graph.degree(v));
    return std::uint64_t(2 * graph.missing_links(v) + graph.degree(v)) << 32 |
           scramble(seed << 32 | v) >> 32;
  };
  const auto is_allowed = [&](Index v) { return graph.is_left(v) && graph.degree(v) <= width; };
  const auto next = [&]() -> Index {
    for (Array<Index>& easy : by_degree) {
      for (; !easy.empty(); easy.pop_back()) {
        if (graph.is_left(easy.back()) && graph.degree(easy.back()) <= 2) return easy.back();
      }
    }
    for (; !waiting.empty(); waiting.pop_back()) {
      const Index v = waiting.back();
      if (is_waiting[v] = false; is_allowed(v)) heap.emplace(priority(v), v);
    }
    for (; !heap.empty(); heap.pop()) {
      const auto [known, v] = heap.top();
      if (is_allowed(v) && priority(v) <= known) return v;
    }
    return kNone;
  };

  for (Index v = variables() - 1; v > 0; --v) consider(v);
  for (Index v; cost_ <= most_cost && (v = next()) != kNone; monitor.tick(8)) {
    cost_ += static_cast<double>(std::int64_t{1} << 2 * graph.degree(v));
    step_[v] = length(order);
    order.push_back(v);
    neighbours.add(graph.neighbours(v));
    graph.eliminate(v, neighbours[step_[v]]);
    for (const Index w : neighbours[step_[v]]) consider(w);
  }
}

void Elimination::find_scopes(const Net& net, const Odds& odds) {
  elements_.reserve(net.size());
  for (const Site& site : net.sites) elements_.push_back(site.element);
  FlatMap<Index> variable_of_group(0);
  scopes_.begin.reserve(net.lines.size() + 1), scopes_.items.reserve(2 * net.lines.size());
  for (const Line& line : net.lines) {
    for (const Index end : {line.u, line.v}) {
      if (end != 0) scopes_.items.push_back(end);
    }
    for (const Index group : odds.rules().groups(line)) {
      if (!odds.is_open(group) || line.u == line.v) continue;
      scopes_.items.push_back(variable_of_group.at(group, length(elements_)));
      if (scopes_.items.back() == length(elements_)) elements_.push_back(group);
    }
    scopes_.close();
  }
}

Index Elimination::first_of(std::span<const Index> some) const {
  return some.empty() ? kNone : std::ranges::min(some, {}, [&](Index v) { return step_[v]; });
}

Array<Index> Elimination::wide_elements(const Net& net, const Odds& odds, Index width) const {
  Flags is_wide(variables(), true);
  for (Index step = length(order) - 1; step >= 0; --step) {
    const auto around = neighbours[step];
    is_wide[order[step]] =
        length(around) > width || (length(around) > 1 && is_wide[first_of(around)]);
  }
  Net wide;
  for (Index v = 1; v < net.size(); ++v) {
    if (is_wide[v]) wide.sites.push_back(net.sites[v]);
  }
  for (Index i = 0; i < length(net.lines); ++i) {
    if (!scope(i).empty() && is_wide[first_of(scope(i))]) wide.lines.push_back(net.lines[i]);
  }
  return odds.open_elements(wide);
}

Elimination best_elimination(const Net& net, const Odds& odds, Index width, double most_cost,
                             Monitor& monitor) {
  constexpr Index kMostTries = 200;
  constexpr double kCostOfOrdering = 400;  // a variable
  Elimination best(net, odds, width, most_cost, 0, monitor);
  const Index tries = std::min(kMostTries, 200'000 / best.variables());
  for (Index seed = 1; seed < tries; ++seed) {
    if (best.is_complete() ? best.cost() < kCostOfOrdering * seed * best.variables() : seed > 4)
      break;
    Elimination other(net, odds, width, most_cost, seed, monitor);
    if (other.is_complete() && (!best.is_complete() || other.cost() < best.cost()))
      best = std::move(other);
  }
  if (!best.is_complete()) throw TooWide{};
  return best;
}

}  // namespace leancut::risk
