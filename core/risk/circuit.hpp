// Tables of states with their probabilities, their products, and the derivatives of those. It only
// multiplies and adds, so rare failures lose no digits.
#pragma once

#include "risk/relations.hpp"

namespace leancut::risk {

// The states begin, ..., end - 1. Where a variable can fail, a table has states for both cases.
struct Table {
  Index begin = 0, end = 1;  // by default, the one state that says nothing
  Slots scope = 0;
  Slots weighed = 0;  // the variables whose own odds are among its factors

  Index size() const { return end - begin; }
};

struct Limits {
  std::int64_t most_products;
  double negligible;  // A large join leaves out the pairs of states that are less likely.
};

template <class State>
class Circuit {
 public:
  Circuit(Limits limits, bool has_root, bool records, Monitor& monitor)
      : limits_(limits), has_root_(has_root), records_(records), monitor_(monitor) {
    add(State{}, 1);
  }

  // Appends one that no table has yet.
  Index add(const State& state, double value) {
    states.push_back(state), values.push_back(value);
    return length(states) - 1;
  }

  // Of two independent parts, on the slots that are kept.
  Table join(Table a, Table b, Slots kept) {
    const Slots scope = a.scope | b.scope, shared = a.scope & b.scope;
    Table out{length(states), 0, Slots(scope & kept), Slots((a.weighed | b.weighed) & kept)};
    const std::int64_t pairs = std::int64_t{a.size()} * b.size();
    const bool prunes = pairs > kFewPairs && limits_.negligible > 0;
    if (prunes) weigh(b, ~(a.weighed | b.weighed | a.scope));
    index_.clear();
    for (Index i = a.begin; i < a.end; ++i) {
      const double mass =
          prunes ? values[i] * odds_of(states[i].failed & ~(a.weighed | b.weighed)) : 0;
      Index products = 0;
      for (Index k = b.begin; k < b.end; ++k) {
        if ((states[i].failed ^ states[k].failed) & shared) continue;
        if (prunes && mass * masses_[k - b.begin] < limits_.negligible) {
          dropped += mass * masses_[k - b.begin];
          continue;
        }
        State state = states[i];
        state.join(states[k]);
        state.forget(scope & ~kept, has_root_);
        const Index at = find_or_add(state, out.begin);
        values[at] += values[i] * values[k];
        if (records_) tape_.push_back({i, k, at});
        ++products;
      }
      const Index work = products + b.size() / 32;
      if ((work_ += work) > limits_.most_products) throw TooWide{};
      monitor_.tick(4 * work);
    }
    out.end = length(states);
    return out;
  }

  // From what each state's value counts for, to the derivative of that sum by each value.
  void differentiate(Array<double>& slopes) const {
    for (auto product = tape_.rbegin(); product != tape_.rend(); ++product) {
      slopes[product->a] += slopes[product->out] * values[product->b];
      slopes[product->b] += slopes[product->out] * values[product->a];
    }
  }

  // Gives up if the work so far is too much for this share of all of it.
  void expect_to_finish(double share) const {
    if (work_ > kFewProducts &&
        static_cast<double>(work_) > share * static_cast<double>(limits_.most_products))
      throw TooWide{};
  }

  Array<State> states;
  Array<double> values;
  std::array<double, 16> fails{};  // by slot, for the joins that follow
  double dropped = 0;

 private:
  static constexpr Index kFewPairs = 256, kFewStates = 8, kFewProducts = 1'000'000;

  struct Product {
    Index a, b, out;
  };

  double odds_of(unsigned failed) const {
    double product = 1;
    for (; failed; failed &= failed - 1) product *= fails[std::countr_zero(failed)];
    return product;
  }

  void weigh(Table table, int unweighed) {
    masses_.clear();
    for (Index k = table.begin; k < table.end; ++k)
      masses_.push_back(values[k] * odds_of(states[k].failed & unweighed));
  }

  // Among the states from `first` on.
  Index find_or_add(const State& state, Index first) {
    const Index count = length(states) - first;
    if (count < kFewStates) {
      const auto found = std::find(states.begin() + first, states.end(), state);
      return found == states.end() ? add(state, 0) : static_cast<Index>(found - states.begin());
    }
    if (2 * count >= length(index_)) {
      index_.assign(std::bit_ceil(std::size_t(count)) * 8, kNone);
      for (Index at = first; at < length(states); ++at) cell_of(states[at]) = at;
    }
    Index& cell = cell_of(state);
    return cell == kNone ? cell = add(state, 0) : cell;
  }

  Index& cell_of(const State& state) {
    const std::size_t last = index_.size() - 1;
    std::size_t i = state.hash() & last;
    while (index_[i] != kNone && states[index_[i]] != state) i = (i + 1) & last;
    return index_[i];
  }

  const Limits limits_;
  std::int64_t work_ = 0;
  const bool has_root_, records_;
  Monitor& monitor_;
  Array<Product> tape_;
  Array<Index> index_;    // the hash table of the latest join
  Array<double> masses_;  // bounds on how likely the states of its second table are
};

}  // namespace leancut::risk
