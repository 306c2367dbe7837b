// The proofs of a core search that need nothing from each other, on several threads. How they are
// divided depends only on the graph, so the core does too.
#include "lean/commit/core_search.hpp"

#include "graph/ways.hpp"

namespace leancut {

// In arcs scanned: a task starts with a copy of the core, and with a flow that is empty.
std::int64_t CoreSearch::worth_a_task() const {
  constexpr std::int64_t kThreadInVertices = 1 << 14;
  return task_work_ * (graph_.size() + kThreadInVertices);
}

// The first proof lays the long paths, and the second shows what each of the others costs.
bool CoreSearch::all_hold(Index count, const Proof& proof) {
  constexpr Index kTrials = 2;
  for (Index i = 0; i < count; ++i) {
    const std::int64_t work = search_.flow.work();
    if (!proof(*this, i)) return false;
    if (i + 1 == kTrials && search_.flow.work() - work > worth_a_task()) {
      return all_hold_side_by_side(
          count - kTrials, [&](CoreSearch& search, Index j) { return proof(search, j + kTrials); });
    }
  }
  return true;
}

// Each proof shrinks a copy of the core. Their witnesses are then removed here, as far as they are
// still loose. A vertex that some copy was without at any time counts as added.
bool CoreSearch::all_hold_side_by_side(Index count, const Proof& proof) {
  struct Report {
    Sides witnesses;
    Flags stayed;
    std::int64_t loss;
    bool holds, abandoned;
  };
  std::vector<Report> reports(count);
  each_task(count, monitor_, [&](Index i, Monitor& own) {
    CoreSearch copy(graph_, k_, task_work_, splitter_, counts_, own);
    copy.core_ = core_, copy.size_ = size_, copy.anchor_ = anchor_;
    copy.is_quick_ = is_quick_, copy.removed_ = &reports[i].witnesses;
    reports[i].holds = proof(copy, i);
    for (const Index v : copy.added_) copy.core_[v] = false;
    reports[i].stayed = std::move(copy.core_);
    reports[i].loss = copy.loss_, reports[i].abandoned = copy.abandoned_;
  });

  Flags stayed(graph_.size(), true);
  for (const Report& report : reports) {
    const auto& [insides, separators] = report.witnesses;
    monitor_.each(insides.size(), [&](Index i) { shrink(insides[i], separators[i]); });
    std::ranges::transform(stayed, report.stayed, stayed.begin(), std::bit_and{});
    loss_ += report.loss, abandoned_ |= report.abandoned;
  }
  for (const Index v : std::exchange(added_, {})) stayed[v] = false;
  monitor_.each(graph_.size(), [&](Index v) {
    if (core_[v] > stayed[v]) added_.push_back(v);
  });
  return std::ranges::all_of(reports, &Report::holds);
}

// Finishes a sweep in bands, which are stretches of its order. A band sees none of the others' new
// sinks, so this pays only if their borders are short, as in a mesh. Returns false if it does not.
bool CoreSearch::sweep_in_bands(std::int64_t work_left) {
  constexpr std::int64_t kMostBands = 16, kTasksInABand = 10;
  constexpr std::int64_t kBordersInABand = 24;
  std::int64_t most = std::min(kMostBands, work_left / (kTasksInABand * worth_a_task() + 1));
  if (most < 2) return false;
  const Index n = graph_.size(), greatest = task_work_ > 0 ? n / kBordersInABand / 2 : n;
  const auto [towards_anchor, by_distance, depth, width] =
      ways_to(graph_, anchor_[0], greatest, monitor_);
  const Index extent = std::max(depth, width);
  if (extent > greatest) return false;
  if (task_work_ > 0) most = std::min(most, n / kBordersInABand / extent);
  const auto count = static_cast<Index>(std::bit_floor(static_cast<unsigned>(most)));

  Array<Index> sinks, open = outward_order();
  for (Index v = 0; v < graph_.size(); ++v) {
    if (search_.flow.is_sink(v)) sinks.push_back(v);
  }
  std::erase_if(open, [&](Index v) { return search_.flow.is_sink(v); });
  if (!std::ranges::is_sorted(order_)) {  // a stretch of a depth-first order has a long border
    Flags later_rings(n);
    for (Index i = 0; i < n; ++i) {
      later_rings[by_distance[i]] = static_cast<std::uint8_t>(std::int64_t{n - 1 - i} * count / n);
    }
    sort_falling(open, [&](Index v) { return Weight{later_rings[v]}; }, monitor_);
  }
  std::vector<Trail> trails(count);
  all_hold_side_by_side(count, [&](CoreSearch& search, Index i) {
    const auto start = open.begin() + std::ssize(open) * i / count;
    const auto stop = open.begin() + std::ssize(open) * (i + 1) / count;
    search.worklist_.begin_piece(graph_.size(), /*trusted=*/true);
    search.worklist_.begin_stage().assign(start, stop);
    // It first sweeps a path to its start, so that no search has to go far.
    for (Index v = start == stop ? kNone : *start; v != kNone; v = towards_anchor[v]) {
      search.worklist_.prefer(v);
    }
    search.search_.flow.set_sinks(sinks);
    search.follow_worklist(kAll);
    trails[i] = std::move(search.trail_);
    return true;
  });
  for (Trail& trail : trails) trail_.append(std::exchange(trail, {}));
  if (abandoned_) trail_ = {};
  return true;
}

}  // namespace leancut
