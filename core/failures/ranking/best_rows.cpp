#include "failures/ranking/best_rows.hpp"

#include <numeric>

namespace leancut::pools {

bool Row::comes_before(const Row& other) const {
  if (loss != other.loss) return loss > other.loss;
  if (elements.size() != other.elements.size()) return elements.size() < other.elements.size();
  return std::ranges::lexicographical_compare(elements, other.elements);
}

Row Rows::operator[](Index i) const {
  const auto padded = std::span(elements).subspan(std::size_t(i) * width, width);
  return {losses[i], {padded.begin(), std::ranges::find(padded, kNone)}};
}

void Rows::add(Row row, Index lost_count) {
  losses.push_back(row.loss);
  lost_counts.push_back(lost_count);
  for (Index i = 0; i < width; ++i)
    elements.push_back(i < length(row.elements) ? row.elements[i] : kNone);
}

BestRows::BestRows(Index most, std::optional<Row> after)
    : after_(after), most_(most), rows_{1, {}, {}, {}} {
  assert(most > 0);
}

bool BestRows::has_room_for(Row row) const {
  if (const Weight least = least_loss_; row.loss != least) return row.loss > least;
  const std::scoped_lock lock(mutex_);
  return !is_full_ || row.comes_before(rows_[most_ - 1]);
}

void BestRows::offer(Row row, Index lost_count) {
  if (row.loss < least_loss_ || (after_ && !after_->comes_before(row))) return;
  const std::scoped_lock lock(mutex_);
  if (is_full_ && !row.comes_before(rows_[most_ - 1])) return;
  rows_.add(row, lost_count);
  if (rows_.size() - most_ < (is_full_ ? most_ / 2 + 1 : 0)) return;
  keep_the_best(/*in_order=*/false);
  is_full_ = true;
  least_loss_ = rows_.losses.back();
}

void BestRows::widen(Index width) {
  Rows wider{width, {}, {}, {}};
  for (Index i = 0; i < rows_.size(); ++i) wider.add(rows_[i], rows_.lost_counts[i]);
  rows_ = std::move(wider);
}

void BestRows::keep_at_most(Index most) {
  const std::scoped_lock lock(mutex_);
  if (most < most_) most_ = most, is_full_ = false;
}

Rows BestRows::sorted() && {
  keep_the_best(/*in_order=*/true);
  return std::move(rows_);
}

// The last of them comes last in any case.
void BestRows::keep_the_best(bool in_order) {
  struct Entry {
    Weight loss;
    Index at;
  };
  Array<Entry> order(rows_.size());
  for (Index at = 0; at < rows_.size(); ++at) order[at] = {rows_.losses[at], at};
  const auto is_before = [&](Entry a, Entry b) {
    return a.loss != b.loss ? a.loss > b.loss : rows_[a.at].comes_before(rows_[b.at]);
  };
  if (length(order) >= most_) {
    std::ranges::nth_element(order, order.begin() + most_ - 1, is_before);
    order.resize(most_);
  }
  if (in_order) std::ranges::sort(order, is_before);
  Rows best{rows_.width, {}, {}, {}};
  for (const Entry entry : order) best.add(rows_[entry.at], rows_.lost_counts[entry.at]);
  rows_ = std::move(best);
}

}  // namespace leancut::pools
