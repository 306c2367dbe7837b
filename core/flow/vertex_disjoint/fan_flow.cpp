#include "flow/vertex_disjoint/fan_flow.hpp"

#include <algorithm>
#include <numeric>

namespace leancut {

FanFlow::FanFlow(const Adjacency& graph, Monitor& monitor)
    : graph_(graph),
      monitor_(monitor),
      holder_(graph.size()),
      flags_(graph.size() + 1),
      queue_(graph.size() + 1) {
  reset();
}

void FanFlow::reset() {
  std::iota(holder_.begin(), holder_.end(), 0);
  std::ranges::fill(flags_, 0);
  add_sink(nobody());
  queued_ = 0;
  monitor_.tick(graph_.size());
}

void FanFlow::set_sinks(std::span<const Index> sinks) {
  constexpr Index kFew = 32;  // one in so many vertices
  const auto flags = std::span(flags_).first(graph_.size());
  Array<Index> old;
  if (std::ranges::count_if(flags, [](int state) { return state & kSink; }) >
      length(flags) / kFew) {
    reset();
  } else {
    for (const Index v : sinks) flags[v] &= static_cast<std::uint8_t>(~kSink);
    for (Index v = 0; v < length(flags); ++v) {
      if (is_sink(v)) old.push_back(v);
    }
  }
  for (const Index v : sinks) add_sink(v);
  for (const Index v : old) remove_sink(v);
  monitor_.tick(length(flags));
}

void FanFlow::remove_sink(Index v) {
  assert(is_sink(v));
  flags_[v] &= static_cast<std::uint8_t>(~kSink);
  bool holds_one = holder_[v] == v;
  for (const Index neighbour : graph_.neighbours(v)) {
    if (holder_[neighbour] == v && std::exchange(holds_one, true)) hand_over(neighbour, nobody());
  }
  work_ += graph_.degree(v);
  if (!holds_one) search(v, 1);
}

void FanFlow::enclose(Array<Index>& inside) {
  for (const Visit& visit : visits()) {
    flags_[visit.vertex] |= kEnclosed;
    inside.push_back(visit.vertex);
  }
}

void FanFlow::discard(Array<Index>& inside, Array<Index>& separator) {
  enclose(inside);
  for (const Visit& visit : visits()) {
    for (const Index v : graph_.neighbours(visit.vertex)) {
      if (is_enclosed(v) || holder_[v] == nobody()) continue;
      hand_over(v, nobody());
      separator.push_back(v);
    }
    monitor_.tick(graph_.degree(visit.vertex));
  }
}

Index FanFlow::route(Index source, Index demand) {
  assert(!is_sink(source) && demand >= 0);
  Index sent = 0;
  for (Index found = 1; found > 0 && sent < demand; sent += found) {
    found = search(source, demand - sent);
  }
  return sent;
}

Array<Index> FanFlow::separator() const {
  Array<Index> found;
  Array<std::uint8_t> seen(graph_.size(), false);
  for (const Visit& visit : visits()) {
    for (const Index v : graph_.neighbours(visit.vertex)) {
      if (!(flags_[v] & kVisited) && !std::exchange(seen[v], true)) found.push_back(v);
    }
    monitor_.tick(graph_.degree(visit.vertex));
  }
  std::ranges::sort(found);
  return found;
}

// The visit wants each of the vertices in turn, and queues their holders, until one is a sink.
// Returns the vertices from that one on. No branch depends on whether a holder is new.
template <bool kIsFar>
std::span<const Index> FanFlow::scan(Index visit, std::span<const Index> wanted) {
  std::uint8_t* const flags = flags_.data();
  const Index* const holders = holder_.data();
  Visit* const queue = queue_.data();
  const Index branch = queue[visit].branch;
  Index queued = queued_;
  std::size_t i = 0;
  for (; i < wanted.size(); ++i) {
    const Index taken = wanted[i],
                holder = kIsFar && !(flags[taken] & kTaken) ? taken : holders[taken];
    const int state = flags[holder];
    if (state & kSink) break;
    const int is_new = !(state & (kVisited | kEnclosed));
    flags[holder] = static_cast<std::uint8_t>(state | is_new * kVisited);
    queue[queued] = {holder, visit, taken, visit ? branch : taken};
    queued += is_new;
  }
  queued_ = queued;
  return wanted.subspan(i);
}

// One breadth-first search. Each branch can carry one path, and it goes on with the others for as
// long as that pays. If it finds none, it has visited all that the source can reach.
Index FanFlow::search(Index source, Index demand) {
  constexpr Index kNear = 256;  // visits
  for (const Visit& visit : visits()) flags_[visit.vertex] &= kSink | kTaken | kEnclosed;
  queue_[0] = {source, kNone, kNone, kNone};
  queued_ = 1;
  flags_[source] |= kVisited;
  const std::int64_t began = work_;
  std::int64_t last_sent = began;
  Index sent = 0;

  for (Index i = 0; i < queued_ && sent < demand; ++i) {
    const Visit at = queue_[i];
    if (sent > 0 && holder_[at.branch] == source) continue;
    // Used branches may be fencing the rest off from sinks that are near.
    if (sent > 0 && work_ - last_sent > last_sent - began) break;
    if (i + 12 < queued_) graph_.prefetch_ahead(queue_[i + 12].vertex, queue_[i + 6].vertex);

    const auto neighbours = graph_.neighbours(at.vertex);
    work_ += length(neighbours);
    monitor_.tick(length(neighbours) + 1);
    const auto want = [&](std::span<const Index> vertices) {
      return i < kNear ? scan<false>(i, vertices) : scan<true>(i, vertices);
    };
    if (at.taken != at.vertex && flags_[at.vertex] & kTaken && !want({&at.vertex, 1}).empty()) {
      augment(i, at.vertex);
      last_sent = work_;
      if (++sent == demand || i > 0) continue;
    }
    for (auto rest = neighbours; !(rest = want(rest)).empty(); rest = rest.subspan(1)) {
      augment(i, rest[0]);
      last_sent = work_;
      if (++sent == demand || i > 0) break;
    }
  }
  return sent;
}

void FanFlow::augment(Index visit, Index taken) {
  for (Index i = visit; i != kNone; taken = queue_[i].taken, i = queue_[i].parent) {
    hand_over(taken, queue_[i].vertex);
  }
}

}  // namespace leancut
