#include "failures/important_separators.hpp"

namespace leancut {

ImportantSeparators::ImportantSeparators(const FailingComponent& component, Index j,
                                         Monitor& monitor)
    : component_(component), j_(j), monitor_(monitor), unit_(component.size(), {kNone, kNone}) {
  forget_terminals();
}

void ImportantSeparators::forget_terminals() {
  static_assert(kMortal == true);
  state_ = component_.mortal;
}

std::int64_t ImportantSeparators::search(Index v, const Found& found) {
  monitor_.tick(work_ = component_.degree(v) + 1);
  if (has_enough_terminals(v)) return work_;
  if (const Index flow = absorb(v, 0); flow <= j_) branch(0, flow, found);
  unmark(0);
  undo(0);
  return work_;
}

bool ImportantSeparators::has_enough_terminals(Index v) const {
  Index paths = 0;
  for (const Index w : component_.neighbours[v]) {
    if (is_terminal(w) && (!(state_[w] & kMortal) || ++paths > j_)) return true;
  }
  return false;
}

// The marked set has `flow` neighbours, and as many paths. Each neighbour joins the fragment or
// fails. If it brings no further path, it lies in every important fragment that is still in reach.
// The depth is at most j, since each call has more flow.
void ImportantSeparators::branch(Index next_step, Index flow, const Found& found) {
  Array<Index> failed;
  for (; next_step < length(steps_); ++next_step) {
    const Index v = steps_[next_step].entered;
    if (v == kNone || state_[v] & (kLeft | kTerminal | kFailed)) continue;
    const Index first_step = length(steps_), first_change = length(changes_);
    const Index more = absorb(v, flow);
    if (more == flow) continue;
    if (more <= j_) branch(next_step + 1, more, found);
    unmark(first_step);
    undo(first_change);
    state_[v] |= kFailed;
    failed.push_back(v);
  }
  report(found);
  for (const Index v : failed) state_[v] &= ~kFailed;
}

// Makes v a source. Returns the flow, up to j + 1. Below that, all that v reaches stays marked.
Index ImportantSeparators::absorb(Index v, Index flow) {
  step(kNone, state_[v] & kEntered ? kNone : v, v);
  const Index source = length(steps_) - 1;
  while (flow <= j_ && augment(source)) {
    ++flow;
    unmark(source + 1);
  }
  return flow;
}

bool ImportantSeparators::augment(Index source) {
  for (Index at = source; at < length(steps_); ++at) {
    const Index u = steps_[at].left;
    if (u == kNone) continue;
    const bool is_mortal = state_[u] & kMortal;
    bool arrived = is_mortal && !(state_[u] & kEntered) && step(at, u, unit_[u].from);
    Index scanned = 1;
    for (const Index w : component_.neighbours[u]) {
      if (arrived) break;
      ++scanned;
      const bool carries = state_[w] & kCarries;
      if (carries && !is_mortal && unit_[w].to == u) arrived = step(at, kNone, w);
      if (!arrived && !(state_[w] & kEntered)) arrived = step(at, w, carries ? unit_[w].from : w);
    }
    work_ += scanned;
    monitor_.tick(scanned);
    if (arrived) return send_along_last_step(), true;
  }
  return false;
}

// Whether it ends a path. The unit beyond a failed vertex is left in place, so a path that undoes
// its first arc takes it over.
bool ImportantSeparators::step(Index previous, Index entered, Index left) {
  if (entered != kNone) state_[entered] |= kEntered;
  const bool is_new = !(state_[left] & kLeft);
  state_[left] |= kLeft;
  steps_.push_back({previous, entered, is_new ? left : kNone});
  return is_new && state_[left] & (kTerminal | kFailed);
}

void ImportantSeparators::send_along_last_step() {
  Step last = steps_.back();
  set_unit(last.left, {unit_[last.left].from, kNone});
  for (; last.previous != kNone; last = steps_[last.previous]) {
    const Index u = steps_[last.previous].left;
    if (last.entered == u) {
      set_unit(u, {kNone, kNone});
    } else if (last.entered != kNone) {
      set_unit(u, {unit_[u].from, last.entered});
      set_unit(last.entered, {u, unit_[last.entered].to});
    }
  }
}

void ImportantSeparators::set_unit(Index v, Unit unit) {
  if (!(state_[v] & kMortal)) return;
  changes_.push_back({v, std::exchange(unit_[v], unit)});
  state_[v] = static_cast<std::uint8_t>((state_[v] & ~kCarries) | kCarries * (unit.from != kNone));
}

void ImportantSeparators::report(const Found& found) {
  fragment_.clear();
  separator_.clear();
  for (const Step& marked : steps_) {
    if (marked.left != kNone) fragment_.push_back(marked.left);
    if (marked.entered != kNone && !holds(marked.entered)) separator_.push_back(marked.entered);
  }
  monitor_.tick(length(steps_));
  found(fragment_, separator_);
}

void ImportantSeparators::unmark(Index first_step) {
  for (const Step& marked : std::span(steps_).subspan(first_step)) {
    if (marked.entered != kNone) state_[marked.entered] &= ~kEntered;
    if (marked.left != kNone) state_[marked.left] &= ~kLeft;
  }
  steps_.resize(first_step);
}

void ImportantSeparators::undo(Index first_change) {
  while (length(changes_) > first_change) {
    const auto [v, before] = changes_.back();
    set_unit(v, before);
    changes_.resize(changes_.size() - 2);  // that call has logged one more
  }
}

}  // namespace leancut
