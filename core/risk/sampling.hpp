// Estimates without bias, however rare the failures are. A sample decides that most elements of the
// wide parts work, makes the others as much likelier to fail, and solves what is left exactly.
#pragma once

#include "risk/net.hpp"

namespace leancut::risk {

// Some likely cuts. Their elements are thinned more slowly, and they show what the samples miss.
struct LikelyCuts {
  Lists elements;
  Array<std::array<double, 2>> shares;  // of the probability and of the loss, of all these cuts
};

struct SampleSums {
  static constexpr Index kColumns = 5;

  // For each sample: the probability, the loss, its estimates of the two sums of shares, and how
  // many times likelier it has made the pairs of failures. The last three have a mean of 1.
  Array<double> rows;
  Array<double> down, down_squared;  // by site
  Array<double> saved;               // by element
};

class Sampler {
 public:
  // The net is shrunk. A first run finds how far its wide parts must be thinned.
  Sampler(const Net& net, const Odds& odds, LikelyCuts cuts, std::uint64_t seed, Monitor& monitor);

  // By element, the probability that a sample leaves it open, unless it needs more thinning.
  std::span<const double> survival() const { return survival_; }

  // Of the samples first, ..., first + count - 1, on any number of threads. With `anchors`, which
  // are sites, all but the probability are less what the same sample gives with those as sources.
  SampleSums sample(std::int64_t first, Index count, std::span<const Index> anchors,
                    bool wants_probability, Monitor& monitor) const;

 private:
  class Sample;

  // Its logarithm is linear in the level, and no less than that of other elements.
  struct Favour {
    float start = 0, slope = 1;
  };

  double survival_at(Index element, Index level) const;
  void find_favours();
  void find_first_level(Monitor& monitor);

  const Net& net_;
  const Odds& odds_;
  const LikelyCuts cuts_;
  const std::uint64_t seed_;
  const double pairs_;           // as pair_chances gives it
  std::vector<Favour> favours_;  // by element
  Array<Index> wide_;            // the elements that each sample thins at once
  Index first_level_ = 0;
  Array<double> survival_;
};

}  // namespace leancut::risk
