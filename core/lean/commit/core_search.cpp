#include "lean/commit/core_search.hpp"

#include "flow/vertex_disjoint/cells.hpp"
#include "flow/vertex_disjoint/pair_flow.hpp"
#include "graph/sweep_order.hpp"

namespace leancut {
namespace {

constexpr Index kBalance = 8;  // a cut is balanced if each side has this share of the vertices

// In vertices of large witnesses, for each of the graph. A sweep that goes on parts many sides at
// once, so a single split pays only where the witnesses keep growing, as in a long graph.
constexpr std::int64_t kLossToGiveUp = 2, kLossToSplit = 4;

constexpr Index kLocal = 16;  // a set of up to this many times k vertices is cheap to search

}  // namespace

CoreSearch::CoreSearch(const Adjacency& graph, Index k, Index task_work, Splitter& splitter,
                       RuleCounts& counts, Monitor& monitor)
    : graph_(graph),
      k_(k),
      task_work_(task_work),
      splitter_(splitter),
      counts_(counts),
      monitor_(monitor),
      core_(graph.size(), true),
      marked_(graph.size(), false),
      size_(graph.size()),
      search_(graph, core_, k, monitor),
      linkage_(graph, monitor) {}

// The anchor is k vertices that a sweep starts with as its sinks. It is proven if any witness would
// give one that has the anchor on its far side. A sweep from a proven anchor shows the core lean,
// unless it adds vertices. Then the next one retraces it. A sweep from a scattered one just removes
// witnesses.
CoreSearch::Outcome CoreSearch::run(Effort effort) {
  constexpr Index kTries = 8;
  trail_ = {};
  loss_ = 0, is_quick_ = effort == kQuick;
  if (order_.empty()) remove_lone_witnesses(order_ = sweep_order(graph_, monitor_));
  const auto too_small = [&] { return size_ - k_ < k_ - 1; };
  while (!too_small()) {
    Index seed = trail_.empty() ? worklist_.draw(graph_.size()) : anchor_[0];
    while (!core_[seed]) seed = worklist_.draw(graph_.size());
    Anchor anchor = abandoned_ ? kUntested : kFailed;
    for (Index i = 0; i < kTries && anchor == kFailed && !abandoned_ && !too_small(); ++i) {
      anchor = choose_anchor(seed, effort == kExhaustive);
      if (anchor == kUntested && swept_) return kNoAnchor;
    }
    if (splitter_.sides().size() > 0) return kSplit;
    if (too_small()) break;
    if (abandoned_ && effort == kQuick) return kGaveUp;
    if (anchor != kProven) scatter_anchor();
    begin_sweep();
    if (smooth()) continue;
    sweep();
    if (splitter_.sides().size() > 0) return kSplit;
    if (anchor == kProven && !abandoned_ && !has_gained() && !too_small()) return kLean;
  }
  return kTooSmall;
}

// A vertex of low degree is loose by itself while its neighbours are in the core. That takes no
// flow to see, and adds no vertex.
void CoreSearch::remove_lone_witnesses(std::span<const Index> order) {
  const auto in_core = [&](Index v) { return core_[v]; };
  monitor_.each(length(order), [&](Index i) {
    const Index v = order[i];
    if (graph_.degree(v) >= k_) return;
    if (size_ / 2 >= k_ && std::ranges::all_of(graph_.neighbours(v), in_core)) {
      core_[v] = false, --size_;
    }
  });
}

bool CoreSearch::settle_on_hubs() {
  trail_ = {};
  is_quick_ = false;
  while (size_ >= k_ && anchor_on_hubs()) {
    begin_sweep();
    sweep();
    if (!abandoned_ && !has_gained()) return true;
  }
  return false;
}

CoreSearch::Anchor CoreSearch::choose_anchor(Index seed, bool exhaustive) {
  BreadthFirstOrder near(graph_, seed);
  const Lists family = connected_sets(graph_, core_, k_, near, monitor_);
  if (family.size() < k_ && !exhaustive) return kUntested;

  anchor_.clear();
  added_.clear();
  may_split_ = true;
  if (family.size() < k_) {
    const auto holds = [&](std::span<const Index> sinks) { return clear_anchor(sinks, near); };
    return all_subsets(core_, k_, near, holds) ? kProven : kFailed;
  }
  BreadthFirstOrder ahead(graph_, foremost(near));
  const bool holds = all_hold(k_, [&](CoreSearch& search, Index i) {
    return search.clear_anchor(family[k_ - 1 - i], ahead);
  });
  return holds && std::ranges::all_of(anchor_, [&](Index v) { return core_[v]; }) ? kProven
                                                                                  : kFailed;
}

// Of a few vertices nearby, the last in the sweep's order. With the anchor there, the sinks of each
// of its proofs lie behind it, as those of the sweep do. So the paths around a ring are laid only
// once.
Index CoreSearch::foremost(BreadthFirstOrder& near) {
  constexpr Index kLarge = 1 << 12;
  if (graph_.size() < kLarge) return near[0];
  const auto few = std::views::iota(0, std::min(graph_.size() / 4, k_) * 4);
  for (const Index i : few) marked_[near[i]] = true;
  const Index last =
      *std::find_if(order_.rbegin(), order_.rend(), [&](Index v) { return marked_[v]; });
  for (const Index i : few) marked_[near[i]] = false;
  return last;
}

// Shows that a witness with these sinks gives one with the anchor as sinks. The first call picks
// the anchor: the nearest vertices that stay in the core.
bool CoreSearch::clear_anchor(std::span<const Index> sinks, BreadthFirstOrder& near) {
  search_.flow.set_sinks(sinks);
  for (Index i = 0, tried = 0; length(anchor_) < k_; ++i) {
    if (i == graph_.size() || tried / 8 > k_) return false;
    if (!core_[near[i]]) continue;
    ++tried;
    while (core_[near[i]] && remove_witness(near[i])) continue;
    if (abandoned_) return false;
    if (core_[near[i]]) anchor_.push_back(near[i]);
  }
  return std::ranges::all_of(anchor_, [&](Index v) { return clear(v) && core_[v]; });
}

// No cut parts two vertices that an edge or k paths join.
bool CoreSearch::anchor_on_hubs() {
  anchor_ = members();
  sort_falling(anchor_, [&](Index v) { return Weight{graph_.degree(v)}; }, monitor_);
  anchor_.resize(k_);
  added_.clear();
  abandoned_ = may_split_ = false;
  PairFlow pairs(graph_, monitor_);
  for (Index i = k_ - 1; i > 0; --i) {
    const auto neighbours = graph_.neighbours(anchor_[i]);
    for (const Index v : std::span(anchor_).first(i)) {
      if (std::ranges::find(neighbours, v) != neighbours.end()) continue;
      if (pairs.count(anchor_[i], v, k_) < k_) return false;
    }
  }
  return true;
}

void CoreSearch::scatter_anchor() {
  Array<Index> left = members();
  for (anchor_.clear(); length(anchor_) < k_; left.pop_back()) {
    anchor_.push_back(std::exchange(left[worklist_.draw(length(left))], left.back()));
  }
  abandoned_ = false;
  may_split_ = true;
  trail_ = {};
}

Array<Index> CoreSearch::outward_order() const {
  Array<Index> outward(size_ + 1);
  Index count = 0, highest = 0;
  const auto add = [&](Index v) {
    outward[count] = v;
    count += core_[v];
    highest = std::max(highest, graph_.degree(v));
  };
  outward_from(anchor_[0], order_, graph_, add);
  outward.pop_back();
  if (highest >= 64) hubs_first(outward, [&](Index v) { return graph_.degree(v); }, monitor_);
  return outward;
}

void CoreSearch::begin_sweep() {
  constexpr Index kLargePiece = 1 << 14;
  if (graph_.size() >= kLargePiece) monitor_.begin("looking for witnesses in a large bag", size_);
  worklist_.begin_piece(graph_.size(), /*trusted=*/true);
  Array<Index>& given = worklist_.begin_stage();
  given = outward_order();

  search_.flow.set_sinks(anchor_);
  examined_ = 0;
  retrace();
  if (graph_.size() >= task_work_ * kLargePiece / 4) {
    next_cells_ = search_.flow.work() + std::ssize(graph_.head) / 16;
  }
}

// A vertex with k paths to the sinks becomes one, however those are found. In a small world, one
// search finds them for most vertices. It is tried again when the flows have cost some times as
// much.
void CoreSearch::add_sinks_by_cells() {
  FanFlow& flow = search_.flow;
  next_cells_ = kNever;
  const Index n = graph_.size();
  Index lead = 0;  // in a sample of the open vertices, of those that might have k paths
  for (Index v = 0; v < n; v += (n / 251) | 1) {
    if (core_[v] && !flow.is_sink(v)) lead += graph_.degree(v) >= k_ ? 3 : -1;
  }
  if (lead <= 0 || !is_small_world(graph_, monitor_)) return;
  Flags is_sink(n);
  monitor_.each(n, [&](Index v) { is_sink[v] = flow.is_sink(v); });
  add_sinks_with_fans(graph_, core_, k_, is_sink, monitor_);
  monitor_.each(n, [&](Index v) {
    if (is_sink[v] && !flow.is_sink(v)) {
      flow.add_sink(v), trail_.add(v, {});
      loss_ -= 2, monitor_.advance(1);
    }
  });
  next_cells_ = 2 * flow.work() + 4 * std::ssize(graph_.head);
}

// In a mesh, a sweep may replace most of the core, one small witness after another, and so prove
// nothing. If it starts out that way, a cheap sweep for a smaller k goes first. Returns whether one
// did.
bool CoreSearch::smooth() {
  constexpr Index kTrial = 256;
  if (is_smooth_ || k_ <= 4 || size_ < 8 * kTrial) return false;
  follow_worklist(kTrial);
  if (abandoned_ || length(added_) < kTrial / 8) return false;
  is_smooth_ = true;
  search_.set_k((k_ + 3) / 2);
  follow_worklist(kAll);
  search_.set_k(k_);
  trail_ = {};
  return !abandoned_;
}

void CoreSearch::sweep() {
  swept_ = true;
  // The first vertices show what the rest will cost.
  constexpr Index kShare = 32, kEnough = 4096;
  const Index sample = std::min(size_ / kShare, kEnough);
  const std::int64_t work = search_.flow.work();
  follow_worklist(sample);
  const std::int64_t work_left = (search_.flow.work() - work) * (size_ / std::max(1, sample));
  if (!abandoned_ && examined_ >= sample && loss_ <= 0 && sweep_in_bands(work_left)) return;
  follow_worklist(kAll);
}

void CoreSearch::follow_worklist(Index most_examined) {
  const FanFlow& flow = search_.flow;
  for (Index v; !abandoned_ && examined_ < most_examined && (v = worklist_.next()) != kNone;) {
    if (flow.work() > next_cells_) add_sinks_by_cells();
    if (!core_[v] || flow.is_sink(v)) continue;
    may_split_ &= ++examined_ <= graph_.size() / kBalance;  // later, too much work would be lost
    const std::int64_t work = flow.work();
    const std::size_t known = added_.size();
    while (core_[v] && remove_witness(v)) continue;
    if (flow.is_sink(v)) trail_.add(v, search_.seen_outside());
    worklist_.charge(flow.work() - work, std::int64_t{std::max(k_, graph_.degree(v))} * k_);
    monitor_.advance(1);
    loss_ -= 2 * core_[v];
    if (length(search_.witness.inside) / kLocal > k_) continue;
    for (const Index added : std::span(added_).subspan(known)) look_again_near(added);
  }
}

// New witnesses lie near new vertices. To look there at once leaves fewer for later.
void CoreSearch::look_again_near(Index added) {
  worklist_.prefer(added);
  for (const Index v : graph_.neighbours(added)) {
    if (!search_.flow.is_sink(v) || graph_.degree(v) / kLocal > k_) continue;
    if (std::ranges::find(anchor_, v) != anchor_.end()) continue;
    search_.flow.remove_sink(v);
    worklist_.prefer(v);
  }
}

// Makes the sinks of the last sweep sinks again, in their order. Only those need a search whose
// last one does not stand.
void CoreSearch::retrace() {
  const Trail last = std::exchange(trail_, {});
  counts_.retraces += !last.empty();
  for (const Index v : anchor_) trail_.add_unproven(v);
  last.replay(core_, [&](Index v, std::span<const Index> outside, bool stands) {
    monitor_.tick(length(outside) + 1);
    if (search_.flow.is_sink(v)) return true;
    if (!stands && !clear(v)) return false;
    search_.flow.add_sink(v);
    trail_.add(v, stands ? outside : search_.seen_outside());
    return true;
  });
}

bool CoreSearch::has_gained() const {
  return std::ranges::any_of(added_, [&](Index v) { return core_[v]; });
}

Array<Index> CoreSearch::members() const {
  Array<Index> found;
  found.reserve(size_);
  monitor_.each(graph_.size(), [&](Index v) {
    if (core_[v]) found.push_back(v);
  });
  return found;
}

// Makes v a sink, unless the proof is abandoned on the way.
bool CoreSearch::clear(Index v) {
  while (remove_witness(v)) continue;
  return !abandoned_;
}

// Returns false if there is nothing more to do for v.
bool CoreSearch::remove_witness(Index v) {
  if (search_.flow.is_sink(v) || !search_.find(v)) return false;
  Witness& witness = search_.witness;
  const Index inside = length(witness.inside);
  const Index outside = graph_.size() - inside - length(witness.separator);
  const bool balanced = std::min(inside, outside) > graph_.size() / kBalance;
  const bool split = may_split_ && balanced && loss_ > kLossToSplit * graph_.size() &&
                     splitter_.try_side(witness.inside);
  if (inside / kLocal > k_) loss_ += inside;
  abandoned_ = split || inside > outside ||
               (is_quick_ && (balanced || loss_ > kLossToGiveUp * graph_.size()));
  if (abandoned_) trail_ = {};
  if (split) return false;
  if (inside > outside) flip(witness);
  shrink(witness.inside, witness.separator);
  if (removed_) removed_->insides.add(witness.inside), removed_->separators.add(witness.separator);
  return !abandoned_;
}

void CoreSearch::flip(Witness& witness) const {
  Flags beyond(graph_.size(), true);
  for (const Index v : witness.inside) beyond[v] = false;
  for (const Index v : witness.separator) beyond[v] = false;
  witness.inside.clear();
  monitor_.each(graph_.size(), [&](Index v) {
    if (beyond[v]) witness.inside.push_back(v);
  });
}

// Moves the separator inwards until it is linked to the core, takes the inside out of the core and
// puts the separator in. Being linked, it gives no component more neighbours than it had.
void CoreSearch::shrink(std::span<const Index> inside, std::span<const Index> separator) {
  const auto in_core = [&](Index v) { return bool{core_[v] != 0}; };
  sources_.clear();
  std::ranges::remove_copy_if(separator, std::back_inserter(sources_), in_core);
  if (std::ranges::count_if(inside, in_core) <= length(sources_)) return;

  for (const Index v : inside) marked_[v] = true;
  std::int64_t budget = Linkage::kNoBudget;
  const bool linked =
      linkage_.link(sources_, in_core, [&](Index, Index to) { return marked_[to]; }, budget);
  const auto set = [&](Index v, bool member) {
    if (member && !core_[v]) added_.push_back(v);
    size_ += member - std::exchange(core_[v], member);
  };
  for (const Index v : sources_) set(v, linked || !linkage_.is_before_cut(v));
  for (const Index v : inside) {
    set(v, !linked && linkage_.is_on_cut(v));
    marked_[v] = false;
  }
}

}  // namespace leancut
