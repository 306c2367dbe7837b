#include "cactus/closed_sets.hpp"

namespace leancut {

ClosedSets::ClosedSets(const EdgeList& graph, std::span<const Weight> sizes, Monitor& monitor)
    : links_(graph, /*with_edges=*/true, monitor),
      binds_(graph.m()),
      sizes_(sizes.begin(), sizes.end()),
      lacking_(graph.n, 0),
      ready_(1, 0),
      place_(graph.m(), kNone) {
  assert(graph.n >= 2 && graph.is_valid(/*least_weight=*/0) && length(sizes) == graph.n);
  monitor.each(graph.m(), [&](Index e) {
    assert(graph.edges[e].u < graph.edges[e].v);
    lacking_[graph.edges[e].v] += binds_[e] = graph.weight(e) > 0;
  });
  ++lacking_.back();  // so that the last node is never ready
  choose(0);
}

ClosedSets::Batch ClosedSets::take(std::int64_t most_sets, std::int64_t most_links,
                                   Monitor& monitor) {
  monitor.begin("listing the cuts", 0);
  Batch batch;
  Lists& cuts = batch.cuts;
  while (!is_over() && std::ssize(batch.sizes) < most_sets &&
         std::ssize(cuts.items) <= most_links) {
    batch.sizes.push_back(size_);
    cuts.append(cut_);
    std::ranges::sort(cuts.open());
    cuts.close();
    monitor.tick(length(cut_));
    monitor.tick(advance());
  }
  return batch;
}

std::int64_t ClosedSets::skip(std::int64_t most_steps, Monitor& monitor) {
  monitor.begin("counting the cuts", 0);
  std::int64_t count = 0;
  for (; !is_over() && most_steps > 0; ++count) {
    const std::int64_t steps = advance();
    most_steps -= steps;
    monitor.tick(steps);
  }
  return count;
}

// Returns the steps that it took.
std::int64_t ClosedSets::advance() {
  std::int64_t steps = 1;
  for (; !is_over(); choices_.pop_back()) {
    Choice& last = choices_.back();
    if (last.next < length(ready_)) {
      steps += links_.degree(ready_[last.next]);
      choose(last.next++);
      break;
    }
    steps += links_.degree(ready_[last.at]);
    flip(ready_[last.at], -1);
    ready_.resize(last.known);
  }
  return steps;
}

void ClosedSets::choose(Index at) {
  choices_.push_back({at, at + 1, length(ready_)});
  flip(ready_[at], 1);
}

// Puts the node into the set, or with the sign -1 takes it out.
void ClosedSets::flip(Index v, Index sign) {
  size_ += sign * sizes_[v];
  for (Index arc = links_.first[v]; arc < links_.first[v + 1]; ++arc) {
    const Index e = links_.edge[arc], w = links_.head[arc];
    if (place_[e] == kNone) {
      place_[e] = length(cut_);
      cut_.push_back(e);
    } else {
      place_[cut_[place_[e]] = cut_.back()] = place_[e];
      place_[e] = kNone;
      cut_.pop_back();
    }
    if (w > v && binds_[e] && (lacking_[w] -= sign) == 0) ready_.push_back(w);
  }
}

}  // namespace leancut
