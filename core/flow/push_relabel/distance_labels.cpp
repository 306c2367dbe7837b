#include "flow/push_relabel/distance_labels.hpp"

namespace leancut {

DistanceLabels::DistanceLabels(const DetachableNetwork& network,
                               const Array<PreflowVertex>& vertices, Monitor& monitor)
    : network_(network), vertices_(vertices), monitor_(monitor) {
  const auto room = 4 * static_cast<std::size_t>(network.size());
  label_.reserve(room), states_.reserve(room), place_.reserve(room);
  label_.resize(network.size(), kFar);
  states_.resize(network.size(), {kNone, 1});
  place_.resize(network.size(), Place::kOutside);
}

void DistanceLabels::add_vertex() {
  const Index v = length(label_);
  Index lowest = vertices_[v].has_room() ? 0 : kFar;
  for (const Index arc : network_.arcs_at(v)) lowest = std::min(lowest, label_[network_[arc].head]);
  states_.push_back({kNone, 1});
  label_.push_back(above(lowest, v));
  place_.push_back(Place::kOutside);
}

void DistanceLabels::begin_piece(std::span<const Index> members) {
  volume_ = spread_ = 0;
  sinks_.clear(), lowered_.clear();
  monitor_.each(length(members), [&](Index i) {
    label_[members[i]] = kFar;
    volume_ += network_.arc_count(members[i]);
  });
}

void DistanceLabels::spread_new_sinks() {
  if (spread_ == length(sinks_)) return;
  Array<Index>& queue = lowered_;
  const Index fresh = length(sinks_) - std::exchange(spread_, length(sinks_));
  std::int64_t budget = volume_ * fresh / spread_ * 4;
  for (Index i = 0; i < length(queue) && budget > 0; ++i) {
    network_.prefetch_ahead(queue, i);
    const Index v = queue[i], label = label_[v];
    if (label == kSink) continue;
    for (const Index arc : network_.arcs_at(v)) {
      const Index head = network_[arc].head;
      if (label_[head] - 1 <= label || label_[head] == kSink) continue;
      if (label_[head] <= above(label, head)) continue;
      label_[head] = above(label, head);
      queue.push_back(head);
    }
    budget -= network_.arc_count(v);
    monitor_.tick(network_.arc_count(v));
  }
  queue.clear();
}

std::span<const Index> DistanceLabels::relabel_region(std::span<const Index> starts, Reach reach) {
  region_.assign(starts.begin(), starts.end());
  const Index inside = explore(reach);
  exits_.clear();
  monitor_.each(inside, [&](Index i) {
    const Index v = region_[i];
    Index lowest = vertices_[v].has_room() ? 0 : kTrapped;
    if (lowest > 0 && known_[i] > inside) {  // else the search went on to scan all that v leads to
      for (const Index arc : network_.arcs_at(v)) {
        const auto [head, _, room] = network_[arc];
        if (room > 0 && place_[head] != Place::kInside) lowest = std::min(lowest, label_[head]);
      }
    }
    relabel(v, lowest);
    if (lowest != kTrapped) exits_.push_back(with_label(v, label_[v]));
  });
  label_from_exits();
  for (const Index v : region_) place_[v] = Place::kOutside;
  return std::span(region_).first(inside);
}

// A breadth-first search that enters no sink, and no vertex with more arcs than it may scan.
// Returns how many vertices of the region it scanned: the others are the rim.
Index DistanceLabels::explore(Reach reach) {
  Index low = kTrapped;
  for (const Index v : region_) {
    place_[v] = Place::kRim;
    low = std::min(low, std::max(1, label_[v] - 2));
  }
  known_.clear();
  for (std::int64_t work = 0, limit = reach.most; known_.size() < region_.size() && work < limit;) {
    network_.prefetch_ahead(region_, length(known_));
    const Index v = region_[known_.size()];
    place_[v] = Place::kInside;
    bool is_exit = false;
    const auto leads_down = [&](Weight room) {
      if (label_[v] >= low && reach.excess > 0 && (reach.excess -= room) <= 0) {
        limit = std::min(limit, std::max(reach.least, work + work / 2 + 32));
      }
    };
    if (vertices_[v].has_room()) leads_down(-vertices_[v].excess);
    for (const Index arc : network_.arcs_at(v)) {
      const auto [head, _, room] = network_[arc];
      const Index label = label_[head];
      if (room == 0 || place_[head] != Place::kOutside || label >= kTrapped) continue;
      if (label < low) leads_down(room);
      if (network_.arc_count(head) > reach.most) {
        is_exit = true;
      } else {
        place_[head] = Place::kRim;
        region_.push_back(head);
      }
    }
    known_.push_back(is_exit ? kFar : length(region_));
    work += network_.arc_count(v);
    monitor_.tick(network_.arc_count(v));
  }
  return length(known_);
}

// A breadth-first search backwards through the region. Each exit joins it when its label comes up.
void DistanceLabels::label_from_exits() {
  const auto label_neighbours = [&](Index v) {
    const Index label = label_[v];
    for (const Index arc : network_.arcs_at(v)) {
      const auto [from, inward, room] = network_[arc];
      if (label_[from] <= label || place_[from] != Place::kInside) continue;
      const Index lower = above(label, from);
      if (label_[from] <= lower || (room > 0 && network_[inward].residual == 0)) continue;
      label_[from] = lower;
      queue_.push_back(from);
    }
    monitor_.tick(network_.arc_count(v));
  };
  std::ranges::sort(exits_);
  queue_.clear();
  Index next = 0;
  for (const std::uint64_t exit : exits_) {
    while (next < length(queue_) && with_label(0, label_[queue_[next]]) < exit) {
      label_neighbours(queue_[next++]);
    }
    const auto v = static_cast<Index>(exit);
    if (with_label(v, label_[v]) == exit) label_neighbours(v);
  }
  while (next < length(queue_)) label_neighbours(queue_[next++]);
}

bool DistanceLabels::trap_beyond_sinks(std::span<const Index> holders, std::int64_t most) {
  if (std::ssize(sinks_) > most / 16) return false;
  region_.assign(sinks_.begin(), sinks_.end());
  for (const Index v : region_) place_[v] = Place::kInside;
  Index scanned = 0;
  for (; scanned < length(region_) && (most -= network_.arc_count(region_[scanned])) > 0;
       ++scanned) {
    for (const Index arc : network_.arcs_at(region_[scanned])) {
      const auto [from, inward, _] = network_[arc];
      const bool has_room =
          scanned < length(sinks_) ? vertices_[from].has_room() : network_[inward].residual > 0;
      if (place_[from] == Place::kInside || !has_room) continue;
      place_[from] = Place::kInside;
      region_.push_back(from);
    }
    monitor_.tick(network_.arc_count(region_[scanned]));
  }
  const bool is_closed = scanned == length(region_);
  if (is_closed) {
    const auto trap = [&](Index v) {
      if (place_[v] != Place::kInside) set(v, kTrapped);
    };
    std::ranges::for_each(holders, trap);
    for (const Index v : region_) {
      for (const Index arc : network_.arcs_at(v)) trap(network_[arc].head);
    }
  }
  for (const Index v : region_) place_[v] = Place::kOutside;
  return is_closed;
}

void DistanceLabels::restore() {
  for (const Index v : changed_) label_[v] = std::exchange(states_[v].saved, kNone);
  changed_.clear();
}

}  // namespace leancut
