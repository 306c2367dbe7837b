#include "failures/search/balanced/balanced_search.hpp"

#include <cmath>
#include <memory>
#include <tuple>

#include "failures/search/balanced/lone_ranges.hpp"
#include "failures/search/balanced/ranks.hpp"

namespace leancut {
namespace {

class BalancedSearch {
 public:
  BalancedSearch(const FailingComponent& component, Outage& best, Monitor& monitor)
      : component_(component), best_(best), monitor_(monitor), ranks_(component, monitor) {
    for (const Index v : ranks_.vertex) lightest_ = std::min(lightest_, component.weight[v]);
  }

  // A poor best would let the search wander among poor failures, so a first round aims high.
  void run(Index count, Weight ceiling) {
    if (count > length(ranks_.vertex)) return;
    const State whole{
        whole_minor(), ranks_.before.back().volume, {{0, length(ranks_.vertex), count}}};
    const Weight aim = ceiling - (ceiling - best_.loss) / 4;
    search(whole, aim - 1, ceiling);
    if (best_.loss < aim - 1) search(whole, best_.loss, aim - 1);
  }

 private:
  static constexpr std::int64_t kProgressSteps = std::int64_t{1} << 40;

  struct State {
    std::shared_ptr<const OpenMinor> minor;
    std::int64_t volume;  // of the minor's open vertices
    std::vector<FailureRange> ranges;
  };
  struct Choice {
    Weight bound;
    Index unevenness, in_first;
  };
  // The failures of range `at` are shared between its two halves.
  struct Split {
    State state;
    Index at, first_end, second_begin;
    std::vector<Choice> choices;  // the most promising last
    std::int64_t steps = 0;       // of progress, for each

    State after(Index in_first) const {
      State next = state;
      const auto [begin, end, failures] = state.ranges[at];
      const FailureRange first{begin, first_end, in_first};
      const FailureRange second{second_begin, end, failures - in_first};
      next.ranges[at] = first.failures ? first : second;
      if (first.failures && second.failures) next.ranges.push_back(second);
      return next;
    }
  };

  // Finds the worst failure if it loses more than `least`.
  void search(const State& whole, Weight least, Weight ceiling) {
    monitor_.begin("searching for an even split", kProgressSteps);
    to_beat_ = least;
    splits_.clear();
    enter(whole, kProgressSteps);
    while (!splits_.empty() && best_.loss < ceiling) {
      Split& split = splits_.back();
      if (split.choices.empty() || split.choices.back().bound <= to_beat_) {
        monitor_.advance(split.steps * length(split.choices));
        splits_.pop_back();
        continue;
      }
      const Choice choice = split.choices.back();
      split.choices.pop_back();
      enter(split.after(choice.in_first), split.steps);
    }
  }

  std::shared_ptr<const OpenMinor> whole_minor() const {
    auto minor = std::make_shared<OpenMinor>();
    Array<Index> node(component_.size());
    const auto add = [&](Index v) {
      node[v] = minor->size();
      minor->weight.push_back(component_.weight[v]);
    };
    std::ranges::for_each(ranks_.vertex, add);
    monitor_.each(component_.size(), [&](Index v) {
      if (!component_.can_fail[v]) add(v);
    });
    minor->edges.reserve(component_.neighbours.items.size() / 2);
    for (const Index v : ranks_.vertex) {
      for (const Index w : component_.neighbours[v]) {
        if (node[v] < node[w]) minor->edges.push_back({node[v], node[w]});
      }
      minor->ranks.push_back(node[v]);
      monitor_.tick(component_.degree(v));
    }
    return minor;
  }

  // With no open range, the bound is the loss.
  void enter(State state, std::int64_t steps) {
    if (!narrow(state)) return monitor_.advance(steps);
    if (std::ranges::any_of(state.ranges, &FailureRange::is_open))
      return split_bulkiest(std::move(state), steps);
    if (const Weight loss = bound(state); loss > to_beat_) best_ = {to_beat_ = loss, failed(state)};
    monitor_.advance(steps);
  }

  // Takes from the lone ranges what cannot beat the best. False if nothing can.
  bool narrow(State& state) {
    const auto contract = [&](std::int64_t volume, std::span<const Index> spared) {
      state.minor = std::make_shared<OpenMinor>(
          SurePieces(*state.minor, state.ranges, monitor_, spared).contracted());
      state.volume = volume;
    };
    std::int64_t volume = open_volume(state);
    if (volume > 0 && 2 * volume <= state.volume) contract(volume, {});
    while (std::ranges::any_of(state.ranges, &FailureRange::is_lone)) {
      const PieceLimit limit{most_at_risk(state) - to_beat_ - 1, lightest_,
                             component_.counts_failed};
      const auto spared = spared_nodes(*state.minor, state.ranges, limit, monitor_);
      if (!spared) return false;
      const std::int64_t before = volume;
      for (const Index node : *spared) volume -= volume_of(state.minor->ranks[node]);
      trim(state, *spared);
      if (4 * volume > 3 * before) break;
      contract(volume, *spared);
      volume = open_volume(state);
    }
    return true;
  }

  // Makes each lone range begin and end with a vertex that is not spared.
  static void trim(State& state, std::span<const Index> spared) {
    const OpenMinor& minor = *state.minor;
    Flags is_spared(minor.ranks.size(), false);
    for (const Index node : spared) is_spared[node] = true;
    for (FailureRange& range : state.ranges) {
      if (!range.is_lone()) continue;
      auto [first, stop] = minor.nodes_of(range);
      while (is_spared[first]) ++first;
      while (is_spared[stop - 1]) --stop;
      range = {minor.ranks[first], minor.ranks[stop - 1] + 1, 1};
    }
  }

  void split_bulkiest(State state, std::int64_t steps) {
    const auto bulk_before = [&](Index rank) { return ranks_.before[rank].bulk; };
    const auto bulk = [&](const FailureRange& r) {
      return r.is_open() ? bulk_before(r.end) - bulk_before(r.begin) : -1;
    };
    const auto at = std::ranges::max_element(state.ranges, {}, bulk) - state.ranges.begin();
    const FailureRange whole = state.ranges[at];
    const auto [first, stop] = state.minor->nodes_of(whole);
    const auto inner = std::span(state.minor->ranks).subspan(first + 1, stop - first - 2);
    const double half = bulk_before(whole.begin) + bulk(whole) / 2;
    const auto beyond = std::ranges::lower_bound(inner, half, {}, bulk_before) - inner.begin();
    const Index* middle = inner.data() + beyond;

    Split split{std::move(state), static_cast<Index>(at), middle[-1] + 1, *middle, {}};
    const Index least = std::max(0, whole.failures - (whole.end - split.second_begin));
    const Index most = std::min(whole.failures, split.first_end - whole.begin);
    for (Index in_first = least; in_first <= most; ++in_first) {
      split.choices.push_back(
          {bound(split.after(in_first)), std::abs(2 * in_first - whole.failures), in_first});
    }
    std::ranges::sort(split.choices, {}, [](const Choice& c) {
      return std::tuple(c.bound, -c.unevenness, c.in_first);
    });
    split.steps = steps / length(split.choices);
    splits_.push_back(std::move(split));
  }

  // What works is a part of some piece, however the failures lie in their ranges.
  Weight bound(const State& state) {
    return most_at_risk(state) - SurePieces(*state.minor, state.ranges, monitor_).heaviest();
  }

  // All that works, or all there is if the failed vertices count.
  Weight most_at_risk(const State& state) const {
    if (component_.counts_failed) return component_.total;
    Weight working = component_.total;
    for (const FailureRange& r : state.ranges) {
      working -= r.is_open() ? r.failures * lightest_
                             : ranks_.before[r.end].weight - ranks_.before[r.begin].weight;
    }
    return working;
  }

  std::int64_t volume_of(Index rank) const {
    return ranks_.before[rank + 1].volume - ranks_.before[rank].volume;
  }

  std::int64_t open_volume(const State& state) const {
    std::int64_t volume = 0;
    for (const FailureRange& range : state.ranges) {
      const auto [first, stop] = state.minor->nodes_of(range);
      for (Index node = first; node < stop && range.is_open(); ++node)
        volume += volume_of(state.minor->ranks[node]);
    }
    return volume;
  }

  Array<Index> failed(const State& state) const {
    Array<Index> vertices;
    for (const FailureRange& r : state.ranges) {
      for (Index rank = r.begin; rank < r.end; ++rank) vertices.push_back(ranks_.vertex[rank]);
    }
    return vertices;
  }

  const FailingComponent& component_;
  Outage& best_;
  Monitor& monitor_;
  const Ranks ranks_;
  Weight lightest_ = component_.total, to_beat_ = 0;
  std::vector<Split> splits_;
};

}  // namespace

void balanced_search(const FailingComponent& component, Index count, Weight ceiling, Outage& best,
                     Monitor& monitor) {
  if (best.loss < ceiling) BalancedSearch(component, best, monitor).run(count, ceiling);
}

}  // namespace leancut
