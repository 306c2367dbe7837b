#include "risk/enumeration.hpp"

#include "support/counting_sort.hpp"

namespace leancut::risk {
namespace {

using Subset = std::uint32_t;              // of the open elements, a bit for each
constexpr Subset kGone = Subset{1} << 31;  // which is in every one

class Outcomes {
 public:
  Outcomes(const Net& net, const Odds& odds, std::span<const Index> open)
      : net_(net), must_return_(odds.rules().must_return && net.has_arrows()), piece_(net.size()) {
    const auto bit = [&](Index element) {
      return Subset{1} << (std::ranges::lower_bound(open, element) - open.begin());
    };
    for (const Site& site : net.sites)
      with_site_.push_back(odds.is_open(site.element)   ? bit(site.element)
                           : odds.is_gone(site.element) ? kGone
                                                        : 0);
    for (const Line& line : net.lines) {
      with_line_.push_back(with_site_[line.u] | with_site_[line.v]);
      odds.each_open(line, [&](Index element) { with_line_.back() |= bit(element); });
    }
    lines_at_ = group_by_key(net.size(), [&](auto add) {
      for (Index i = 0; i < length(net.lines); ++i) add(net.lines[i].u, i), add(net.lines[i].v, i);
    });
    kept_.resize(std::ranges::max(net.sites, {}, &Site::component).component + 1);
  }

  // Calls visit(site, whether it has failed) for each that has, or is lost.
  template <class Visit>
  void each_down(Subset failed, Visit visit) {
    failed |= kGone;
    std::ranges::fill(piece_, kNone);
    std::ranges::fill(kept_, std::pair(Mass{}, kNone));
    spread(0, kNone, 0, failed, /*forward=*/true);
    const Index served = must_return_ ? kReturns : 0;
    if (must_return_) spread(0, 0, kReturns, failed, /*forward=*/false);
    for (Index v = 1; v < net_.size() && !kept_.empty(); ++v) {
      if (piece_[v] != kNone || with_site_[v] & failed) continue;
      const Mass mass = spread(v, kNone, v, failed, true);
      if (auto& kept = kept_[net_.sites[v].component]; mass > kept.first) kept = {mass, v};
    }
    for (Index v = 1; v < net_.size(); ++v) {
      const bool has_failed = with_site_[v] & failed;
      if (has_failed ||
          piece_[v] != (kept_.empty() ? served : kept_[net_.sites[v].component].second))
        visit(v, has_failed);
    }
  }

 private:
  static constexpr Index kReturns = -2;

  // Gives a new label to what the start reaches among the sites with the old one.
  Mass spread(Index start, Index old, Index fresh, Subset failed, bool forward) {
    Mass mass;
    piece_[start] = fresh;
    for (stack_.push_back(start); !stack_.empty();) {
      const Index v = stack_.back();
      stack_.pop_back();
      mass += net_.sites[v].mass;
      for (const Index i : lines_at_[v]) {
        const Line& line = net_.lines[i];
        const Index w = line.u ^ line.v ^ v;
        if (with_line_[i] & failed || piece_[w] != old) continue;
        if (!line.one_way || forward == (line.u == v)) piece_[w] = fresh, stack_.push_back(w);
      }
    }
    return mass;
  }

  const Net& net_;
  const bool must_return_;
  Array<Subset> with_site_, with_line_;  // the elements with which each fails
  Lists lines_at_;
  Array<Index> piece_, stack_;
  std::vector<std::pair<Mass, Index>> kept_;  // by component
};

// By subset, how likely just that fails. Those without the element `sure` get 0.
Array<double> chances(const Odds& odds, std::span<const Index> open, Index sure = kNone) {
  Array<double> chance(1, 1);
  chance.resize(std::size_t{1} << open.size());
  for (std::size_t known = 1; const Index element : open) {
    const double p = odds.fails(element);
    for (std::size_t i = 0; i < known; ++i)
      chance[known + i] = chance[i] * p, chance[i] *= element == sure ? 0 : 1 - p;
    known *= 2;
  }
  return chance;
}

}  // namespace

std::pair<double, Figures> enumerated(const Net& net, const Odds& odds, Monitor& monitor) {
  const Array<Index> open = odds.open_elements(net);
  assert(length(open) <= kMostToEnumerate);
  const Array<double> chance = chances(odds, open);
  Outcomes outcomes(net, odds, open);
  Array<Weight> loss(chance.size(), 0);
  Figures figures{.down = Array<double>(net.size(), 0), .saved = {}};
  double probability = 0;
  monitor.begin("trying all failures", length(chance));
  for (Subset failed = 0; failed < chance.size(); ++failed, monitor.advance(1)) {
    outcomes.each_down(failed, [&](Index v, bool has_failed) {
      figures.down[v] += chance[failed];
      if (!has_failed || odds.rules().counts_failed) loss[failed] += net.sites[v].mass.weight;
    });
    probability += loss[failed] ? chance[failed] : 0;
    figures.loss += chance[failed] * static_cast<double>(loss[failed]);
    monitor.tick(net.size() + length(net.lines));
  }
  for (Subset bit = 1; const Index element : open) {
    const Array<double> with_it = chances(odds, open, element);
    double saved = 0;
    for (Subset failed = bit; failed < chance.size(); failed = (failed + 1) | bit)
      saved += with_it[failed] * static_cast<double>(loss[failed] - loss[failed ^ bit]);
    figures.saved.emplace_back(element, saved);
    bit *= 2;
  }
  return {probability, std::move(figures)};
}

}  // namespace leancut::risk
