#include "failures/worst_failure.hpp"

#include <queue>

#include "failures/component_search.hpp"
#include "graph/traversal.hpp"
#include "support/order.hpp"

namespace leancut {
namespace {

// The components that have anything to lose, each as a range of a depth-first order.
class ComponentList {
 public:
  struct Entry {
    Index begin, end, mortals;
    Weight total, heaviest;

    Weight at_risk() const { return total - heaviest; }
  };

  ComponentList(const EdgeList& graph, std::span<const Weight> weight, std::span<const bool> mortal,
                Monitor& monitor)
      : adjacency_(graph, /*with_edges=*/false, monitor),
        weight_(weight),
        mortal_(mortal),
        order_(preorder(adjacency_, 0, monitor)),
        place_(graph.n) {
    monitor.each(graph.n, [&](Index i) { place_[order_[i]] = i; });
    monitor.each(graph.n, [&](Index i) {
      const Index v = order_[i];
      if (std::ranges::none_of(adjacency_.neighbours(v), [&](Index w) { return place_[w] < i; }))
        entries.push_back({i, i, 0, 0, 0});
      Entry& entry = entries.back();
      ++entry.end;
      entry.mortals += mortal[v];
      entry.total += weight[v];
      entry.heaviest = std::max(entry.heaviest, weight[v]);
    });
    std::erase_if(entries, [](const Entry& entry) { return entry.at_risk() == 0; });
    std::ranges::stable_sort(entries, std::greater{}, &Entry::at_risk);
  }

  FailingComponent extract(const Entry& entry, Monitor& monitor) const {
    FailingComponent component;
    component.total = entry.total;
    const Index n = entry.end - entry.begin;
    component.weight.resize(n);
    component.mortal.resize(n);
    auto& [begin, items] = component.neighbours;
    begin.resize(n + 1);
    monitor.each(n, [&](Index i) {
      const Index v = original(entry, i);
      begin[i + 1] = begin[i] + adjacency_.degree(v);
      component.weight[i] = weight_[v];
      component.mortal[i] = mortal_[v];
    });
    items.resize(begin[n]);
    each_in_parallel(n, monitor, [&](Index i) {
      std::ranges::transform(adjacency_.neighbours(original(entry, i)), &items[begin[i]],
                             [&](Index w) { return place_[w] - entry.begin; });
    });
    return component;
  }

  Index original(const Entry& entry, Index v) const { return order_[entry.begin + v]; }

  std::vector<Entry> entries;  // the most at risk first

 private:
  Adjacency adjacency_;
  std::span<const Weight> weight_;
  std::span<const bool> mortal_;
  Array<Index> order_, place_;
};

// Shares j failures among the components, whose losses add up: a knapsack.
class FailureBudget {
 public:
  explicit FailureBudget(Index j) : best_(j + 1, {0, kNone}) {}

  // One component's options: option r takes at most r failures.
  void add(const std::vector<Outage>& options) {
    const Array<Plan> before = best_;
    Weight last = 0;
    for (Index r = 1; r < length(options); ++r) {
      if (options[r].loss <= last) continue;
      last = options[r].loss;
      const Index known = length(parts_);
      for (Index budget = r; budget < length(best_); ++budget) {
        const Plan rest = before[budget - r];
        if (rest.loss + last <= best_[budget].loss) continue;
        best_[budget] = {rest.loss + last, length(parts_)};
        parts_.push_back({failed_.size(), rest.part});
      }
      if (length(parts_) > known) failed_.add(options[r].failed);
    }
  }

  Outage best() const {
    Outage all{best_.back().loss, {}};
    for (Index at = best_.back().part; at != kNone; at = parts_[at].rest) {
      for (const Index v : failed_[parts_[at].failed]) all.failed.push_back(v);
    }
    return all;
  }

 private:
  struct Plan {
    Weight loss;
    Index part;
  };
  struct Part {
    Index failed, rest;
  };

  Array<Plan> best_;  // by budget
  Array<Part> parts_;
  Lists failed_;
};

struct OutOfTime {};

// Passes all on to `monitor`, and throws OutOfTime when the seconds are up.
Monitor with_time_limit(Monitor& monitor, double seconds) {
  using Clock = std::chrono::steady_clock;
  return Monitor([&monitor, seconds, start = Clock::now()](auto stage, auto done, auto total) {
    monitor.begin(stage, total);
    monitor.advance(done);
    monitor.poll();
    if (std::chrono::duration<double>(Clock::now() - start).count() >= seconds) throw OutOfTime{};
  });
}

}  // namespace

WorstFailure worst_failure(const EdgeList& graph, std::span<const Weight> weight,
                           std::span<const bool> mortal, Index j, double seconds,
                           Monitor& monitor) {
  if (graph.m() == 0) return {{}, 0};
  Monitor timed = with_time_limit(monitor, seconds);
  const ComponentList components(graph, weight, mortal, monitor);
  const auto& entries = components.entries;
  FailureBudget found(j), bounds(j);
  // The j largest losses to one failure. A component with no more at risk is never needed.
  std::priority_queue<Weight, std::vector<Weight>, std::greater<>> singles;
  Index done = 0;
  for (bool in_time = true; in_time && done < length(entries); ++done) {
    const auto& entry = entries[done];
    if (length(singles) == j && entry.at_risk() <= singles.top()) {
      done = length(entries);
      break;
    }
    const FailingComponent component = components.extract(entry, monitor);
    const Index most = std::min(j, entry.mortals);
    ComponentSearch search(component, most);
    try {
      search.run(entries.size() == 1 ? most : 1, seconds != kNoTimeLimit, timed);
    } catch (OutOfTime) {
      in_time = false;
    }
    std::vector<Outage> options = search.found(), limits;
    for (Outage& option : options) {
      for (Index& v : option.failed) v = components.original(entry, v);
    }
    for (const Weight bound : search.bounds()) limits.push_back({bound, {}});
    found.add(options);
    bounds.add(limits);
    singles.push(options[1].loss);
    if (length(singles) > j) singles.pop();
  }
  for (Index i = done; i < length(entries) && i - done < j; ++i)
    bounds.add({{}, {entries[i].at_risk(), {}}});
  return {found.best(), bounds.best().loss};
}

}  // namespace leancut
