#include "risk/sampling.hpp"

#include <cmath>
#include <numeric>

#include "risk/enumeration.hpp"
#include "risk/program.hpp"
#include "risk/shrinking.hpp"
#include "support/tasks.hpp"

namespace leancut::risk {
namespace {

constexpr Index kSampleWidth = 4;
constexpr double kStep = 0.223;       // of a level, in the logarithm of the survival: a fifth goes
constexpr double kLargeShare = 1e-4;  // A cut with more is thinned later than the others.
constexpr double kUsualThinning = 1.5;                // at which an element's cuts are compared
constexpr double kCheapCost = 3000, kCostOfSite = 8;  // of a sample's plan, by the whole net's size
constexpr Index kMostToTry = 12,
                kCheapTrials = 10'000;  // open elements, and sites and lines visited
constexpr Index kMostChunks = 16;
constexpr double kAnyCost = std::numeric_limits<double>::infinity();
constexpr Limits kNoLimits{std::numeric_limits<std::int64_t>::max(), 0};

// The expected `fails`, and that times `scale`, stay as they are. An element that is too likely to
// fail for that survives as one that has failed, only to tell what protecting it would save.
void decide(Odds::Entry& own, double survival, double random) {
  if (random >= std::max(survival, own.fails)) {
    own.fails = 0;
  } else if (own.fails <= survival) {
    own.fails /= survival;
  } else {
    own.scale *= random < survival ? static_cast<float>(own.fails / survival) : 0;
    own.fails = 1;
  }
}

// The sum, over all pairs of elements, of the probability that both fail.
double pair_chances(const Odds& odds) {
  double singles = 0, pairs = 0;
  for (const Odds::Entry& own : odds.entries) pairs += singles * own.fails, singles += own.fails;
  return pairs;
}

void add_to(Array<double>& sums, std::span<const double> more) {
  std::ranges::transform(sums, more, sums.begin(), std::plus());
}

}  // namespace

class Sampler::Sample {
 public:
  Sample(const Sampler& sampler, std::int64_t number, Monitor& monitor)
      : sampler_(sampler),
        seed_(scramble(sampler.seed_ + kGolden * static_cast<std::uint64_t>(number))),
        odds_(sampler.odds_),
        monitor_(monitor) {
    for (const Index element : sampler.wide_)
      thin(element, sampler.first_level_, sampler.survival_[element]);
    shrink(sampler.net_);
  }

  const Odds& odds() const { return odds_; }
  Array<Index> open_elements() const { return odds_.open_elements(net_); }

  // The net with its giants as sources, and what must be thinned before that can be solved.
  struct Attempt {
    Giants giants;
    Net fed;
    Elimination plan;
    Array<Index> wide;
  };

  Attempt attempt() const {
    Giants giants = giants_of(net_, odds_);
    Net fed = with_sources(net_, giants.sites, odds_);
    Elimination plan(fed, odds_, kSampleWidth, kAnyCost, 0, monitor_);
    const bool is_costly = plan.cost() > kCheapCost + kCostOfSite * sampler_.net_.size();
    Array<Index> wide;
    if (is_costly || !plan.is_complete())
      wide = plan.wide_elements(fed, odds_, is_costly ? 2 : kSampleWidth);
    if (!plan.is_complete() && wide.empty()) wide = open_elements();
    return {std::move(giants), std::move(fed), std::move(plan), std::move(wide)};
  }

  void thin_once_more(std::span<const Index> elements) {
    assert(!elements.empty());
    for (const Index element : elements) {
      const Index level = odds_.entries[element].level;
      thin(element, level + 1,
           sampler_.survival_at(element, level + 1) / sampler_.survival_at(element, level));
    }
    shrink(net_);
  }

  // Adds nothing in a round that throws.
  void add_figures(SampleSums& sums, std::span<const Index> anchors, bool wants_probability) {
    for (bool is_narrow = false;;) {
      try {
        const Giants giants = giants_of(net_, odds_);
        if (is_narrow && !giants.is_in_doubt.empty()) {
          if (!is_tiny()) {
            thin_once_more(elements_in(giants.is_in_doubt));
            continue;
          }
          auto [probability, figures] = enumerated(net_, odds_, monitor_);
          return add(probability, std::move(figures), sources_at(anchors), sums);
        }
        const Attempt now = attempt();
        if (is_narrow = now.wide.empty(); !is_narrow) {
          thin_once_more(now.wide);
        } else if (giants.is_in_doubt.empty()) {
          return solve(now, sources_at(anchors), wants_probability, sums);
        }
      } catch (TooWide) {
        thin_once_more(open_elements());
      }
    }
  }

 private:
  void thin(Index element, Index level, double survival) {
    const std::uint64_t bits = scramble(scramble(seed_ + ordered(element, level)));
    decide(odds_.entries[element], survival, static_cast<double>(bits >> 11) * 0x1p-53);
    odds_.entries[element].level = level;
  }

  static std::uint64_t ordered(Index element, Index level) {
    return kGolden * (std::uint64_t(level) << 32 | std::uint64_t(element));
  }

  void shrink(const Net& net) {
    auto [smaller, place] = shrunk(net, odds_, monitor_);
    net_ = std::move(smaller);
    places_.push_back(std::move(place));
  }

  Array<Index> elements_in(const Flags& components) const {
    const auto is_in = [&](Index v) { return v != 0 && components[net_.sites[v].component]; };
    Net part;
    for (Index v = 0; v < net_.size(); ++v) {
      if (is_in(v)) part.sites.push_back(net_.sites[v]);
    }
    std::ranges::copy_if(net_.lines, std::back_inserter(part.lines), is_in, &Line::u);
    return odds_.open_elements(part);
  }

  bool is_tiny() const {
    const Index open = length(open_elements());
    const std::int64_t size = net_.size() + length(net_.lines);
    return open <= kMostToTry &&
           size << open <= kCheapTrials + 4 * std::int64_t{sampler_.net_.size()};
  }

  Array<Index> sources_at(std::span<const Index> anchors) const {
    Array<Index> sources(anchors.begin(), anchors.end());
    for (const Array<Index>& place : places_) {
      for (Index& v : sources) v = place[v];
    }
    std::ranges::sort(sources);
    sources.resize(sources.size() - std::ranges::unique(sources).size());
    return sources;
  }

  void solve(const Attempt& now, std::span<const Index> sources, bool wants_probability,
             SampleSums& sums) const {
    const double probability =
        wants_probability
            ? any_loss(now.fed, odds_, now.plan, true, kNoLimits, monitor_).probability
            : 0;
    if (!sources.empty() && std::ranges::equal(sources, now.giants.sites))
      return add_row(probability, 0, sums);
    add(probability, expected_losses(now.fed, odds_, now.plan, kNoLimits, monitor_), sources, sums);
  }

  void add(double probability, Figures own, std::span<const Index> sources,
           SampleSums& sums) const {
    if (!sources.empty()) take_off(own, with_sources(net_, sources, odds_));
    add_by_site(std::move(own.down), sums);
    for (const auto& [element, saved] : own.saved) sums.saved[element] += saved;
    add_row(probability, own.loss, sums);
  }

  void add_row(double probability, double loss, SampleSums& sums) const {
    const auto [of_probability, of_loss] = likely_shares();
    const double pairs = sampler_.pairs_ > 0 ? pair_chances(odds_) / sampler_.pairs_ : 1;
    sums.rows.insert(sums.rows.end(), {probability, loss, of_probability, of_loss, pairs});
  }

  void take_off(Figures& own, const Net& anchored) const {
    const Elimination plan(anchored, odds_, kSampleWidth + 2, kAnyCost, 0, monitor_);
    if (!plan.is_complete()) throw TooWide{};
    const Figures other = expected_losses(anchored, odds_, plan, kNoLimits, monitor_);
    own.loss -= other.loss;
    std::ranges::transform(own.down, other.down, own.down.begin(), std::minus());
    for (const auto& [element, saved] : other.saved) own.saved.emplace_back(element, -saved);
  }

  void add_by_site(Array<double> down, SampleSums& sums) const {
    for (auto place = places_.rbegin(); place != places_.rend(); ++place) {
      Array<double> before(place->size());
      std::ranges::transform(*place, before.begin(), [&](Index v) { return down[v]; });
      down = std::move(before);
    }
    for (Index v = 0; v < length(down); ++v)
      sums.down[v] += down[v], sums.down_squared[v] += down[v] * down[v];
  }

  std::array<double, 2> likely_shares() const {
    const LikelyCuts& cuts = sampler_.cuts_;
    std::array<double, 2> sums{};
    monitor_.each(cuts.elements.size(), [&](Index cut) {
      double ratio = 1;
      for (const Index element : cuts.elements[cut]) {
        if ((ratio *= odds_.fails(element) / sampler_.odds_.fails(element)) == 0) return;
      }
      for (const int i : {0, 1}) sums[i] += ratio * cuts.shares[cut][i];
    });
    return sums;
  }

  const Sampler& sampler_;
  const std::uint64_t seed_;
  Odds odds_;
  Monitor& monitor_;
  Net net_;
  std::vector<Array<Index>> places_;  // of the sites, by each shrinking
};

Sampler::Sampler(const Net& net, const Odds& odds, LikelyCuts cuts, std::uint64_t seed,
                 Monitor& monitor)
    : net_(net),
      odds_(odds),
      cuts_(std::move(cuts)),
      seed_(scramble(seed + 1)),
      pairs_(pair_chances(odds)),
      favours_(odds.entries.size()),
      survival_(odds.entries.size(), 1) {
  find_favours();
  find_first_level(monitor);
}

double Sampler::survival_at(Index element, Index level) const {
  const auto [start, slope] = favours_[element];
  return std::exp(std::clamp(start - slope * kStep * level, -kStep * level, 0.0));
}

// A cut survives whole about as often as two other elements do, times its share in large ones.
void Sampler::find_favours() {
  const auto usual = [](Favour favour) { return favour.start - favour.slope * kUsualThinning; };
  for (Index cut = 0; cut < cuts_.elements.size(); ++cut) {
    const auto size = static_cast<float>(cuts_.elements[cut].size());
    const auto lead =
        static_cast<float>(std::log(std::ranges::max(cuts_.shares[cut]) / kLargeShare));
    const Favour own{lead / size, 2 / size};
    for (const Index element : cuts_.elements[cut]) {
      if (usual(own) > usual(favours_[element])) favours_[element] = own;
    }
  }
}

// The level at which little of what is left of the wide parts is still wide.
void Sampler::find_first_level(Monitor& monitor) {
  Sample trial(*this, -1, monitor);
  Array<Index> first_wide = trial.attempt().wide, left = first_wide;
  Index level = 0;
  for (std::size_t wide = left.size(); 20 * wide > left.size() && !left.empty(); ++level) {
    trial.thin_once_more(left);
    const Array<Index> open = trial.open_elements();
    std::erase_if(left, [&](Index element) { return !std::ranges::binary_search(open, element); });
    wide = trial.attempt().wide.size();
  }
  wide_ = std::move(first_wide), first_level_ = level;
  for (const Index element : wide_) survival_[element] = survival_at(element, level);
}

SampleSums Sampler::sample(std::int64_t first, Index count, std::span<const Index> anchors,
                           bool wants_probability, Monitor& monitor) const {
  const auto nothing = [&] {
    const Array<double> by_site(net_.size(), 0);
    return SampleSums{{}, by_site, by_site, Array<double>(odds_.entries.size(), 0)};
  };
  // The chunks are added in their order, so that rounding does not depend on the threads.
  const Index chunks = std::min(count, kMostChunks);
  std::vector<SampleSums> parts(chunks);
  Tasks tasks;
  for (std::int64_t chunk = 0; chunk < chunks; ++chunk) {
    tasks.add([&, chunk](Monitor& own) {
      const MemoryReuse reuse;
      parts[chunk] = nothing();
      for (std::int64_t i = count * chunk / chunks; i < count * (chunk + 1) / chunks; ++i)
        Sample(*this, first + i, own).add_figures(parts[chunk], anchors, wants_probability);
    });
  }
  tasks.finish(monitor);
  SampleSums all = nothing();
  for (const SampleSums& part : parts) {
    all.rows.insert(all.rows.end(), part.rows.begin(), part.rows.end());
    add_to(all.down, part.down), add_to(all.down_squared, part.down_squared);
    add_to(all.saved, part.saved);
  }
  return all;
}

}  // namespace leancut::risk
