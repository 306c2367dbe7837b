#include "flow/element_search.hpp"

#include <algorithm>

namespace leancut {

// A joint never becomes a sink, so a large one is scanned this many arcs at a time.
constexpr Index kPortion = 32;

ElementSearch::ElementSearch(ElementNetwork& network, Monitor& monitor) : Search(network, monitor) {
  steps_.reserve(network.size());
  visited_.reserve(network.size());
}

ElementSearch::Result ElementSearch::run(Mode, std::int64_t horizon) {
  for (const Step& step : steps_) flags_[step.vertex] &= kSink | kJoint;
  steps_.assign(1, {source_, kNone, kNone, 0});
  visited_.clear();
  visit(source_);
  const Weight wanted = unsent_;
  last_sent_ = began_ = work_;

  for (Index i = 0; i < length(steps_) && unsent_ > 0; ++i) {
    Step& step = steps_[i];
    const std::int64_t idle = work_ - last_sent_;
    if (unsent_ < wanted) {
      if (steps_[step.branch].used) continue;
      if (idle > last_sent_ - began_ + kPatience) break;
    }
    if (i + 8 < length(steps_)) {
      network_.prefetch_range(steps_[i + 8].vertex);
      network_.prefetch_spare(steps_[i + 8].vertex);
      network_.prefetch_arcs(steps_[i + 4].vertex);
    }
    if (!step.free) {
      if (was_visited(step.vertex)) continue;
      if ((step.free = network_.spare(step.vertex) > 0)) visit(step.vertex);
    }
    if (i > 0 && step.free && idle > horizon) {
      stalled_at_ = i;
      return Result::kStalled;
    }
    flags_[step.vertex] |= kExpanded;
    place_[step.vertex] = i;
    const std::int64_t before = work_;
    expand(i);
    monitor_.tick(work_ - before + 1);
  }
  return unsent_ < wanted ? Result::kSent : Result::kShutIn;
}

void ElementSearch::expand(Index i) {
  Step step = steps_[i];
  if (!step.free) {
    for (const Index arc : network_.ways_back(step.vertex)) {
      if (++work_; !follow(i, arc)) return;
    }
    return;
  }

  const auto arcs = network_.arcs_at(step.vertex);
  Index stop = length(arcs);
  if (flags_[step.vertex] & kJoint && stop > kPortion) {
    const Index last = step.scanned == 0 ? way_out_[step.vertex] : kNone;
    if (arcs.front() <= last && last <= arcs.back() && !follow(i, last)) return;
    stop = std::min(stop, step.scanned + kPortion);
  }
  const bool at_terminal = !(flags_[step.vertex] & kJoint);
  for (; step.scanned < stop; ++step.scanned) {
    const Index arc = arcs[step.scanned];
    ++work_;
    if (at_terminal && network_[arc].residual == 0 && !(flags_[network_[arc].head] & kJoint))
      continue;
    if (!follow(i, arc)) {
      if (!at_terminal && length(arcs) > kPortion) way_out_[step.vertex] = arc;
      return;
    }
  }
  if (stop < length(arcs)) steps_.push_back(step);
}

// Takes an arc that has room. Returns false if the step has no more to do.
inline bool ElementSearch::follow(Index i, Index arc) {
  const auto [head, _, residual] = network_[arc];
  const std::uint8_t flags = flags_[head];
  if (flags & kSink) {
    augment(i, arc);
    if (const std::int64_t idle = work_ - last_sent_; should_retrace(idle, i, length(steps_))) {
      retrace(head, idle);
      for (Index j = 1; j < length(steps_) && steps_[j].branch == j; ++j) steps_[j].used = true;
    }
    last_sent_ = work_;
    if (i == 0) return unsent_ > 0;
    steps_[steps_[i].branch].used = true;
    return false;
  }
  const bool free = !(flags & kJoint) || residual > 0;
  if (flags & (free ? kVisited : kVisited | kEntered)) return true;
  if (free) {
    visit(head);
  } else {
    flags_[head] |= kEntered;
  }
  steps_.push_back({head, i, arc, i ? steps_[i].branch : length(steps_), 0, free});
  return true;
}

// Sends what fits along the way to a step, and on along `arc` unless that is kNone.
void ElementSearch::augment(Index last, Index arc) {
  Weight amount = arc == kNone ? unsent_ : std::min(unsent_, network_.room(arc, kNone));
  for (Index i = last, out = arc; i > 0; out = steps_[i].arc, i = steps_[i].parent, ++work_) {
    const Step& step = steps_[i];
    amount = std::min(amount, step.free ? network_.room(step.arc, out) : network_.against(out));
  }
  if (amount == 0) return;
  if (arc != kNone) push(arc, amount);
  for (Index i = last; i > 0; i = steps_[i].parent) push(steps_[i].arc, amount);
  finish_path(amount);
}

}  // namespace leancut
