#include "failures/balanced_search.hpp"

#include <cmath>
#include <memory>
#include <numeric>

#include "graph/edge_list.hpp"
#include "support/disjoint_sets.hpp"

namespace leancut {
namespace {

// Of the mortal vertices begin..end-1, counted in their order, so many fail.
struct FailureRange {
  Index begin, end, failures;

  bool is_open() const { return 0 < failures && failures < end - begin; }
};

// The component without the vertices that surely fail, and with each connected set of those that
// surely work as one node. The first nodes are the vertices that are still open.
struct OpenMinor {
  Array<Index> ranks;  // of those, rising
  Array<Weight> weight;
  Array<Edge> edges;
  Weight heaviest_apart = 0;  // among the pieces that no open vertex touches, which are left out
  std::int64_t volume = 0;    // the sum of the open vertices' degrees
};

class BalancedSearch {
 public:
  BalancedSearch(const FailingComponent& component, Outage& best, Monitor& monitor)
      : component_(component), best_(best), monitor_(monitor) {}

  void run(Index count, Weight ceiling) {
    auto whole = measure();
    if (count > length(mortals_)) return;
    monitor_.begin("searching for an even split", kProgressSteps);
    ranges_ = {{0, length(mortals_), count}};
    const Weight bound = bound_in(*whole);
    enter(std::move(whole), bound, kProgressSteps);
    while (!splits_.empty() && best_.loss < ceiling) {
      Split& split = splits_.back();
      if (split.choices.empty() || split.choices.back().bound <= best_.loss) {
        monitor_.advance(split.steps * length(split.choices));
        ranges_[split.at] = split.whole;
        ranges_.pop_back();
        splits_.pop_back();
        continue;
      }
      const Choice choice = split.choices.back();
      split.choices.pop_back();
      apply(split, choice.in_first);
      enter(split.minor, choice.bound, split.steps);
    }
  }

 private:
  static constexpr std::int64_t kProgressSteps = std::int64_t{1} << 40;

  struct Choice {
    Weight bound;
    Index unevenness, in_first;
  };
  // Range `at` became its own first half and the last range.
  struct Split {
    std::shared_ptr<const OpenMinor> minor;
    Index at;
    FailureRange whole;
    Index middle;
    std::vector<Choice> choices;  // the most promising last
    std::int64_t steps = 0;       // of progress, for each
  };
  struct Sums {
    Weight weight;
    std::int64_t volume;
    double bulk;  // the share of the weight and of the arcs, which splits halve
  };

  // Fills the sums over the mortal vertices before each, and returns the whole as a minor.
  std::shared_ptr<const OpenMinor> measure() {
    auto minor = std::make_shared<OpenMinor>();
    Array<Index> node(component_.size());
    for (const bool mortal : {true, false}) {
      monitor_.each(component_.size(), [&](Index v) {
        if (component_.mortal[v] != mortal) return;
        node[v] = length(minor->weight);
        minor->weight.push_back(component_.weight[v]);
        if (mortal) mortals_.push_back(v);
      });
    }
    const double total = static_cast<double>(component_.total);
    const double arcs = static_cast<double>(component_.neighbours.items.size());
    before_.assign(1, {});
    lightest_ = component_.total;
    minor->edges.reserve(component_.neighbours.items.size() / 2);
    for (const Index v : mortals_) {
      double weight = static_cast<double>(component_.weight[v]);
      for (const Index w : component_.neighbours[v]) {
        if (node[v] < node[w]) minor->edges.push_back({node[v], node[w]});
        if (!component_.mortal[w] && component_.weight[w] < component_.total / 2)
          weight += static_cast<double>(component_.weight[w]) / component_.degree(w);
      }
      const Sums last = before_.back();
      before_.push_back({last.weight + component_.weight[v], last.volume + component_.degree(v),
                         last.bulk + weight / total + component_.degree(v) / arcs});
      lightest_ = std::min(lightest_, component_.weight[v]);
      minor->ranks.push_back(node[v]);
      monitor_.tick(component_.degree(v));
    }
    minor->volume = before_.back().volume;
    return minor;
  }

  // Splits the bulkiest open range. With none, the bound is the loss.
  void enter(std::shared_ptr<const OpenMinor> minor, Weight bound, std::int64_t steps) {
    const auto bulk = [&](const FailureRange& r) {
      return r.is_open() ? before_[r.end].bulk - before_[r.begin].bulk : -1;
    };
    const Index at =
        static_cast<Index>(std::ranges::max_element(ranges_, {}, bulk) - ranges_.begin());
    const FailureRange whole = ranges_[at];
    if (!whole.is_open()) {
      if (bound > best_.loss) best_ = {bound, failed()};
      return monitor_.advance(steps);
    }
    if (2 * open_volume() <= minor->volume) minor = contracted(*minor);

    const auto inner = std::span(before_).subspan(whole.begin + 1, whole.end - whole.begin - 2);
    const double half = before_[whole.begin].bulk + bulk(whole) / 2;
    const auto beyond = std::ranges::lower_bound(inner, half, {}, &Sums::bulk);
    const Index middle = whole.begin + 1 + static_cast<Index>(beyond - inner.begin());
    Split split{std::move(minor), at, whole, middle, {}};
    ranges_.emplace_back();
    const Index most = std::min(whole.failures, middle - whole.begin);
    for (Index first = std::max(0, whole.failures - (whole.end - middle)); first <= most; ++first) {
      apply(split, first);
      split.choices.push_back(
          {bound_in(*split.minor), std::abs(2 * first - whole.failures), first});
    }
    std::ranges::sort(split.choices, {}, [](const Choice& c) {
      return std::tuple(c.bound, -c.unevenness, c.in_first);
    });
    split.steps = steps / length(split.choices);
    splits_.push_back(std::move(split));
  }

  void apply(const Split& split, Index in_first) {
    ranges_[split.at] = {split.whole.begin, split.middle, in_first};
    ranges_.back() = {split.middle, split.whole.end, split.whole.failures - in_first};
  }

  // What works is a part of some piece, however the failures lie in their ranges.
  Weight bound_in(const OpenMinor& minor) {
    join_what_works(minor);
    Weight bound =
        component_.total - std::max(minor.heaviest_apart, std::ranges::max(piece_weight_));
    for (const FailureRange& r : ranges_) {
      if (r.is_open()) bound -= r.failures * lightest_;
      if (r.failures == r.end - r.begin) bound -= before_[r.end].weight - before_[r.begin].weight;
    }
    return bound;
  }

  DisjointSets join_what_works(const OpenMinor& minor) {
    const Index n = length(minor.weight);
    fate_.assign(n, kWorks);
    for (const FailureRange& r : ranges_) {
      if (r.failures == 0) continue;
      const auto node = [&](Index rank) {
        return fate_.begin() + (std::ranges::lower_bound(minor.ranks, rank) - minor.ranks.begin());
      };
      std::fill(node(r.begin), node(r.end), r.is_open() ? kOpen : kFails);
    }
    DisjointSets pieces(n);
    monitor_.each(length(minor.edges), [&](Index e) {
      const auto [u, v] = minor.edges[e];
      if (fate_[u] == kWorks && fate_[v] == kWorks) pieces.join(u, v);
    });
    piece_weight_.assign(n, 0);
    monitor_.each(n, [&](Index v) {
      if (fate_[v] == kWorks) piece_weight_[pieces.find(v)] += minor.weight[v];
    });
    monitor_.tick(length(ranges_));
    return pieces;
  }

  std::shared_ptr<const OpenMinor> contracted(const OpenMinor& minor) {
    DisjointSets pieces = join_what_works(minor);
    auto smaller = std::make_shared<OpenMinor>();
    Array<Index> node(minor.weight.size(), kNone);
    const auto node_of = [&](Index v) {
      if (Index& own = node[v = pieces.find(v)]; own == kNone) {
        own = length(smaller->weight);
        smaller->weight.push_back(fate_[v] == kOpen ? minor.weight[v] : piece_weight_[v]);
      }
      return node[v];
    };
    for (Index v = 0; v < length(minor.ranks); ++v) {
      if (fate_[v] == kOpen) node_of(v), smaller->ranks.push_back(minor.ranks[v]);
    }
    monitor_.each(length(minor.edges), [&](Index e) {
      const auto [u, v] = minor.edges[e];
      if (std::max(fate_[u], fate_[v]) == kOpen) smaller->edges.push_back({node_of(u), node_of(v)});
    });
    smaller->heaviest_apart = minor.heaviest_apart;
    for (Index v = 0; v < length(node); ++v) {
      if (node[v] == kNone)
        smaller->heaviest_apart = std::max(smaller->heaviest_apart, piece_weight_[v]);
    }
    smaller->volume = open_volume();
    return smaller;
  }

  std::int64_t open_volume() const {
    std::int64_t volume = 0;
    for (const FailureRange& r : ranges_) {
      if (r.is_open()) volume += before_[r.end].volume - before_[r.begin].volume;
    }
    return volume;
  }

  Array<Index> failed() const {
    Array<Index> vertices;
    for (const FailureRange& r : ranges_) {
      for (Index rank = r.begin; r.failures && rank < r.end; ++rank)
        vertices.push_back(mortals_[rank]);
    }
    return vertices;
  }

  enum Fate : std::uint8_t { kWorks, kOpen, kFails };

  const FailingComponent& component_;
  Outage& best_;
  Monitor& monitor_;
  Array<Index> mortals_;
  Array<Sums> before_;  // by rank, and one more
  Weight lightest_ = 0;
  std::vector<FailureRange> ranges_;
  std::vector<Split> splits_;
  Array<Fate> fate_;  // by node
  Array<Weight> piece_weight_;
};

}  // namespace

void balanced_search(const FailingComponent& component, Index count, Weight ceiling, Outage& best,
                     Monitor& monitor) {
  if (best.loss < ceiling) BalancedSearch(component, best, monitor).run(count, ceiling);
}

}  // namespace leancut
