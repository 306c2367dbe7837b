#include "failures/search/component_search.hpp"

#include "failures/search/balanced/balanced_search.hpp"
#include "failures/search/fragments/combination.hpp"
#include "failures/search/fragments/roots.hpp"
#include "failures/search/guesses.hpp"

namespace leancut {
namespace {

constexpr Index kMostFailuresByFragments = 32;
constexpr Index kLargestGuessedSeparator = 3;
// Small root sets cost little, and mostly do. Large ones are cut off only by a large loss.
constexpr Weight kRootShares[] = {12, 2};

}  // namespace

ComponentSearch::ComponentSearch(const FailingComponent& component, Index j)
    : component_(component), j_(j), found_(j + 1), bounds_(component.loss_bounds(j, 0)) {
  assert(std::ranges::count(component.can_fail, true) >= j);
}

void ComponentSearch::run(Index fewest, Monitor& monitor) {
  const bool by_fragments = j_ <= kMostFailuresByFragments && j_ < component_.size();
  if (!by_fragments) {
    for (Index order = 1; order < j_ && order <= kLargestGuessedSeparator; ++order)
      offer(greedy_failure(component_, j_, order, monitor), monitor);
  }
  for (const Weight share : kRootShares) {
    if (!by_fragments || is_settled(fewest)) break;
    search_by_fragments(component_.total / share / (j_ + 1), monitor);
    if (best_up_to(fewest).loss >= component_.total / 4) break;
  }

  if (is_settled(fewest)) return;

  if (!component_.has_cut_vertex(monitor)) {
    const Array<Weight> bounds = component_.loss_bounds(j_, /*harmless=*/1);
    for (Index r = 1; r <= j_; ++r) tighten(r, bounds[r]);
  }
  // Fewer failures can do more harm only where a failed vertex does not count as lost.
  bool more_is_worse = true;
  for (Index v = 0; v < component_.size() && !component_.counts_failed; ++v)
    more_is_worse &= !component_.can_fail[v] || component_.weight[v] == 0;
  for (Index r = fewest; r <= j_; ++r) {
    found_[r] = best_up_to(r);
    for (Index count = r; count >= (r == fewest && !more_is_worse ? 1 : r); --count)
      balanced_search(component_, count, bounds_[count], found_[r], monitor);
    tighten(r, found_[r].loss);
  }
}

// The best value of fragments bounds the loss, and is the loss unless it counts the heaviest piece.
void ComponentSearch::search_by_fragments(Weight root_weight, Monitor& monitor) {
  const Lists roots = root_sets(component_, j_, root_weight, monitor);
  const FragmentFamily family = important_fragments(component_, roots, j_, monitor);
  Combination combination(family, monitor);
  const auto take_results = [&](Monitor& own) {
    for (Index r = 1; r < length(combination.bounds()); ++r) tighten(r, combination.bounds()[r]);
    Weight last = 0;
    for (const Outage& best : combination.best()) {
      if (std::exchange(last, best.loss) < best.loss) offer(best.failed, own);
    }
  };
  try {
    combination.search(j_);
  } catch (...) {
    Monitor unwatched;
    take_results(unwatched);
    throw;
  }
  take_results(monitor);
}

void ComponentSearch::offer(std::span<const Index> failed, Monitor& monitor) {
  const Weight loss = component_.loss(failed, monitor);
  if (Outage& known = found_[failed.size()]; loss > known.loss)
    known = {loss, Array<Index>(failed.begin(), failed.end())};
}

void ComponentSearch::tighten(Index r, Weight bound) {
  for (; r > 0 && bounds_[r] > bound; --r) bounds_[r] = bound;
}

Outage ComponentSearch::best_up_to(Index r) const {
  return *std::ranges::max_element(std::span(found_).first(r + 1), {}, &Outage::loss);
}

bool ComponentSearch::is_settled(Index fewest) const {
  for (Index r = fewest; r <= j_; ++r) {
    if (best_up_to(r).loss < bounds_[r]) return false;
  }
  return true;
}

}  // namespace leancut
