#include "flow/push_relabel.hpp"

#include <limits>

namespace leancut {
namespace {

// Labels of the vertices that take no more flow, and of those that a search has yet to find.
constexpr Index kRetired = std::numeric_limits<Index>::max(), kUnlabelled = kRetired - 1;

}  // namespace

PushRelabel::PushRelabel(FlowNetwork& network, std::span<const Index> sources,
                         std::span<const Index> sinks, Weight k, Monitor& monitor)
    : network_(network),
      sources_(sources),
      sinks_(sinks),
      k_(k),
      monitor_(monitor),
      label_(network.size(), kUnlabelled),
      nodes_(network.size(), {0, 0, kNone}) {
  monitor.begin("pushing flow", 0);
  queue_.reserve(network.size());
  for (const Index v : sources) label_[v] = kRetired;
  for (const Index v : sinks) label_[v] = 0;
  for (const Index v : sources) {
    for (const Index arc : network.arcs_at(v)) {
      const Index head = network[arc].head;
      const Weight amount = network[arc].residual;
      if (amount == 0 || label_[head] == kRetired) continue;
      network.push(arc, amount);
      Weight& held = label_[head] == 0 ? value_ : nodes_[head].excess;
      active_ += label_[head] > 0 && held == 0;
      held = std::min(k, held + amount);
    }
    monitor.tick(network.arc_count(v));
  }
  while (active_ > 0 && value_ < k) {
    relabel_globally();
    push_downhill();
    const std::int64_t allowance = std::exchange(work_, 0);
    while (highest_ > 0 && value_ < k && work_ < allowance) {
      const Index v = levels_[highest_].first_active;
      if (v == kNone) {
        --highest_;
      } else {
        levels_[highest_].first_active = nodes_[v].next;
        if (label_[v] != kRetired) discharge(v);
      }
    }
  }
}

// Makes the labels exact by a search from the sinks, as far as the last active vertex.
void PushRelabel::relabel_globally() {
  for (Index& label : label_) label = label == kRetired ? kRetired : kUnlabelled;
  for (const Index v : sinks_) label_[v] = 0;
  queue_.assign(sinks_.begin(), sinks_.end());
  levels_.assign(1, {length(sinks_), kNone});
  highest_ = 0;
  work_ = network_.size() / 8;
  Index found = 0;
  for (Index i = 0; i < length(queue_); ++i) {
    network_.prefetch_ahead(queue_, i);
    if (i + 8 < length(queue_)) prefetch(&nodes_[queue_[i + 8]]);
    const Index v = queue_[i], label = label_[v];
    if (label > 0) {
      if (label == length(levels_)) levels_.emplace_back();
      ++levels_[label].size;
      nodes_[v].current = network_.begin(v);
      if (nodes_[v].excess > 0) activate(v), ++found;
    }
    for (const Index arc : network_.arcs_at(v)) {
      const Index w = network_[arc].head;
      if (!network_[arc].twin_has_room || label_[w] != kUnlabelled) continue;
      label_[w] = label + 1;
      queue_.push_back(w);
    }
    work_ += network_.arc_count(v) + 1;
    monitor_.tick(network_.arc_count(v) + 1);
  }
  for (Index& label : label_) label = label == kUnlabelled ? kRetired : label;
  active_ = found;
}

// One pass from the top without relabelling, so that excess which is stuck up there cannot keep
// the rest waiting.
void PushRelabel::push_downhill() {
  for (Index label = highest_; label > 0; --label) {
    for (Index v = std::exchange(levels_[label].first_active, kNone), next; v != kNone; v = next) {
      next = nodes_[v].next;
      if (!push_from(v)) activate(v);
    }
  }
}

void PushRelabel::discharge(Index v) {
  while (!push_from(v) && relabel(v)) continue;
}

// Returns whether all of the excess has left.
bool PushRelabel::push_from(Index v) {
  Node& node = nodes_[v];
  const Index below = label_[v] - 1, end = network_.end(v);
  monitor_.tick(4);
  for (Index arc = node.current; arc < end; ++arc) {
    const Index head = network_[arc].head;
    if (label_[head] != below || network_[arc].residual == 0) continue;
    const Weight amount = std::min(node.excess, network_[arc].residual);
    network_.push(arc, amount);
    receive(head, amount);
    if ((node.excess -= amount) == 0) {
      node.current = arc;
      --active_;
      return true;
    }
  }
  node.current = end;
  return false;
}

// Returns false if the vertex turns out to be cut off from the sinks.
bool PushRelabel::relabel(Index v) {
  if (--levels_[label_[v]].size == 0) {
    retire_above_gap(v);
    return false;
  }
  Index lowest_label = kRetired;
  for (const Index arc : network_.arcs_at(v)) {
    const Index label = network_[arc].residual > 0 ? label_[network_[arc].head] : kRetired;
    if (label < lowest_label) lowest_label = label, nodes_[v].current = arc;
  }
  work_ += network_.arc_count(v) + 1;
  monitor_.tick(network_.arc_count(v));
  if (lowest_label >= network_.size()) {
    label_[v] = kRetired;
    --active_;
    return false;
  }
  label_[v] = lowest_label + 1;
  if (label_[v] == length(levels_)) levels_.emplace_back();
  ++levels_[label_[v]].size;
  return true;
}

// v was the last with its label, and no way to the sinks skips a label.
void PushRelabel::retire_above_gap(Index v) {
  const Index gap = std::exchange(label_[v], kRetired);
  queue_.assign(1, v);
  for (Index i = 0; i < length(queue_); ++i) {
    network_.prefetch_ahead(queue_, i);
    active_ -= nodes_[queue_[i]].excess > 0;
    for (const Index arc : network_.arcs_at(queue_[i])) {
      const Index w = network_[arc].head;
      if (label_[w] <= gap || label_[w] == kRetired) continue;
      --levels_[std::exchange(label_[w], kRetired)].size;
      queue_.push_back(w);
    }
    monitor_.tick(network_.arc_count(queue_[i]));
  }
}

void PushRelabel::receive(Index v, Weight amount) {
  Weight& held = label_[v] == 0 ? value_ : nodes_[v].excess;
  if (label_[v] > 0 && held == 0) activate(v), ++active_;
  held = std::min(k_, held + amount);
}

void PushRelabel::activate(Index v) {
  nodes_[v].next = std::exchange(levels_[label_[v]].first_active, v);
  highest_ = std::max(highest_, label_[v]);
}

template <class Open>
Flags PushRelabel::closure(Array<Index> queue, Open open) const {
  Flags inside(network_.size(), false);
  queue.reserve(network_.size());
  for (const Index v : queue) inside[v] = true;
  for (Index i = 0; i < length(queue); ++i) {
    network_.prefetch_ahead(queue, i);
    for (const Index arc : network_.arcs_at(queue[i])) {
      const Index w = network_[arc].head;
      if (open(network_[arc]) && !std::exchange(inside[w], true)) queue.push_back(w);
    }
    monitor_.tick(network_.arc_count(queue[i]) + 1);
  }
  return inside;
}

// The sources' side of any minimum cut holds all excess, and no arc with room leaves it.
Flags PushRelabel::source_side() const {
  Array<Index> seeds(sources_.begin(), sources_.end());
  monitor_.each(network_.size(), [&](Index v) {
    if (nodes_[v].excess > 0) seeds.push_back(v);
  });
  return closure(std::move(seeds), [](const FlowNetwork::Arc& arc) { return arc.residual > 0; });
}

Flags PushRelabel::sink_side() const {
  return closure({sinks_.begin(), sinks_.end()},
                 [](const FlowNetwork::Arc& arc) { return arc.twin_has_room != 0; });
}

}  // namespace leancut
