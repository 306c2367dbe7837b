// Keeps the first rows of a list of failures, which any threads offer in any order.
#pragma once

#include <atomic>
#include <mutex>
#include <optional>

#include "failures/pools/minor.hpp"

namespace leancut::pools {

// Larger losses come first, then fewer elements, and then smaller ones.
struct Row {
  Weight loss;
  std::span<const Index> elements;  // rising

  bool comes_before(const Row& other) const;
};

struct Rows {
  Index width;
  Array<Weight> losses;
  Array<Index> lost_counts;
  Array<Index> elements;  // `width` for each row, filled up with kNone

  Index size() const { return length(losses); }
  Row operator[](Index i) const;
  void add(Row row, Index lost_count);
};

class BestRows {
 public:
  // The first `most` of those that come after a given row, if one is.
  BestRows(Index most, std::optional<Row> after);

  // Whether this row, or one after it, could still be among them.
  bool has_room_for(Row row) const;

  // Whether each row that loses this much, or more, comes before the given one.
  bool is_past(Weight loss) const { return after_ && loss > after_->loss; }

  void offer(Row row, Index lost_count);

  // For rows of so many elements. No other thread may be at work.
  void widen(Index width);

  // Lowers `most`, if that is more.
  void keep_at_most(Index most);

  Rows sorted() &&;

 private:
  void keep_the_best(bool in_order);

  const std::optional<Row> after_;
  std::atomic<Weight> least_loss_ = 1;
  mutable std::mutex mutex_;  // guards what follows
  Index most_;
  Rows rows_;
  bool is_full_ = false;  // Then no row is wanted that comes after rows_[most_ - 1].
};

}  // namespace leancut::pools
