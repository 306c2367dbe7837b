#include "flow/push_relabel/preflow.hpp"

#include <algorithm>

namespace leancut {

Preflow::Preflow(DetachableNetwork& network, Monitor& monitor)
    : network_(network), monitor_(monitor), labels_(network, vertices_, monitor) {
  vertices_.reserve(4 * static_cast<std::size_t>(network.size()));
  monitor.each(network.size(),
               [&](Index v) { vertices_.push_back({.degree = network.degree(v)}); });
  monitor.each(network.size(), [&](Index v) { price_hub(v); });
}

void Preflow::begin_piece(std::span<const Index> members) {
  labels_.begin_piece(members);
  for (const Index v : members) vertices_[v].outlet = vertices_[v].excess = 0;
}

void Preflow::add_sink(Index v) {
  labels_.add_sink(v);
  for (const Index arc : network_.arcs_at(v)) {
    const auto [head, _, weight] = network_[arc];
    if (is_sink(head)) continue;
    vertices_[head].outlet += weight;
    vertices_[head].excess -= weight;
    labels_.add_outlet(head);
  }
  monitor_.tick(network_.arc_count(v));
}

void Preflow::grow() {
  for (Index v = length(vertices_); v < network_.size(); ++v) {
    Vertex vertex;
    for (const Index arc : network_.arcs_at(v)) {
      const auto [head, _, weight] = network_[arc];
      vertex.degree += weight;
      vertex.outlet += is_sink(head) ? weight : 0;
    }
    vertex.clear();
    vertices_.push_back(vertex);
    labels_.add_vertex();
    price_hub(v);
  }
}

// A hub of light edges is near to everything, but carries little and is slow to scan. Its toll
// keeps flows that can do without it away.
void Preflow::price_hub(Index v) {
  const Index arcs = network_.arc_count(v);
  if (arcs < 32) return;
  Index lead = 0;  // of the light edges, in a sample
  for (Index i = 0; i < arcs; i += arcs / 32) {
    const auto [head, _, weight] = network_[network_.arcs_at(v).front() + i];
    const Index other = FoldingNetwork::nearest(head);
    lead += weight < vertices_[other].degree / 16 / network_.arc_count(other) ? 1 : -1;
  }
  labels_.set_toll(v, lead > 0 ? arcs / 16 : 1);
}

auto Preflow::route(Index source, Weight demand) -> Outcome {
  assert(!is_sink(source) && 0 < demand && demand <= vertices_[source].degree);
  if (vertices_[source].outlet >= demand) return Outcome::kRouted;
  const bool is_enclosed = absorb_neighbours(source, demand);
  if (is_enclosed || flooded_.empty()) {
    empty_arcs();
    return is_enclosed ? leave(Outcome::kEnclosed) : Outcome::kRouted;
  }
  labels_.spread_new_sinks();
  release(source, demand);
  drain(demand);
  if (trapped_.empty()) {
    take_back(source);
    return Outcome::kRouted;
  }
  const bool is_finished = active_.empty() && parked_.empty();
  find_side(source, demand);
  take_back(source);
  return leave(is_finished ? Outcome::kBlocked : Outcome::kEnclosed);
}

// The side leaves the piece, so its labels are of no more use.
auto Preflow::leave(Outcome outcome) -> Outcome {
  for (const Index v : side()) labels_.remove(v);
  return outcome;
}

// Most sides need no flow. Grows a set from the source by vertices that have more than half of
// their weight in it. Each makes the cut smaller, also when it joins any larger set, so a proper
// subset with the source has a larger cut. It fills the arcs of the set, which is also how a flow
// begins: most of those need no more, as the neighbours' outlets take it all.
bool Preflow::absorb_neighbours(Index source, Weight demand) {
  unmark_all();
  mark(source);
  flooded_.clear();
  Weight cut = 0;
  for (Index i = 0; i < length(marked_); ++i) {
    const Index v = marked_[i];
    cut += vertices_[v].degree - 2 * vertices_[v].received();
    for (const Index arc : network_.arcs_at(v)) {
      const auto [head, _, weight] = network_[arc];
      if (is_sink(head)) continue;
      Vertex& other = vertices_[head];
      if ((other.excess += weight) <= 0) continue;
      if (other.excess <= weight) flooded_.push_back(head);
      if (!other.marked && 2 * other.received() > other.degree) mark(head);
    }
    count(network_.arc_count(v));
  }
  return cut < demand;
}

void Preflow::empty_arcs() {
  for (const Index v : marked_) {
    for (const Index arc : network_.arcs_at(v)) vertices_[network_[arc].head].clear();
  }
}

// A source that must fill all of its arcs is trapped at once, and they are never looked at again.
void Preflow::release(Index source, Weight demand) {
  if (demand < vertices_[source].degree) {
    empty_arcs();
    add_excess(source, demand);
  } else {
    labels_.relabel(source, DistanceLabels::kTrapped);
    for (const Index v : flooded_) activate(v);
  }
  unmark_all();
}

Weight Preflow::excess_at(std::span<const Index> holders) const {
  Weight sum = 0;
  for (const Index v : holders) sum += vertices_[v].excess;
  return sum;
}

// Moves the excess until none can move, or much has been trapped for a while. Each round of
// relabelling may cost a share of all the work so far, so that the regions grow geometrically.
void Preflow::drain(Weight demand) {
  // These affect only the speed. Spills must come to an end, as they may push uphill.
  constexpr std::int64_t kScansPerArc = 8, kRoundsPerSpill = 8, kMostRoundsWithSpills = 4096;
  constexpr std::int64_t kHubsFan = 64;
  constexpr std::int64_t kNever = std::numeric_limits<std::int64_t>::max();
  const std::int64_t began = work_, fan = 2 * std::ssize(flooded_), slack = fan + 64;
  std::int64_t rounds = 0, budget = slack, last_round = began, next_round = kNever, stop = kNever;
  while (!active_.empty() || !parked_.empty()) {
    if (work_ >= stop) {
      // If little of a hub's flow is trapped, its stand-in would send nearly the same flow again.
      if (fan < kHubsFan || excess_at(trapped_) > demand / 16) return;
      stop = work_ + (work_ - began) / 2;
    }
    // The same few arcs are used over and over.
    const bool churns = work_ - last_round > kScansPerArc * std::ssize(used_) + budget;
    if (churns || active_.empty() || work_ > next_round) {
      if (churns) park_all();
      budget = slack + (work_ - began) / 3;
      const bool spills = ++rounds % kRoundsPerSpill == 0 || churns;
      unpark({.least = budget / 16, .most = budget, .excess = 0},
             spills && rounds <= kMostRoundsWithSpills);
      last_round = work_;
      next_round = kNever;
    } else {
      discharge(active_.pop());
      if (next_round == kNever && !parked_.empty()) next_round = work_ + budget;
    }
    // Going on a little tends to complete the side, which spares a nest of nearly equal ones.
    if (stop == kNever && !trapped_.empty()) stop = work_ + (work_ - began) / 3 + fan;
  }
}

// A vertex that keeps rising is in a hollow, which its region's labels will fill at once. One that
// leaps would roll its excess down a long slope alone, and had better wait for company.
void Preflow::discharge(Index v) {
  constexpr Index kMostRises = 4, kLeap = 8;
  Vertex& vertex = vertices_[v];
  const Index first = network_.arcs_at(v).front(), arcs = network_.arc_count(v);
  for (;; ++vertex.rises) {
    const Index label = labels_[v];
    Index lowest = DistanceLabels::kTrapped;
    for (Index i = 0, at = vertex.next_arc; i < arcs; ++i, at = at + 1 == arcs ? 0 : at + 1) {
      const auto [head, _, room] = network_[first + at];
      if (room == 0) continue;
      if (labels_[head] >= label) {
        lowest = std::min(lowest, labels_[head]);
        continue;
      }
      const Weight amount = std::min(room, vertex.excess);
      push(first + at, amount);
      if ((vertex.excess -= amount) > 0) continue;
      vertex.next_arc = at;
      return count(i + 1);
    }
    count(arcs);
    labels_.relabel(v, lowest);
    if (is_trapped(v)) return trapped_.push_back(v);
    if (vertex.rises + 1 >= kMostRises || labels_[v] - label > kLeap) return parked_.push_back(v);
  }
}

// If a full cut lies close around the sinks, the excess would have to search all the rest to find
// it.
void Preflow::look_from_sinks() {
  constexpr std::int64_t kNearby = 1 << 12;  // in arcs
  park_all();
  if (!labels_.trap_beyond_sinks(parked_, kNearby)) return;
  const Array<Index> holders = std::exchange(parked_, {});
  for (const Index v : holders) (is_trapped(v) ? trapped_ : parked_).push_back(v);
}

void Preflow::unpark(DistanceLabels::Reach reach, bool spills) {
  constexpr std::int64_t kWideRegion = 1 << 16;
  if (reach.most > kWideRegion) look_from_sinks();
  reach.excess = excess_at(parked_);
  for (const Index v : labels_.relabel_region(parked_, reach)) {
    vertices_[v].rises = 0;
    count(2 * std::int64_t{network_.arc_count(v)});
  }
  if (spills) {
    std::ranges::sort(parked_, std::greater{},
                      [&](Index v) { return std::pair(vertices_[v].excess, v); });
    for (const Index v : parked_) {
      if (reach.most > 0 && !is_trapped(v) && !vertices_[v].marked) spill(v, reach.most);
    }
    unmark_all();
  }
  park_all();  // the labels in the heap are out of date
  for (const Index v : parked_) {
    if (is_trapped(v)) {
      trapped_.push_back(v);
    } else if (vertices_[v].excess > 0) {  // else it was all spilled
      activate(v);
    }
  }
  parked_.clear();
}

// For a set Y with the source and no sink, c(Y) = demand - its excess + the room on the arcs that
// leave it. So what the trapped excess can reach has a smaller cut than any of its parts.
void Preflow::find_side(Index source, Weight demand) {
  mark(source);
  for (const Index v : trapped_) {
    if (v != source) mark(v);
  }
  for (Index i = demand == vertices_[source].degree; i < length(marked_); ++i) {
    network_.prefetch_ahead(marked_, i);
    for (const Index arc : network_.arcs_at(marked_[i])) {
      const auto [head, _, room] = network_[arc];
      if (room > 0 && !vertices_[head].marked && !is_sink(head)) mark(head);
    }
    monitor_.tick(network_.arc_count(marked_[i]));
  }
}

void Preflow::list_boundary(Array<Index>& arcs) const {
  arcs.clear();
  for (const Index v : marked_) {
    for (const Index arc : network_.arcs_at(v)) {
      if (!vertices_[network_[arc].head].marked) arcs.push_back(arc);
    }
    monitor_.tick(network_.arc_count(v));
  }
}

void Preflow::take_back(Index source) {
  for (const Index arc : used_) {
    network_.push(arc, network_[arc].residual - network_.capacity(arc));
    vertices_[network_[arc].head].clear();
  }
  for (const Index arc : network_.arcs_at(source)) vertices_[network_[arc].head].clear();
  vertices_[source].clear();
  park_all();
  for (const Index v : labels_.changed()) vertices_[v].rises = 0;
  labels_.restore();
  used_.clear(), parked_.clear(), trapped_.clear();
}

void Preflow::park_all() {
  while (!active_.empty()) parked_.push_back(active_.pop());
}

void Preflow::unmark_all() {
  for (const Index v : marked_) vertices_[v].marked = false;
  marked_.clear();
}

}  // namespace leancut
