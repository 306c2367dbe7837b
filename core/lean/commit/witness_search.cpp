#include "lean/commit/witness_search.hpp"

namespace leancut {

constexpr Index kMostNoted = 64;  // vertices outside the core, which bounds the size of a trail

bool WitnessSearch::find(Index v) {
  outside_.clear();
  const bool found = explore(v, Level{}, flow.route(v, k_));
  for (const Index noted : outside_) is_noted_[noted] = false;
  if (length(outside_) == kMostNoted) outside_.assign(1, Trail::kAnyVertex);
  if (found) flow.remove_sink(v);
  return found;
}

// The source has raised the flow of the outer level to `paths`, and ends up as a sink.
//
// A witness that holds the sources may be taken to hold all that they can reach. If that set is no
// witness itself, a useful rest must hold one of its neighbours, or share so many neighbours
// outside the core with it that it touches one of those picked. Each such vertex is tried inside,
// and then passed over as a sink. Only a vertex that raises the flow starts a new level, so there
// are fewer than k of them.
bool WitnessSearch::explore(Index source, const Level& outer, Index paths) {
  if (paths == k_) {
    flow.add_sink(source);
    return false;
  }
  const std::size_t inside_begin = inside_.size(), passed_begin = passed_over_.size();
  Level level{separators_.size(), paths, outer.in_core};
  separators_.resize(level.separator_begin + paths);
  std::copy_n(separators_.begin() + outer.separator_begin, outer.paths,
              separators_.begin() + level.separator_begin);
  std::fill(separators_.begin() + level.separator_begin + outer.paths, separators_.end(), kNone);

  enum { kExhausted, kGrown, kFound } state;
  const auto attempt = [&](Index v) {
    if (state != kExhausted || flow.is_sink(v) || flow.is_enclosed(v)) return;
    if (const Index more = flow.route(v, k_ - paths); more == 0) {
      state = kGrown;
    } else {
      if (explore(v, level, paths + more)) state = kFound;
      passed_over_.push_back(v);
    }
  };
  do {
    state = enclose(level) ? kFound : kExhausted;
    const auto separator = [&](Index i) { return separators_[level.separator_begin + i]; };
    for (Index i = 0; i < paths; ++i) attempt(separator(i));
    if (state != kExhausted) continue;
    move_cheapest_first(level);
    for (Index i = 0; i < level.in_core && state == kExhausted; ++i) {
      for (const Index v : graph_.neighbours(separator(i))) attempt(v);
    }
  } while (state == kGrown);

  for (; inside_.size() > inside_begin; inside_.pop_back()) flow.reopen(inside_.back());
  flow.add_sink(source);
  for (; passed_over_.size() > passed_begin; passed_over_.pop_back()) {
    flow.remove_sink(passed_over_.back());
  }
  separators_.resize(level.separator_begin);
  return state == kFound;
}

// Moves to the front of a level's separator one vertex outside the core for each core vertex that
// the level holds: those with the fewest neighbours to try. There are enough, as it is no witness.
void WitnessSearch::move_cheapest_first(const Level& level) {
  constexpr Index kMany = 32;
  const auto separator = std::span(separators_).subspan(level.separator_begin);
  const auto is_open = [&](Index v) { return !flow.is_sink(v) && !flow.is_enclosed(v); };
  costs_.clear();
  for (const Index v : separator) {
    if (core_[v]) {
      costs_.emplace_back(INT32_MAX, v);
    } else if (const auto neighbours = graph_.neighbours(v); length(neighbours) > kMany) {
      costs_.emplace_back(length(neighbours), v);
    } else {
      costs_.emplace_back(std::ranges::count_if(neighbours, is_open), v);
    }
  }
  const auto chosen = costs_.begin() + level.in_core;
  std::partial_sort(costs_.begin(), chosen, costs_.end());
  std::ranges::copy(costs_ | std::views::values, separator.begin());
}

void WitnessSearch::note(Index v) {
  if (core_[v] || is_noted_[v] || length(outside_) == kMostNoted) return;
  is_noted_[v] = true;
  outside_.push_back(v);
}

// Adds to the level what the last search reached. Returns whether that makes it a witness.
bool WitnessSearch::enclose(Level& level) {
  const std::size_t fresh = inside_.size();
  flow.enclose(inside_);
  const auto separator = std::span(separators_).subspan(level.separator_begin);
  auto next = std::remove_if(separator.begin(), separator.end(),
                             [&](Index v) { return v == kNone || flow.is_enclosed(v); });
  for (const Index v : std::span(inside_).subspan(fresh)) {
    level.in_core += core_[v];
    note(v);
    for (const Index w : graph_.neighbours(v)) {
      if (!flow.is_enclosed(w) && flow.holder(w) == v) note(*next++ = w);
    }
  }
  if (level.in_core <= std::ranges::count_if(separator, [&](Index v) { return !core_[v]; })) {
    return false;
  }
  witness.inside = inside_;
  witness.separator.assign(separator.begin(), separator.end());
  return true;
}

}  // namespace leancut
