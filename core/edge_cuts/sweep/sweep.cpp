#include "edge_cuts/sweep/sweep.hpp"

#include <queue>

#include "edge_cuts/sweep/detached_sides.hpp"
#include "edge_cuts/sweep/findings.hpp"
#include "edge_cuts/sweep/piece_tasks.hpp"
#include "edge_cuts/sweep/root_choice.hpp"
#include "flow/augmenting/local_flow.hpp"
#include "flow/push_relabel/preflow.hpp"
#include "graph/worklist.hpp"
#include "support/order.hpp"

namespace leancut {
namespace {

// What the sweeps of one graph share.
struct SweepSetting {
  Weight k;
  Weight known;  // the paths that any two terminals of a component are known to have
  SweepLimits limits;
  SharedProgress& progress;
  PieceTasks& tasks;
};

// A vertex's level is min(k, degree): no more paths than that can matter to it. A piece is solved
// in stages of falling level. At each stage the sinks are the vertices known to be joined to the
// piece's root by at least that many paths. A vertex that can send its level to the sinks becomes
// one. A vertex that cannot is shut in by a smaller cut: that side is detached, and its stand-in
// waits for a later stage. Once a stand-in is known to reach the root with all its edges, its cut
// belongs to the tree, and the side is a piece of its own. A large piece goes to a new sweep, which
// any thread may run.
template <class Flow>
class Sweep {
 public:
  using Net = Flow::Net;

  Sweep(Net& network, SideLists sides, const SweepSetting& setting, Monitor& monitor)
      : network_(network),
        n_(network.size()),
        setting_(setting),
        monitor_(monitor),
        task_sizes_(task_sizes(network, setting.limits)),
        flow_(network, monitor),
        sides_(network, std::move(sides), monitor),
        copier_(network, sides_, monitor) {
    if constexpr (kByPaths) {
      flow_.limit_work(setting.limits.most_scans * std::ssize(network.arcs()));
    }
    vertices_.reserve(4 * static_cast<std::size_t>(n_));
    found_.sides.reserve(n_);
    monitor.each(n_, [&](Index v) { add_vertex(v, kNone); });
  }

  // Without roots, it starts each component at a vertex of the highest level.
  CutForest solve(std::span<const Index> first, std::span<const Index> roots,
                  std::span<const Index> followed) {
    followed_ = followed;
    monitor_.each(length(followed), [&](Index v) {
      State& state = vertices_[v].state;
      if (followed[v] != kNone && state == State::kOpen) state = State::kFollower;
    });
    setting_.progress.advance(0, monitor_);
    const auto merit = [&](Index v) { return std::pair(level_of(v), network_.arc_count(v)); };
    for (Index i = 0; i + 1 < length(first); ++i) {
      const auto vertices = std::views::iota(first[i], first[i + 1]);
      solve_component(first[i], first[i + 1],
                      roots.empty() ? std::ranges::max(vertices, {}, merit) : roots[i]);
    }
    SweepFindings found = findings();
    if constexpr (!kListsCuts) network_ = Net({0, {}, {}}, monitor_);  // room for the sides' copies
    setting_.tasks.finish(monitor_);
    found.gather(monitor_);
    return with_leaves(std::move(found));
  }

 private:
  // Paths leave their flow in the network, and a preflow does not.
  static constexpr bool kByPaths = !std::is_same_v<Flow, Preflow>;
  static constexpr bool kListsCuts = std::is_same_v<Net, ElementNetwork>;
  static constexpr Index kSmallNonTerminal = 16;  // in arcs

  using State = SweepState;

  struct Vertex {
    Weight level;
    Index root;  // of the piece that holds it; kNone while it waits in a detached side
    State state;
  };

  static TaskSizes task_sizes(const Net& network, SweepLimits limits) {
    if (limits.copies_small_pieces) return TaskSizes::for_tests(network.size());
    return kByPaths ? TaskSizes::for_paths(network.size())
                    : TaskSizes::for_preflows(network.size(), network.arc_total());
  }

  void solve_component(Index begin, Index end, Index root) {
    piece_.members.resize(end - begin);
    std::iota(piece_.members.begin(), piece_.members.end(), begin);
    piece_.root = root;
    if (task_sizes_.includes({end - begin, kMostWeight})) return give_away(piece_);
    solve_with_sides();
  }

  void solve_with_sides() {
    solve_piece(/*shrank=*/true);
    while (!ready_.empty()) {
      if constexpr (!kByPaths) free_finished_pieces();
      const Index stand_in = ready_.back();
      ready_.pop_back();
      open_side(stand_in, piece_);
      solve_piece(length(piece_.members) <= std::max(64, sides_.outer_size(stand_in) / 2));
    }
  }

  // Sides are opened last in, first out. So when a side's turn comes, all the arcs that were added
  // after the piece in which it got ready are finished with.
  void free_finished_pieces() {
    arc_totals_.resize(ready_.size(), network_.arc_total());
    network_.truncate(arc_totals_.back());
    arc_totals_.pop_back();
  }

  void open_side(Index stand_in, RootedPiece& piece) {
    list_cut(stand_in, found_.cuts);
    const Index rest = sides_.open(stand_in, piece);
    if constexpr (!kByPaths) flow_.grow(), add_vertex(rest, kNone);
    vertices_[rest].state = State::kSettled;  // the seed is known to fill the cut
    found_.sides.push_back({rest, stand_in, level_of(stand_in)});
  }

  void solve_piece(bool shrank) {
    auto& [members, root] = piece_;
    monitor_.each(length(members),
                  [&](Index i) { vertices_[piece_.members[i]].root = piece_.root; });
    std::erase_if(members, [&](Index v) { return !network_.is_terminal(v); });
    if constexpr (kByPaths) sort_by_number(members, network_.size(), monitor_);
    const Index size = length(members);
    std::ranges::rotate(members, std::ranges::find(members, root));
    if constexpr (!kByPaths) flow_.begin_piece(members);
    make_sink(root);

    // Sides that keep most of their piece could nest deeply. Random choices tend to halve them.
    worklist_.begin_piece(size, /*trusted=*/shrank);
    level_ = setting_.k;
    if (const Index v = members[worklist_.draw(size)]; !shrank && is_open(v)) examine(v);

    sort_falling(members, [&](Index v) { return level_of(v); }, monitor_);
    for (auto next = members.begin(); next != members.end() || !stand_ins_.empty();) {
      level_ = std::max(next != members.end() ? level_of(*next) : 0,
                        stand_ins_.empty() ? 0 : stand_ins_.top().first);
      prefetch_ahead(members, static_cast<Index>(next - members.begin()));
      Array<Index>& stage = worklist_.begin_stage();
      for (; next != members.end() && level_of(*next) == level_; ++next) enrol(*next, stage);
      for (; !stand_ins_.empty() && stand_ins_.top().first == level_; stand_ins_.pop()) {
        enrol(-stand_ins_.top().second, stage);
      }
      hubs_first(stage, [&](Index v) { return network_.arc_count(v); }, monitor_);
      for (Index v; (v = worklist_.next()) != kNone;) {
        if (is_open(v)) examine(v);
      }
      for (const Index v : followers_) {
        if (vertices_[v].root == piece_.root) make_sink(v);
      }
      followers_.clear();
    }
  }

  // With weights, most stages have one vertex, and it lies anywhere.
  void prefetch_ahead(std::span<const Index> members, Index place) const {
    if (place + 8 >= length(members) || length(members) < 1 << 14) return;
    network_.prefetch_ahead(members, place);
    prefetch(&vertices_[members[place + 8]]);
    if constexpr (!kByPaths) flow_.prefetch_neighbours(members[place + 2]);
  }

  void enrol(Index v, Array<Index>& stage) {
    monitor_.tick(1);
    if (vertices_[v].root != piece_.root) return;
    if (vertices_[v].state == State::kSettled || follows_sink(v)) make_sink(v);
    if (vertices_[v].state == State::kOpen) stage.push_back(v);
    if (vertices_[v].state == State::kFollower) followers_.push_back(v);
  }

  void examine(Index v) {
    const std::int64_t before = flow_.work();
    const auto outcome = flow_.route(v, level_of(v));
    const bool routed = outcome == Flow::Outcome::kRouted;
    worklist_.charge(flow_.work() - before, routed ? network_.arc_count(v) : side_volume());
    if (routed && level_of(v) == level_) return admit(v);
    if constexpr (kByPaths) flow_.undo();  // only sinks may keep their flow
    if (routed) return settle(v);
    const Index stand_in = detach_side(flow_.work() - before);
    if (outcome == Flow::Outcome::kBlocked || !is_open(stand_in)) settle(stand_in);
  }

  // For a preflow, a side's boundary is no progress: in a nest of sides it is copied each time.
  std::int64_t side_volume() const {
    if constexpr (kByPaths) return flow_.side_volume();
    return std::ssize(flow_.side());
  }

  Index detach_side(std::int64_t work) {
    SideSize size{0, work};
    for (const Index v : flow_.side()) {
      vertices_[v].root = kNone;
      size += is_open_stand_in(v) ? sides_.size(v) : SideSize{1, 0};
    }
    flow_.list_boundary(boundary_);
    const Index stand_in = sides_.detach(flow_.side(), boundary_, size, length(piece_.members));
    flow_.grow();
    while (length(vertices_) <= stand_in) add_vertex(length(vertices_), piece_.root);
    if constexpr (kByPaths) vertices_.push_back({level_of(stand_in), kNone, State::kOpen});
    stand_ins_.emplace(level_of(stand_in), -stand_in);
    if constexpr (kByPaths) prefer_neighbours(stand_in);
    return stand_in;
  }

  // In a chain, the next side is this one and a little more, and is cheapest to find from here.
  void prefer_neighbours(Index stand_in) {
    for (const Index arc : network_.arcs_at(stand_in)) {
      const Index v = network_[arc].head;
      prefer(v);
      if (network_.is_terminal(v) || network_.arc_count(v) > kSmallNonTerminal) continue;
      for (const Index beyond : network_.arcs_at(v)) prefer(network_[beyond].head);
    }
  }

  void prefer(Index v) {
    if (level_of(v) == level_) worklist_.prefer(v);
  }

  void make_sink(Index v) {
    vertices_[v].state = State::kSink;
    flow_.add_sink(v);
    if (!sides_.is_added(v) && ++sinks_ % 64 == 0) setting_.progress.advance(64, monitor_);
  }

  void admit(Index v) {
    make_sink(v);
    if (sides_.is_added(v)) make_ready(v);
  }

  void settle(Index v) {
    vertices_[v].state = State::kSettled;
    if (sides_.is_added(v)) make_ready(v);
  }

  void make_ready(Index stand_in) {
    if (!task_sizes_.includes(sides_.size(stand_in))) return ready_.push_back(stand_in);
    RootedPiece side;
    open_side(stand_in, side);
    give_away(side);
  }

  void give_away(RootedPiece& piece) {
    PieceCopy<Net> copy = copier_.copy(piece, [&](Index v) { return vertices_[v].state; });
    const auto solve = [setting = setting_](PieceCopy<Net>& given, Monitor& own) {
      return Sweep(given.network, std::move(given.sides), setting, own).solve_copy(given);
    };
    found_.given_away.push_back(
        {piece.members, setting_.tasks.add(std::move(copy), solve, monitor_)});
  }

  SweepFindings solve_copy(PieceCopy<Net>& copy) {
    for (Index v = 0; v < n_; ++v) {
      if (copy.states[v] != State::kOpen) vertices_[v].state = copy.states[v];
    }
    piece_ = std::move(copy.piece);
    solve_with_sides();
    return findings();
  }

  SweepFindings findings() {
    found_.root_of.resize(vertices_.size());
    monitor_.each(length(vertices_), [&](Index v) { found_.root_of[v] = vertices_[v].root; });
    return std::move(found_);
  }

  // Every vertex ended as a sink: in the node of its piece's root, or as a leaf on that node.
  CutForest with_leaves(SweepFindings found) const {
    CutForest forest{std::move(found.root_of), std::move(found.sides), std::move(found.cuts)};
    forest.leader.resize(n_);
    monitor_.each(n_, [&](Index v) {
      Index& leader = forest.leader[v];
      if (!network_.is_terminal(v) || leader == v || level_of(v) == setting_.k) return;
      forest.links.push_back({v, std::exchange(leader, v), level_of(v)});
      list_cut(v, forest.cuts);
    });
    return forest;
  }

  void list_cut([[maybe_unused]] Index enclosed, [[maybe_unused]] Lists& cuts) const {
    if constexpr (kListsCuts) {
      for (const Index arc : network_.arcs_at(enclosed))
        cuts.items.push_back(network_.element(arc));
      cuts.close();
    }
  }

  Weight level_of(Index v) const { return vertices_[v].level; }
  bool follows_sink(Index v) const {
    if (vertices_[v].state != State::kFollower || followed_.empty()) return false;
    const Vertex& other = vertices_[followed_[v]];
    return other.root == piece_.root && other.state == State::kSink;
  }
  bool is_open(Index v) const {
    return vertices_[v].root == piece_.root && vertices_[v].state == State::kOpen;
  }
  bool is_open_stand_in(Index v) const {
    return sides_.is_added(v) && vertices_[v].state == State::kOpen;
  }

  void add_vertex(Index v, Index root) {
    const Weight level = network_.is_terminal(v) ? std::min(setting_.k, network_.degree(v)) : 0;
    vertices_.push_back({level, root, level <= setting_.known ? State::kSettled : State::kOpen});
  }

  Net& network_;
  const Index n_;
  const SweepSetting setting_;
  Monitor& monitor_;
  const TaskSizes task_sizes_;
  Flow flow_;
  DetachedSides<Net> sides_;
  PieceCopier<Net> copier_;
  Worklist worklist_;
  SweepFindings found_;
  Index sinks_ = 0;
  Array<Vertex> vertices_;
  std::span<const Index> followed_;  // a copy does without
  Array<Index> ready_;               // settled stand-ins whose sides are still to be solved
  Array<std::size_t> arc_totals_;    // for each of them

  // The piece in hand.
  RootedPiece piece_;
  Weight level_ = 0;
  Array<Index> boundary_, followers_;
  std::priority_queue<std::pair<Weight, Index>> stand_ins_;  // (level, -vertex): the oldest first
};

template <class Flow>
CutForest sweep_by(typename Flow::Net& network, std::span<const Index> first,
                   std::span<const Index> followed, Weight k, Weight known, SweepLimits limits,
                   Monitor& monitor, std::span<const Index> roots = {}) {
  assert(divides_into_runs(first, network.size()));
  const bool by_preflows = std::is_same_v<Flow, Preflow>;
  SharedProgress progress(by_preflows ? "finding cuts by preflows" : "finding cuts by flows",
                          network.size());
  PieceTasks tasks(by_preflows ? network.arc_total() / 8 : SIZE_MAX);
  return Sweep<Flow>(network, {network.size(), {}, {}}, {k, known, limits, progress, tasks},
                     monitor)
      .solve(first, roots, followed);
}

}  // namespace

CutForest sweep(DetachableNetwork network, std::span<const Index> first,
                std::span<const Index> followed, Weight k, Monitor& monitor, SweepLimits limits) {
  assert(k > 3);
  return sweep_by<LocalFlow<PathSearch>>(network, first, followed, k, /*known=*/3, limits, monitor);
}

CutForest sweep(FoldingNetwork network, std::span<const Index> first,
                std::span<const Index> followed, Weight k, Monitor& monitor, SweepLimits limits) {
  assert(k > 3);
  const Array<Index> roots = choose_roots(network, first, k, monitor);
  return sweep_by<Preflow>(network, first, followed, k, /*known=*/3, limits, monitor, roots);
}

CutForest sweep(ElementNetwork network, std::span<const Index> first, Weight k, Weight known,
                Monitor& monitor) {
  return sweep_by<LocalFlow<ElementSearch>>(network, first, {}, k, known, {}, monitor);
}

}  // namespace leancut
