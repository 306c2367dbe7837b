#include "failures/oracle/damage.hpp"

#include <iterator>

namespace leancut {
namespace {

constexpr Index kAhead = 16;

// Sorts numbers below `bound`, and drops repeats.
void make_rising(Array<Index>& items, Index bound) {
  if (length(items) <= bound / 64) {
    std::ranges::sort(items);
    items.erase(std::unique(items.begin(), items.end()), items.end());
    return;
  }
  Flags is_there(bound, false);
  for (const Index item : items) is_there[item] = true;
  items.push_back(0);
  Index count = 0;
  for (Index item = 0; item < bound; ++item) items[count] = item, count += is_there[item];
  items.resize(count);
}

}  // namespace

Damage::Damage(const Scenario& scenario, const PairIndex& index, Monitor& monitor)
    : index_(index),
      added_(scenario.added),
      vertices_(scenario.vertices.begin(), scenario.vertices.end()) {
  assert(scenario.copies.empty() || scenario.copies.size() == scenario.edges.size());
  assert(scenario.which.empty() || scenario.which.size() == scenario.edges.size());
  make_rising(vertices_, index.n());

  Array<Index> groups(scenario.groups.begin(), scenario.groups.end());
  make_rising(groups, index.groups().size());
  for (const Index group : groups) {
    std::ranges::copy(index.groups()[group], std::back_inserter(grouped_));
  }
  make_rising(grouped_, index.m());

  const Array<Index> order = order_by_ends(index.n(), scenario.edges, monitor);
  named_.reserve(order.size());
  for (auto first = order.begin(), stop = first; first != order.end(); first = stop) {
    if (order.end() - first > kAhead) {
      prefetch(&scenario.edges[first[kAhead]]);
      if (!scenario.copies.empty()) prefetch(&scenario.copies[first[kAhead]]);
    }
    const std::uint64_t key = key_of(scenario.edges[*first]);
    while (stop != order.end() && key_of(scenario.edges[*stop]) == key) ++stop;
    fail_parallel(scenario, {first, stop});
  }
  if (!grouped_.empty()) std::ranges::set_union(named_, grouped_, std::back_inserter(failed_));
  find_pairs();
  monitor.tick(std::ssize(vertices_) + std::ssize(failed_edges()));
}

// The mentions are all places in the scenario of one pair.
void Damage::fail_parallel(const Scenario& scenario, std::span<const Index> mentions) {
  const Edge pair = scenario.edges[mentions[0]];
  const auto [first, stop] = index_.between(pair);
  Weight can_fail = 0;
  bool has_protected = false;
  for (Index e = first; e < stop; ++e) {
    can_fail += index_.copies(e);
    has_protected |= index_.copies(e) == 0;
  }

  Wanted wanted{};
  Array<Index> chosen;
  for (const Index i : mentions) {
    if (const Index which = scenario.which.empty() ? kNone : scenario.which[i]; which == kNone) {
      Weight& sum = wanted[scenario.edges[i].u > scenario.edges[i].v];
      sum = std::min(sum + (scenario.copies.empty() ? 1 : scenario.copies[i]), kMostWeight);
    } else if (which >= stop - first) {
      throw TooFewCopies{pair, which + Weight{1}, can_fail, has_protected};
    } else if (index_.copies(first + which) == 0) {
      throw TooFewCopies{pair, 1, 0, true};
    } else {
      chosen.push_back(first + which);
    }
  }
  if (chosen.size() > 1) make_rising(chosen, stop);

  const Weight named = wanted[0] + wanted[1] + length(chosen);
  if (named > can_fail) throw TooFewCopies{pair, named, can_fail, has_protected};
  if (named < can_fail) {
    choose(first, stop, wanted, chosen);
    named_.insert(named_.end(), chosen.begin(), chosen.end());
    return;
  }
  for (Index e = first; e < stop; ++e) {
    if (index_.copies(e) > 0) named_.push_back(e);
  }
}

// Adds to the chosen edges. A pair takes a two-way edge before one that leads from its first end,
// and one that works before one in a failed group. Only last does it go against an arrow. Two-way
// edges go first to pairs in their own order, so that a list of the graph's edges gets those back.
void Damage::choose(Index first, Index stop, Wanted wanted, Array<Index>& chosen) const {
  struct Round {
    bool is_grouped, is_one_way, is_reversed;
  };
  constexpr Round kRounds[] = {{0, 0, 0}, {0, 0, 1}, {0, 1, 0}, {1, 0, 0},
                               {1, 0, 1}, {1, 1, 0}, {0, 1, 1}, {1, 1, 1}};
  Flags is_chosen(stop - first, false);
  for (const Index e : chosen) is_chosen[e - first] = true;
  for (const Round round : kRounds) {
    for (Index e = first; e < stop && wanted != Wanted{}; ++e) {
      Weight& left = wanted[(index_.ends(e).u > index_.ends(e).v) != round.is_reversed];
      const Weight copies = index_.copies(e);
      if (is_chosen[e - first] || copies == 0 || copies > left) continue;
      if (index_.is_one_way(e) != round.is_one_way) continue;
      if (std::ranges::binary_search(grouped_, e) != round.is_grouped) continue;
      is_chosen[e - first] = true;
      left -= copies;
    }
  }
  chosen.clear();
  for (Index e = first; e < stop; ++e) {
    if (is_chosen[e - first]) chosen.push_back(e);
  }
}

void Damage::find_pairs() {
  pairs_.reserve(failed_edges().size());
  Index unbroken = kNone;  // the last of some failed edges that are the first of their pair
  for (const Index e : failed_edges()) {
    if (index_.repeats(e) && unbroken != e - 1) continue;
    unbroken = e;
    if (!index_.repeats(e + 1)) pairs_.push_back(index_.ends(e));
  }
}

}  // namespace leancut
