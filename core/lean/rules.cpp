#include "lean/rules.hpp"

#include <cmath>

#include "graph/ways.hpp"
#include "lean/commit/core_search.hpp"
#include "lean/refine/refinement.hpp"
#include "lean/split/bisection.hpp"
#include "lean/split/fringe.hpp"
#include "lean/split/pockets.hpp"

namespace leancut {
namespace {

// What a search found in a centre. A set that is lean there is lean in the piece.
struct Middle {
  Flags marks;  // a lean core; or else a few vertices around which the centre falls apart; or none
  bool is_lean = false;
};

// The ways to commit or split, from the cheapest on. Each returns whether it dealt with the piece.
class Attempts {
 public:
  Attempts(Piece& piece, Index k, const LeanPlan& plan, Pieces& out, Monitor& monitor)
      : piece_(piece), graph_(piece.graph), k_(k), plan_(plan), out_(out), monitor_(monitor) {}

  bool peel(Proposal order) {
    if (!plan_.fringes || !may_propose(order)) return false;
    const Index n = piece_.size();
    piece_.propose_below[order] = n - n / Fringe::kWorthwhileShare;
    const auto eliminate = order == kByDegree ? eliminate_by_degree : eliminate_by_adjacency;
    Fringe fringe(piece_, eliminate(graph_, k_, monitor_), out_, monitor_);
    if (!fringe.worthwhile()) return give_up(order);

    const Middle middle = order == kByDegree ? middle_of(fringe.centre().piece.graph) : Middle{};
    ++out_.counts.fringes;
    if (middle.is_lean) {
      ++out_.counts.commits;
      fringe.commit(middle.marks);
    } else if (middle.marks.empty() || fringe.mostly_splits() ||
               !split_around(fringe.centre().lifted(middle.marks), piece_.size() / 8)) {
      fringe.split();
    }
    return true;
  }

  bool search_for_core() {
    Splitter splitter(graph_, monitor_);
    CoreSearch search(graph_, k_, plan_.task_work, splitter, out_.counts, monitor_);
    const CoreSearch::Outcome quick = search.run(CoreSearch::kQuick);
    if (quick != CoreSearch::kLean && (peel(kByAdjacency) || empty_pockets())) return true;
    const auto splits = [&](std::span<const Index> half) { return splitter.try_side(half); };
    if (ends_lean(search, quick, graph_, splits)) return commit(search.core());
    if (splitter.sides().size() == 0 && search.settle_on_hubs()) return commit(search.core());
    if (split(splitter, search.core())) return true;

    const bool large = piece_.size() > plan_.last_resort_up_to;
    if ((large || k_ > Step::kMostNeighbours + 1) && split_at_lowest_order(splitter)) return true;
    if (!large) return false;
    if (search.run(CoreSearch::kExhaustive) == CoreSearch::kLean) return commit(search.core());
    return split(splitter, search.core());
  }

 private:
  // Whether the search finds a lean core, given how it ended when run quickly. One that gave up may
  // be in a long graph, so it goes on in full only if `suffices` turns down the graph's bisection.
  template <class Suffices>
  bool ends_lean(CoreSearch& search, CoreSearch::Outcome quick, const Adjacency& graph,
                 Suffices suffices) {
    if (quick != CoreSearch::kGaveUp) return quick == CoreSearch::kLean;
    return !suffices(bisect(graph, k_, monitor_)) &&
           search.run(CoreSearch::kFull) == CoreSearch::kLean;
  }

  bool may_propose(Proposal proposal) const {
    return piece_.size() < piece_.propose_below[proposal];
  }

  // What did not pay for the piece is not likely to for its larger parts.
  bool give_up(Proposal proposal) {
    constexpr Index kShrinkage = 16;
    const Index n = piece_.size();
    piece_.propose_below[proposal] = std::max(n / kShrinkage, std::min(n, Fringe::kCheapSize));
    return false;
  }

  bool empty_pockets() {
    if (piece_.size() < plan_.pockets_from || !may_propose(kByPockets)) return false;
    const Sides pockets = find_pockets(graph_, k_, monitor_);
    if (length(pockets.insides.items) <= piece_.size() / 4) return give_up(kByPockets);
    ++out_.counts.pockets;
    const Centre centre = centre_of(piece_, pockets, monitor_);
    const Middle middle = middle_of(centre.piece.graph);
    if (middle.is_lean) return commit(centre.lifted(middle.marks));
    const Sides passed = lean_in_both(piece_, pockets, centre, monitor_);
    if (length(passed.insides.items) > piece_.size() / 4) return split(passed);
    // Any split spares a search through the pockets. They are sought again while the piece shrinks.
    constexpr Index kLeastShare = 64;
    piece_.propose_below[kByPockets] = piece_.size() - piece_.size() / kLeastShare;
    return (!middle.marks.empty() && split_around(centre.lifted(middle.marks), 0)) ||
           give_up(kByPockets);
  }

  // A core spares the tests of the upper sides, which may be long searches. A long centre gets no
  // marks, since an elimination by adjacency may part it everywhere at once.
  Middle middle_of(const Adjacency& centre) {
    const Index n = centre.size();
    if (n <= plan_.last_resort_up_to) return {};
    Splitter splitter(centre, monitor_);
    CoreSearch search(centre, k_, plan_.task_work, splitter, out_.counts, monitor_);
    Flags cut;
    const auto exists = [&](std::span<const Index> half) {
      if (!half.empty()) cut = separator_of(centre, half);
      return !half.empty();
    };
    const bool is_lean = ends_lean(search, search.run(CoreSearch::kQuick), centre, exists);
    if (cut.empty()) {
      if (splitter.sides().size() == 0) return {search.core(), is_lean};
      return {separator_of(centre, splitter.sides().insides[0])};
    }
    const auto root_of_size = static_cast<Index>(std::sqrt(n));
    return ways_to(centre, 0, n, monitor_).depth > root_of_size ? Middle{} : Middle{std::move(cut)};
  }

  // If that parts off so many vertices.
  bool split_around(const Flags& middle, Index least) {
    Splitter splitter(graph_, monitor_);
    return splitter.try_components(components_around(graph_, middle, monitor_)) &&
           length(splitter.sides().insides.items) >= least && split(splitter.sides());
  }

  // A core for a smaller k is good only for its cuts.
  bool split_at_lowest_order(Splitter& splitter) {
    for (Index smaller = 1; smaller < k_ && smaller <= piece_.size() / 2; ++smaller) {
      CoreSearch search(graph_, smaller, plan_.task_work, splitter, out_.counts, monitor_);
      search.run(CoreSearch::kFull);
      if (split(splitter, search.core())) return true;
    }
    return false;
  }

  bool commit(const Flags& core) {
    ++out_.counts.commits;
    out_.add_bag(piece_, core);
    add_sides_around(piece_, core, out_, monitor_);
    return true;
  }

  // At the cut that the splitter has, or else near the components around the core.
  bool split(Splitter& splitter, const Flags& core) {
    if (splitter.sides().size() == 0 &&
        !splitter.try_components(components_around(graph_, core, monitor_))) {
      return false;
    }
    return split(splitter.sides());
  }

  bool split(const Sides& sides) {
    ++out_.counts.splits;
    out_.add(centre_of(piece_, sides, monitor_).piece);
    add_sides(piece_, sides, out_, monitor_);
    return true;
  }

  Piece& piece_;
  const Adjacency& graph_;
  const Index k_;
  const LeanPlan& plan_;
  Pieces& out_;
  Monitor& monitor_;
};

}  // namespace

void apply_a_rule(Piece piece, Index k, const LeanPlan& plan, Pieces& out, Monitor& monitor) {
  assert(piece.graph.size() == piece.size() && k > 0);
  Attempts attempts(piece, k, plan, out, monitor);
  if (attempts.peel(kByDegree)) return;
  if (piece.size() > plan.refine_up_to && attempts.search_for_core()) return;
  ++out.counts.refinements;
  refine(piece, k, out, monitor);
}

}  // namespace leancut
