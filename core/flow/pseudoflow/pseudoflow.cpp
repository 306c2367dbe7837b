#include "flow/pseudoflow/pseudoflow.hpp"

#include <bit>

namespace leancut {
namespace {

// Labels of the vertices that take no more flow, and of those that a search has yet to find.
constexpr Index kRetired = std::numeric_limits<Index>::max(), kUnlabelled = kRetired - 1;

// These affect only the speed.
constexpr Index kBluntLevels = 256;
constexpr Index kWideBits = 10;    // a wide arc has this many more than those that get filled
constexpr Index kLongestPush = 4;  // along wide arcs beyond the tree that had the excess
constexpr Index kStepsPerMerger = 24, kStepsPerRise = 8, kFirstRise = 12;
constexpr Index kPerTick = 4096;  // the vertices or arcs that are scanned at a time

// For a search. Whether a vertex is new is hard to predict, so no branch depends on it.
struct SearchQueue {
  Array<Index> items;
  Index size = 0;

  explicit SearchQueue(Index most) : items(most + 1u) {}

  void push_if(bool is_new, Index v) {
    items[size] = v;
    size += is_new;
  }

  std::span<const Index> view() const { return std::span(items).first(size); }
};

// All that the seeds reach by arcs that are open.
template <class IsOpen>
Flags closure(const StaticNetwork& network, std::span<const Index> seeds, IsOpen is_open,
              Monitor& monitor) {
  Flags inside(network.size(), false);
  SearchQueue queue(network.size());
  for (const Index v : seeds) queue.push_if(!std::exchange(inside[v], true), v);
  for (Index i = 0; i < queue.size; ++i) {
    network.prefetch_ahead(queue.view(), i);
    for (const Index arc : network.arcs_at(queue.items[i])) {
      const Index w = network[arc].head;
      const bool is_new = is_open(network[arc]) & !inside[w];
      inside[w] |= is_new;
      queue.push_if(is_new, w);
    }
    monitor.tick(network.arc_count(queue.items[i]) + 1);
  }
  return inside;
}

}  // namespace

// Labels rise within a round, and start afresh in the next. A round ends when it has taken many
// steps for few mergers, or when all its excess waits. Each may take more than the last, so one of
// them gets to finish.
Pseudoflow::Pseudoflow(StaticNetwork& network, std::span<const Index> sources,
                       std::span<const Index> sinks, Weight k, Monitor& monitor)
    : network_(network),
      sources_(sources),
      sinks_(sinks),
      k_(k),
      monitor_(monitor),
      label_(network.size(), kUnlabelled),
      parent_(network.size(), kNone),
      nodes_(network.size(), Node{}) {
  assert(all_below(sources, network.size()) && all_below(sinks, network.size()));
  assert(0 <= k && k <= kMostWeight);
  monitor.begin("pushing flow", 0);
  queue_.reserve(network.size());
  for (const Index v : sources) label_[v] = kRetired;
  for (const Index v : sinks) label_[v] = 0;
  saturate_sources();
  if (value_ == k) return;
  relabel_all(network.size());
  std::int64_t allowance = (std::int64_t{network.size()} + network.arc_total()) / 2;
  for (; !finishes_within(allowance); allowance += allowance / 8 + 1) {
    // To turn back against exact distances, a tree must climb level by level, and takes along all
    // that it passes. So the distances are blunted: wide arcs are free, and levels are few.
    const std::int64_t bits = filled_ > 0 ? filled_bits_ / filled_ + kWideBits : 63;
    wide_ = bits < 63 ? Weight{1} << bits : kNeverWide;
    filled_ = filled_bits_ = 0;
    relabel_all(kBluntLevels);
  }
}

// The sources' side of any minimum cut holds all excess, and no arc with room leaves it.
Flags Pseudoflow::source_side() const {
  assert(value_ < k_);
  Array<Index> seeds(sources_.begin(), sources_.end());
  monitor_.each(network_.size(), [&](Index v) {
    if (nodes_[v].excess > 0) seeds.push_back(v);
  });
  const auto has_room = [](const StaticNetwork::Arc& arc) { return arc.residual > 0; };
  return closure(network_, seeds, has_room, monitor_);
}

Flags Pseudoflow::sink_side() const {
  assert(value_ < k_);
  const auto has_room_back = [](const StaticNetwork::Arc& arc) { return arc.twin_has_room; };
  return closure(network_, sinks_, has_room_back, monitor_);
}

void Pseudoflow::saturate_sources() {
  for (const Index v : sources_) {
    for (const Index arc : network_.arcs_at(v)) {
      const Index head = network_[arc].head;
      if (label_[head] == kRetired) continue;
      Weight& held = label_[head] == 0 ? value_ : nodes_[head].excess;
      held = std::min(k_, held + network_[arc].residual);
      network_.push(arc, network_[arc].residual);
    }
    monitor_.tick(network_.arc_count(v));
  }
}

// A root that has risen far is behind arcs that were filled, and would lift a whole region a level
// at a time. So it waits while the others go on, and then a search lifts all such regions at once.
// While that search would cost more than the rises did, they may rise further instead.
bool Pseudoflow::finishes_within(std::int64_t steps) {
  steps_ = std::max<std::int64_t>(steps_, 0) + steps;  // with those that the last round left
  rises_ = 0;
  for (std::int64_t most_rise = kFirstRise;; most_rise += most_rise / 2) {
    const Array<Index> waiting = discharge_all(most_rise);
    if (value_ == k_ || (waiting.empty() && highest_ == 0)) return true;
    if (steps_ < 0 || rises_ > steps / kStepsPerRise) return false;
    for (const Index root : waiting) activate(root);
  }
}

// Stops early if k has arrived or the steps run out. Returns the roots that wait.
Array<Index> Pseudoflow::discharge_all(std::int64_t most_rise) {
  Array<Index> waiting;
  while (highest_ > 0 && value_ < k_) {
    const Index root = levels_[highest_].first_active;
    if (root == kNone) {
      --highest_;
      continue;
    }
    if (steps_ < 0) break;
    levels_[highest_].first_active = nodes_[root].next_active;
    if (label_[root] == kRetired) continue;
    label_[root] - nodes_[root].first_label < most_rise ? discharge(root) : waiting.push_back(root);
  }
  std::erase_if(waiting, [&](Index root) { return label_[root] == kRetired; });
  return waiting;
}

// Breadth first from the sinks, against the arcs. Each level is first closed under wide arcs. No
// branch depends on whether a vertex is new. Returns a bound on the distances.
Index Pseudoflow::find_distances() {
  for (Index& label : label_) label = label == kRetired ? kRetired : kUnlabelled;
  const Flags has_wide_arc = heads_of_wide_arcs();
  Array<Index> queue(network_.size() + 1u);
  Index* const labels = label_.data();
  Index *next = queue.data(), *back = std::ranges::copy(sinks_, next).out;
  for (const Index v : sinks_) labels[v] = 0;
  Index distance = 0;
  for (; next < back; ++distance) {
    for (Index* at = next; distance > 0 && !has_wide_arc.empty() && at < back; ++at) {
      if (!has_wide_arc[*at]) continue;
      for (const Index arc : network_.arcs_at(*at)) {
        const Index w = network_[arc].head;
        if (labels[w] != kUnlabelled || network_[network_[arc].twin].residual < wide_) continue;
        labels[*back++ = w] = distance;
      }
      monitor_.tick(network_.arc_count(*at));
    }
    for (Index* const stop = back; next < stop;) {
      const std::span run(next, std::min<std::size_t>(stop - next, kPerTick));
      next += run.size();
      monitor_.tick(1 + network_.scan(run, [&back, labels, distance](Index w, bool has_room) {
        const bool is_new = (labels[w] == kUnlabelled) & has_room;
        labels[w] += is_new * (distance + 1 - kUnlabelled);
        *back = w;
        back += is_new;
      }));
    }
  }
  return distance;
}

// Empty if no arc is wide.
Flags Pseudoflow::heads_of_wide_arcs() const {
  if (wide_ == kNeverWide) return {};
  Flags heads(network_.size(), false);
  const auto is_wide = [&](Index arc) { return network_[arc].residual >= wide_; };
  bool any = false;
  for (Index start = 0, size; (size = std::min(kPerTick, network_.arc_total() - start)) > 0;
       start += size) {
    Index wide[kPerTick + 1], count = 0;
    for (Index arc = start; arc < start + size; ++arc) wide[count] = arc, count += is_wide(arc);
    for (const Index arc : std::span(wide, count)) heads[network_[arc].head] = any = true;
    monitor_.tick(size);
  }
  return any ? heads : Flags();
}

// A tree keeps those of its arcs that agree with the new labels.
void Pseudoflow::relabel_all(Index most_levels) {
  const Index distances = find_distances(), grain = (distances - 1) / most_levels + 1;
  for (Index& label : label_) label = label >= kUnlabelled ? kRetired : label;
  if (grain > 1) {
    for (Index& label : label_) {
      if (label > 0 && label != kRetired) label = (label - 1) / grain + 1;
    }
  }
  levels_.assign((distances - 1) / grain + 1, Level{});
  highest_ = 0;
  monitor_.each(network_.size(), [&](Index v) {
    Node& node = nodes_[v];
    if (parent_[v] != kNone && label_[parent_[v]] > label_[v]) parent_[v] = kNone;
    if (label_[v] == kRetired) return;
    set_label(v, node.first_label = label_[v]);
    if (node.excess > 0) activate(v);
  });
}

void Pseudoflow::set_label(Index v, Index label) {
  if (label >= length(levels_)) levels_.resize(label + 1);
  label_[v] = label;
  ++levels_[label].size;
  nodes_[v].next_exit = nodes_[v].next_child = network_.begin(v);
}

// Searches the top of the tree, where all have the root's label, for an arc to a lower label, which
// must leave the tree. Vertices that have none are raised, children first.
void Pseudoflow::discharge(Index root) {
  const Index label = label_[root];
  for (Index v = root; v != kNone; --steps_) {
    monitor_.tick(4);
    if (const Index arc = find_exit(v); arc != kNone) {
      hang(v, arc);
      steps_ += kStepsPerMerger;
      return push_from(root);
    }
    Index child = find_child(v);
    for (; child == kNone && v != kNone; --steps_) {
      --levels_[label].size;
      set_label(v, label + 1);
      ++rises_;
      monitor_.tick(network_.arc_count(v));
      steps_ -= network_.arc_count(v) / 8;
      if ((v = parent_[v]) != kNone) child = find_child(v);
    }
    v = child;
  }
  levels_[label].size > 0 ? activate(root) : retire_from(root);
}

inline Index Pseudoflow::find_exit(Index v) {
  const Index below = label_[v] - 1, end = network_.end(v);
  Index arc = nodes_[v].next_exit;
  while (arc < end && (label_[network_[arc].head] != below || network_[arc].residual == 0)) ++arc;
  nodes_[v].next_exit = arc;
  return arc < end ? arc : kNone;
}

inline Index Pseudoflow::find_child(Index v) {
  const Index label = label_[v], end = network_.end(v);
  const auto is_child = [&](Index w) { return (label_[w] == label) & (parent_[w] == v); };
  Node& node = nodes_[v];
  if (node.former_parent != kNone && is_child(node.former_parent)) return node.former_parent;
  node.former_parent = kNone;
  Index arc = node.next_child;
  while (arc < end && !is_child(network_[arc].head)) ++arc;
  node.next_child = arc;
  return arc < end ? network_[arc].head : kNone;
}

// Makes v the root of its tree, and then a child of the arc's head.
void Pseudoflow::hang(Index v, Index arc) {
  for (Index parent = network_[arc].head;;) {
    Node& node = nodes_[v];
    node.former_parent = std::exchange(parent_[v], parent);
    arc = std::exchange(node.parent_arc, arc);
    if (node.former_parent == kNone) return;
    arc = network_[arc].twin;
    parent = std::exchange(v, node.former_parent);
  }
}

// Many small amounts may be about to take the same long way over wide arcs. So a push stops early
// there, and others can join it while it waits for its label's turn.
void Pseudoflow::push_from(Index root) {
  const Index label = label_[root];
  Weight carried = std::exchange(nodes_[root].excess, 0);
  Index v = root;
  for (Index beyond = 0; carried > 0 && parent_[v] != kNone; --steps_) {
    Node& node = nodes_[v];
    const Weight room = network_[node.parent_arc].residual;
    if (room >= wide_ && label_[v] < label && ++beyond > kLongestPush) {
      parent_[v] = kNone;
      break;
    }
    const Index parent = parent_[v];
    if (room < carried) {
      node.excess = std::exchange(carried, room) - room;
      parent_[v] = kNone;
      activate(v);
      filled_ += room > 0;
      filled_bits_ += std::bit_width(static_cast<std::uint64_t>(room));
    }
    network_.push(node.parent_arc, carried);
    monitor_.tick(1);
    v = parent;
  }
  Weight& held = label_[v] == 0 ? value_ : nodes_[v].excess;
  if (label_[v] > 0 && held == 0 && carried > 0) activate(v);
  held = std::min(k_, held + carried);
}

// The root has left the level below it empty, and no way to the sinks skips a label.
void Pseudoflow::retire_from(Index root) {
  const Index least = label_[root];
  const auto retire = [&](Index v) {
    --levels_[std::exchange(label_[v], kRetired)].size;
    queue_.push_back(v);
  };
  queue_.clear();
  retire(root);
  for (Index i = 0; i < length(queue_); ++i) {
    network_.prefetch_ahead(queue_, i);
    for (const Index arc : network_.arcs_at(queue_[i])) {
      const Index w = network_[arc].head;
      if (label_[w] >= least && label_[w] != kRetired) retire(w);
    }
    monitor_.tick(network_.arc_count(queue_[i]));
  }
}

void Pseudoflow::activate(Index root) {
  Level& level = levels_[label_[root]];
  (level.first_active == kNone ? level.first_active : nodes_[level.last_active].next_active) = root;
  level.last_active = root;
  nodes_[root].next_active = kNone;
  highest_ = std::max(highest_, label_[root]);
}

}  // namespace leancut
