#include "checks/last_failure.hpp"

#include "checks/piece_search.hpp"
#include "checks/route_search.hpp"

namespace leancut::checks {
namespace {

// Calls visit(i, search, may_follow) after the failure of each set that leaves every team a member.
template <class Search, class Visit>
void try_each(const FailureNetwork& network, const IdLists& sets, const Progress& progress,
              Visit visit) {
  std::vector<Id> working(network.elements(), 0);  // by team
  const auto count = [&](Id v, Id change) {
    if (network.team[v] != kNoId) working[network.team[v]] += change;
  };
  const auto team_has = [&](Id v, Id least) {
    return network.team[v] == kNoId || working[network.team[v]] >= least;
  };
  for (Id v = 0; v < network.elements(); ++v) count(v, 1);

  Search search(network);
  for (Id i = 0; i < sets.size(); ++i) {
    progress(i);
    for (const Id v : sets[i]) count(v, -1);
    if (std::ranges::all_of(sets[i], [&](Id v) { return team_has(v, 1); })) {
      search.fail(sets[i]);
      visit(i, search, [&](Id v) { return search.works(v) && team_has(v, 2); });
    }
    for (const Id v : sets[i]) count(v, 1);
  }
}

template <class Search>
LastFailure worst_by(const FailureNetwork& network, const Trials& trials,
                     const Progress& progress) {
  LastFailure worst;
  try_each<Search>(network, trials.sets, progress, [&](Id i, Search& search, auto may_follow) {
    if (search.loss() > worst.loss) worst = {search.loss(), i, kNoId};
    for (Id v = network.groups; trials.with_one_more && v < network.elements(); ++v) {
      if (may_follow(v) && search.loss_with(v) > worst.loss) worst = {search.loss_with(v), i, v};
    }
  });
  return worst;
}

// The searches after all but one element of a set. Successive sets mostly share one of those.
template <class Search>
class PartSearches {
 public:
  explicit PartSearches(const FailureNetwork& network) : network_(network) {}

  std::span<Search> of(std::span<const Id> set) {
    for (std::size_t i = 0; i < set.size(); ++i) {
      if (i == searches_.size()) searches_.emplace_back(network_), failed_.emplace_back();
      part_.assign(set.begin(), set.end());
      part_.erase(part_.begin() + i);
      if (part_ != failed_[i]) searches_[i].fail(failed_[i] = part_);
    }
    return std::span(searches_).first(set.size());
  }

 private:
  const FailureNetwork& network_;
  std::vector<Search> searches_;
  std::vector<std::vector<Id>> failed_;
  std::vector<Id> part_;
};

template <class Search>
Contingencies contingencies_by(const FailureNetwork& network, const Trials& trials, Amount least,
                               const Progress& progress) {
  Contingencies found;
  const auto add = [&](const LastFailure& failure) {
    ++found.count;
    if (failure.loss.weight >= least) found.largest.push_back(failure);
  };
  PartSearches<Search> parts(network);
  try_each<Search>(network, trials.sets, progress, [&](Id i, Search& search, auto may_follow) {
    const auto set = trials.sets[i];
    if (!trials.with_one_more) {
      if (search.loss().weight > 0 && (set.size() == 1 || search.is_new(parts.of(set))))
        add({search.loss(), i, kNoId});
      return;
    }
    const std::vector<bool> is_new =
        set.empty() ? std::vector(network.elements(), true) : search.new_with(parts.of(set));
    const Id first = std::max(network.groups, set.empty() ? 0 : set.back() + 1);
    for (Id v = first; v < network.elements(); ++v) {
      if (is_new[v] && may_follow(v) && search.loss_with(v).weight > 0)
        add({search.loss_with(v), i, v});
    }
  });
  return found;
}

bool has_arrows(const FailureNetwork& network) { return network.follows_out || network.follows_in; }

}  // namespace

LastFailure worst_last_failure(const FailureNetwork& network, const Trials& trials,
                               const Progress& progress) {
  return has_arrows(network) ? worst_by<RouteSearch>(network, trials, progress)
                             : worst_by<PieceSearch>(network, trials, progress);
}

Contingencies last_contingencies(const FailureNetwork& network, const Trials& trials, Amount least,
                                 const Progress& progress) {
  return has_arrows(network) ? contingencies_by<RouteSearch>(network, trials, least, progress)
                             : contingencies_by<PieceSearch>(network, trials, least, progress);
}

std::vector<std::int64_t> splitting_points(const IdLists& neighbours, const IdLists& earlier,
                                           const Progress& progress) {
  const std::vector<Worth> ones(neighbours.size(), {1, 1});
  const std::vector<std::int64_t> zeros(neighbours.size() + 1, 0);
  const std::vector<Id> no_teams(neighbours.size(), kNoId);
  const FailureNetwork network{ones, neighbours, neighbours, {zeros, {}}, no_teams};
  std::vector<std::int64_t> found;
  try_each<PieceSearch>(network, earlier, progress, [&](Id i, PieceSearch& search, auto) {
    for (Id v = 0; v < network.size(); ++v) {
      if (search.splits(v)) found.push_back(std::int64_t{i} << 32 | v);
    }
  });
  return found;
}

}  // namespace leancut::checks
