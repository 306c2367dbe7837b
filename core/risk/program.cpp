#include "risk/program.hpp"

namespace leancut::risk {
namespace {

enum class Question { kAnyLoss, kAnyLossWithoutRoot, kExpectedLosses };

// The lines and the variables' own odds are factors. They are joined two at a time, in a tree.
template <class State>
class Program {
 public:
  Program(const Net& net, const Odds& odds, const Elimination& plan, Question question,
          Limits limits, Monitor& monitor)
      : net_(net),
        odds_(odds),
        plan_(plan),
        marks_needs_(question != Question::kExpectedLosses),
        circuit_(limits, question != Question::kAnyLossWithoutRoot, !marks_needs_, monitor),
        slot_(plan.variables(), 0),
        pending_(plan.variables(), kNone) {
    assert(plan.is_complete());
    parts_.reserve(2 * (net.lines.size() + plan.order.size()));
    assign_slots();
    for (Index i = 0; i < length(net.lines); ++i) {
      if (!plan.scope(i).empty()) hand_to(plan.first_of(plan.scope(i)), line_factor(i));
    }
    for (Index step = 0; step < length(plan.order); ++step) {
      eliminate(step);
      // Later steps are seldom cheaper, and the pass from the top takes several times as long.
      circuit_.expect_to_finish((step + 1.0) / length(plan.order) / (marks_needs_ ? 1 : 4));
    }
  }

  AnyLoss any_loss() const {
    double probability = 0;
    for (const Index top : tops_) {
      const double own =
          sum(parts_[top].inside, [](const State& s) { return s.fate == Fate::kLoss; });
      probability += (1 - probability) * own;
    }
    return {probability, circuit_.dropped};
  }

  // A pass from the top finds what the rest of the net joins around each part.
  Figures expected_losses() && {
    Figures figures{.down = Array<double>(net_.size(), 0), .saved = {}};
    Array<std::pair<Index, double>> losses;  // states, and what they lose
    std::vector<Table> outside(parts_.size());
    for (Index at = length(parts_) - 1; at >= 0; --at) {
      const Part part = parts_[at];
      if (!part.has_sites) continue;
      prepare(part.step);
      if (part.left == kNone) {
        const Index v = plan_.order[part.step];
        judge(v, circuit_.join(outside[at], part.inside, part.inside.scope), figures, losses);
        continue;
      }
      for (const auto& [own, other] : {std::pair(part.left, part.right), {part.right, part.left}}) {
        if (parts_[own].has_sites)
          outside[own] = circuit_.join(outside[at], parts_[other].inside, parts_[own].inside.scope);
      }
    }
    Array<double> slopes(circuit_.values.size(), 0);
    for (const auto& [state, loss] : losses) slopes[state] = loss;
    circuit_.differentiate(slopes);
    for (const auto& [element, works] : switches_) {
      const auto& own = odds_.entries[element];
      figures.saved.emplace_back(element,
                                 own.scale * own.fails * (slopes[works + 1] - slopes[works]));
    }
    figures.dropped = circuit_.dropped;
    return figures;
  }

 private:
  struct Part {
    Table inside;
    bool has_sites = false;  // whether the own odds of a site are among its factors
    Index step = kNone;
    Index left = kNone, right = kNone;  // of a join
    Index next = kNone;                 // that waits for the same variable
  };

  // The variables of a bag get different ones. So no state is ever renumbered.
  void assign_slots() {
    for (Index step = length(plan_.order) - 1; step >= 0; --step) {
      const Slots taken = slots_of(plan_.neighbours[step]) | 1;
      slot_[plan_.order[step]] = static_cast<std::uint8_t>(std::countr_one(taken));
    }
  }

  Slots slots_of(std::span<const Index> variables) const {
    Slots slots = 0;
    for (const Index v : variables) slots |= slot_bit(slot_[v]);
    return slots;
  }

  double fails(Index variable) const { return odds_.fails(plan_.element_of(variable)); }
  bool has_weight(Index v) const { return v < net_.size() && net_.sites[v].mass.weight > 0; }

  void prepare(Index step) {
    for (const Index v : plan_.neighbours[step]) circuit_.fails[slot_[v]] = fails(v);
    circuit_.fails[slot_[plan_.order[step]]] = fails(plan_.order[step]);
  }

  Index add(Part part) {
    parts_.push_back(part);
    return length(parts_) - 1;
  }

  void hand_to(Index variable, Index part) {
    parts_[part].next = std::exchange(pending_[variable], part);
  }

  // Needs are marked in every factor, so that states differ in no more than they must.
  State with_needs(State state, std::span<const Index> variables) const {
    for (const Index v : variables) {
      if (marks_needs_ && has_weight(v) && !(state.failed & slot_bit(slot_[v])))
        state.need(slot_[v], odds_.rules().must_return);
    }
    return state;
  }

  // The element's state if it works, and then that if it fails.
  void add_switch(Index element, const State& works, const State& has_failed) {
    const double p = odds_.fails(element);
    const Index first = circuit_.add(works, 1 - p);
    if (p > 0) circuit_.add(has_failed, p);
    if (odds_.is_open(element)) switches_.emplace_back(element, first);
  }

  Index line_factor(Index i) {
    const Line line = net_.lines[i];
    const auto scope = plan_.scope(i);
    const Index begin = length(circuit_.states);
    State linked;
    linked.link(slot_[line.u], slot_[line.v], line.one_way);
    add_switch(line.edge, with_needs(linked, scope), with_needs({}, scope));
    Slots can_fail = 0;
    for (const Index v : scope) can_fail |= fails(v) > 0 ? slot_bit(slot_[v]) : Slots{0};
    for (Slots failed = can_fail; failed; failed = (failed - 1) & can_fail)
      circuit_.add(with_needs({.failed = failed}, scope), 1);
    return add({{begin, length(circuit_.states), slots_of(scope)}});
  }

  Index own_factor(Index v, Index step) {
    const Index begin = length(circuit_.states);
    const Slots own = slot_bit(slot_[v]);
    const bool is_loss = marks_needs_ && has_weight(v) && odds_.rules().counts_failed;
    add_switch(plan_.element_of(v), with_needs({}, {&v, 1}),
               {.failed = own, .fate = is_loss ? Fate::kLoss : Fate::kOpen});
    return add({{begin, length(circuit_.states), own, own}, v < net_.size(), step});
  }

  // The smallest tables are joined first.
  void eliminate(Index step) {
    const Index v = plan_.order[step];
    prepare(step);
    queue_.clear();
    for (Index part = pending_[v]; part != kNone; part = parts_[part].next) queue_.push_back(part);
    std::ranges::sort(queue_, {}, [&](Index p) { return std::pair(parts_[p].inside.size(), p); });
    queue_.push_back(own_factor(v, step));
    Index all = queue_.size() > 1 ? queue_[0] : add({});
    for (const Index part : std::span(queue_).subspan(queue_.size() > 1)) {
      const Part a = parts_[all], b = parts_[part];
      const Slots forgotten = part == queue_.back() ? slot_bit(slot_[v]) : Slots{0};
      const Table inside = circuit_.join(a.inside, b.inside, Slots(~forgotten));
      all = add({inside, a.has_sites || b.has_sites, step, all, part});
    }
    const Index parent = plan_.first_of(plan_.neighbours[step]);
    parent == kNone ? tops_.push_back(all) : hand_to(parent, all);
  }

  template <class Test>
  double sum(Table table, Test test) const {
    double total = 0;
    for (Index i = table.begin; i < table.end; ++i)
      total += test(circuit_.states[i]) ? circuit_.values[i] : 0;
    return total;
  }

  // From the table of all that can become of the site.
  void judge(Index v, Table fates, Figures& figures,
             Array<std::pair<Index, double>>& losses) const {
    const auto weight = static_cast<double>(net_.sites[v].mass.weight);
    for (Index i = fates.begin; i < fates.end; ++i) {
      const State& state = circuit_.states[i];
      if (state.is_served(slot_[v], odds_.rules().must_return)) continue;
      figures.down[v] += circuit_.values[i];
      if (state.failed && !odds_.rules().counts_failed) continue;
      figures.loss += weight * circuit_.values[i];
      losses.emplace_back(i, weight);
    }
  }

  const Net& net_;
  const Odds& odds_;
  const Elimination& plan_;
  const bool marks_needs_;
  Circuit<State> circuit_;
  Flags slot_;            // by variable
  Array<Index> pending_;  // by variable, the last part that waits for it
  std::vector<Part> parts_;
  Array<Index> tops_, queue_;
  Array<std::pair<Index, Index>> switches_;  // open elements, and their states if they work
};

}  // namespace

AnyLoss any_loss(const Net& net, const Odds& odds, const Elimination& plan, bool has_root,
                 Limits limits, Monitor& monitor) {
  const Question question = has_root ? Question::kAnyLoss : Question::kAnyLossWithoutRoot;
  if (net.has_arrows())
    return Program<Reachability>(net, odds, plan, question, limits, monitor).any_loss();
  return Program<Partition>(net, odds, plan, question, limits, monitor).any_loss();
}

Figures expected_losses(const Net& net, const Odds& odds, const Elimination& plan, Limits limits,
                        Monitor& monitor) {
  const Question question = Question::kExpectedLosses;
  if (net.has_arrows())
    return Program<Reachability>(net, odds, plan, question, limits, monitor).expected_losses();
  return Program<Partition>(net, odds, plan, question, limits, monitor).expected_losses();
}

}  // namespace leancut::risk
