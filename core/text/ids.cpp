#include "text/ids.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <numeric>

#include "support/hash.hpp"
#include "support/parallel.hpp"
#include "text/ranks.hpp"

namespace leancut {
namespace {

using Ids = std::span<const std::int64_t>;

template <class Task>
void each_half_of(Ids ids, Monitor& monitor, Task task) {
  each_half(length(ids), monitor, [&](Index half, Index start, Index stop, Monitor& own) {
    task(half, ids.subspan(start, stop - start), own);
  });
}

// An id's index is the number of marks before its own, in a bit set that is small enough to cache.
NumberedIds number_dense_ids(Ids ids, std::int64_t low, Index range, Monitor& monitor) {
  const Index words = range / 64 + 1;
  std::array<Array<std::uint64_t>, 2> marks{Array<std::uint64_t>(words, 0),
                                            Array<std::uint64_t>(words, 0)};
  each_half_of(ids, monitor, [&](Index half, Ids own_ids, Monitor& own) {
    own.each(length(own_ids), [&](Index i) {
      const auto offset = static_cast<std::uint64_t>(own_ids[i] - low);
      marks[half][offset / 64] |= std::uint64_t{1} << offset % 64;
    });
  });

  NumberedIds result{Array<Index>(ids.size()), {}};
  result.distinct.reserve(std::min<std::size_t>(range, ids.size()));
  Array<std::uint64_t>& used = marks[0];
  Array<Index> before(words);
  monitor.each(words, [&](Index w) {
    before[w] = length(result.distinct);
    for (std::uint64_t bits = used[w] |= marks[1][w]; bits != 0; bits &= bits - 1)
      result.distinct.push_back(low + (64 * std::int64_t{w} + std::countr_zero(bits)));
  });
  each_in_parallel(length(ids), monitor, [&](Index i) {
    const auto offset = static_cast<std::uint64_t>(ids[i] - low);
    const std::uint64_t word = used[offset / 64], bit = offset % 64;
    const std::uint64_t earlier = word & ((std::uint64_t{1} << bit) - 1);
    result.indices[i] =
        before[offset / 64] + (~word ? std::popcount(earlier) : static_cast<Index>(bit));
  });
  return result;
}

// Ranges of values that hold about equally many of the ids, as a sample shows.
class Buckets {
 public:
  Buckets(Ids ids, std::int64_t low, std::uint64_t spread) : low_(low) {
    constexpr std::size_t kIdsPerBucket = 1 << 14, kMostBuckets = 1 << 10, kSamplesEach = 16;
    const std::size_t count = std::min(ids.size() / kIdsPerBucket + 1, kMostBuckets);
    std::vector<std::uint64_t> sample(count * kSamplesEach);
    for (std::size_t i = 0; i < sample.size(); ++i)
      sample[i] = offset_of(ids[scramble(i) % ids.size()], low);
    std::ranges::sort(sample);
    for (std::size_t b = 1; b < count; ++b) stop_.push_back(sample[b * kSamplesEach]);

    shift_ = shift_for(spread, 8 * count);
    first_.assign((spread >> shift_) + 2, 0);
    for (const std::uint64_t stop : stop_) ++first_[(stop >> shift_) + 1];
    first_step_ = static_cast<Index>(std::bit_floor(unsigned(std::ranges::max(first_))));
    std::partial_sum(first_.begin(), first_.end(), first_.begin());
    count_ = static_cast<Index>(count);
    stop_.resize(count + 2 * first_step_, UINT64_MAX);
  }

  Index count() const { return count_; }

  // An id's leading bits leave a few buckets, and a binary search chooses among them: in one step
  // if the ids are spread evenly. The searches advance together, so that none waits for a load.
  void find(Ids ids, Index* buckets) const {
    for (std::size_t i = 0; i < ids.size(); ++i)
      buckets[i] = first_[offset_of(ids[i], low_) >> shift_];
    for (Index step = first_step_; step > 0; step /= 2) {
      for (std::size_t i = 0; i < ids.size(); ++i)
        buckets[i] += step & -Index{offset_of(ids[i], low_) > stop_[buckets[i] + step - 1]};
    }
  }

 private:
  std::int64_t low_;
  int shift_;
  Index count_, first_step_;
  std::vector<std::uint64_t> stop_;  // the largest offset that each bucket takes
  std::vector<Index> first_;         // the first bucket for each value of the leading bits
};

// Deals the ids into buckets whose hash tables fit in the cache, ranks them there, and collects the
// ranks in the order of dealing. Until then, an id's index holds its bucket.
NumberedIds number_sparse_ids(Ids ids, const Buckets& buckets, Monitor& monitor) {
  NumberedIds result{Array<Index>(ids.size()), {}};
  Index* const indices = result.indices.data();
  std::array<std::vector<Index>, 2> start;  // of each half's share of each bucket
  start.fill(std::vector<Index>(buckets.count() + 1));
  each_half(length(ids), monitor, [&](Index half, Index from, Index to, Monitor& own) {
    for (Index size; (size = std::min(to - from, 256)) > 0; from += size) {
      buckets.find(ids.subspan(from, size), indices + from);
      for (Index i = from; i < from + size; ++i) ++start[half][indices[i]];
      own.tick(size);
    }
  });
  for (Index b = 0, total = 0; b <= buckets.count(); ++b) {
    for (auto& shares : start) total += std::exchange(shares[b], total);
  }

  Array<std::int64_t> dealt(ids.size());
  const auto each_place = [&](auto visit) {
    each_half(length(ids), monitor, [&](Index half, Index from, Index to, Monitor& own) {
      std::vector<Index> next = start[half];
      own.each(to - from, [&](Index i) {
        const Index at = next[indices[from + i]]++;
        prefetch(&dealt[std::min<std::size_t>(at + std::size_t{8}, ids.size() - 1)]);
        visit(from + i, dealt[at]);
      });
    });
  };
  each_place([&](Index i, std::int64_t& place) { place = ids[i]; });

  std::vector<std::vector<std::int64_t>> distinct(buckets.count());
  each_task(buckets.count(), monitor, [&](Index b, Monitor& own) {
    distinct[b] = rank_in_place({dealt.data() + start[0][b], dealt.data() + start[0][b + 1]}, own);
  });
  std::vector<Index> before{0};
  for (const auto& some : distinct) before.push_back(before.back() + length(some));
  result.distinct.reserve(before.back());
  for (const auto& some : distinct)
    result.distinct.insert(result.distinct.end(), some.begin(), some.end());
  each_place([&](Index i, std::int64_t rank) {
    indices[i] = before[indices[i]] + static_cast<Index>(rank);
  });
  return result;
}

}  // namespace

NumberedIds number_ids(Ids ids, Monitor& monitor) {
  assert(!ids.empty() && ids.size() <= INT32_MAX);
  std::array<std::int64_t, 2> lows{ids[0], ids[0]}, highs = lows;
  each_half_of(ids, monitor, [&](Index half, Ids own_ids, Monitor&) {
    std::int64_t low = ids[0], high = ids[0];
    for (const std::int64_t id : own_ids) low = std::min(low, id), high = std::max(high, id);
    lows[half] = low, highs[half] = high;
  });
  const std::int64_t low = std::ranges::min(lows), high = std::ranges::max(highs);
  const std::uint64_t spread = offset_of(high, low);
  if (spread >= std::min<std::uint64_t>(32 * ids.size(), INT32_MAX))
    return number_sparse_ids(ids, Buckets(ids, low, spread), monitor);
  return number_dense_ids(ids, low, static_cast<Index>(spread + 1), monitor);
}

Array<Index> edges_outside(std::span<const Edge> edges, std::span<const std::int8_t> block,
                           Monitor& monitor) {
  Array<Index> outside;
  monitor.each(length(edges), [&](Index e) {
    const auto [u, v] = edges[e];
    assert(is_below(u, block.size()) && is_below(v, block.size()));
    if (block[u] != block[v] || block[u] < 0) outside.push_back(e);
  });
  return outside;
}

}  // namespace leancut
