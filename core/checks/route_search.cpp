#include "checks/route_search.hpp"

#include <algorithm>

namespace leancut::checks {

RouteSearch::RouteSearch(const FailureNetwork& network) : network_(network) {
  if (network.follows_out) trees_.emplace_back(network.out, network.in, network.root);
  if (network.follows_in) trees_.emplace_back(network.in, network.out, network.root);
  fail({});
}

void RouteSearch::fail(std::span<const Id> elements) {
  is_down_.assign(network_.size(), false);
  network_.each_down(elements, [&](Id v) { is_down_[v] = true; });
  for (DominatorTree& tree : trees_) tree.build(is_down_);
  served_.assign(network_.size(), {});
  loss_ = {};
  for (Id v = 0; v < network_.size(); ++v) {
    if (trees_.front().reaches(v) && trees_.back().reaches(v)) {
      served_[v] = network_.worth[v];
    } else if (works(v) || network_.counts_failed) {
      loss_ += network_.worth[v];
    }
  }
  behind_ = worth_behind(served_);
}

bool RouteSearch::is_new(Parts parts) const {
  for (Id v = 0; v < network_.size(); ++v) {
    const auto serves = [&](const RouteSearch& part) { return part.served_[v].weight > 0; };
    if (works(v) && !serves(*this) && std::ranges::all_of(parts, serves)) return true;
  }
  return false;
}

// Of what is served here, an element has no less behind it than in a part. So it must have more
// than in each, and with one part that is enough.
std::vector<bool> RouteSearch::new_with(Parts parts) const {
  std::vector<bool> is_new(network_.elements(), true);
  for (const RouteSearch& part : parts) {
    const std::vector<Worth> before = part.worth_behind(served_);
    for (Id v = 0; v < network_.elements(); ++v)
      is_new[v] = is_new[v] && behind_[v].weight > before[v].weight;
  }
  for (Id v = 0; v < network_.elements() && parts.size() > 1; ++v)
    is_new[v] = is_new[v] && cuts_off_more(v, parts);
  return is_new;
}

bool RouteSearch::cuts_off_more(Id v, Parts parts) const {
  for (const DominatorTree& tree : trees_) {
    for (const Id w : tree.order().subspan(tree.first(v), tree.end(v) - tree.first(v))) {
      const auto cuts_off = [&](const RouteSearch& part) {
        return part.trees_.front().dominates(v, w) || part.trees_.back().dominates(v, w);
      };
      if (served_[w].weight > 0 && std::ranges::none_of(parts, cuts_off)) return true;
    }
  }
  return false;
}

// By element, the worth of what it dominates in some tree. Only what all reach may have any.
std::vector<Worth> RouteSearch::worth_behind(std::span<const Worth> worth) const {
  std::vector<Worth> behind(network_.elements()), before;
  for (const DominatorTree& tree : trees_) {
    before.assign(1, {});
    for (const Id v : tree.order()) before.push_back(before.back() + worth[v]);
    for (Id v = 0; v < network_.elements(); ++v)
      behind[v] += before[tree.end(v)] - before[tree.first(v)];
  }
  if (trees_.size() == 2) subtract_overlaps(worth, behind);
  return behind;
}

// Sweeps one tree, and keeps the worth so far by its place in the other, in a Fenwick tree.
void RouteSearch::subtract_overlaps(std::span<const Worth> worth,
                                    std::vector<Worth>& behind) const {
  const DominatorTree &swept = trees_[0], &other = trees_[1];
  std::vector<Worth> sums(other.order().size() + 1);
  const auto below = [&](Id v) {
    Worth sum;
    for (Id i = other.end(v); i > 0; i &= i - 1) sum += sums[i];
    for (Id i = other.first(v); i > 0; i &= i - 1) sum -= sums[i];
    return sum;
  };
  std::vector<Id> open;
  for (const Id v : swept.order()) {
    if (v < network_.elements()) {
      if (swept.end(v) - swept.first(v) > 1 && other.end(v) - other.first(v) > 1) {
        behind[v] += below(v);
        open.push_back(v);
      } else {
        behind[v] -= worth[v];
      }
    }
    for (Id i = other.first(v) + 1; worth[v] != Worth{} && i < std::ssize(sums); i += i & -i)
      sums[i] += worth[v];
    for (; !open.empty() && swept.end(open.back()) == swept.first(v) + 1; open.pop_back())
      behind[open.back()] -= below(open.back());
  }
}

}  // namespace leancut::checks
