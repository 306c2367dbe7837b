#include "cuts/sweep.hpp"

#include <queue>

#include "cuts/root_choice.hpp"
#include "flow/agenda.hpp"
#include "flow/local_flow.hpp"
#include "flow/preflow.hpp"
#include "support/order.hpp"

namespace leancut {
namespace {

// A vertex's level is min(k, degree): no more paths than that can matter to it. A piece is solved
// in stages of falling level. At each stage the sinks are the vertices known to be joined to the
// piece's root by at least that many paths. A vertex that can send its level to the sinks becomes
// one. A vertex that cannot is shut in by a smaller cut: that side is detached, and its stand-in
// waits for a later stage. Once a stand-in is known to reach the root with all its edges, its cut
// belongs to the tree, and the side is a piece of its own.
template <class Flow>
class Sweep {
 public:
  // Any two terminals of a component are known to have `known` paths.
  Sweep(Flow::Net& network, Flow& flow, Weight k, Weight known, Monitor& monitor)
      : network_(network),
        n_(network.size()),
        k_(k),
        known_(known),
        monitor_(monitor),
        flow_(flow) {
    vertices_.reserve(4 * static_cast<std::size_t>(n_));
    next_in_side_.reserve(vertices_.capacity());
    monitor.each(n_, [&](Index v) { add_vertex(v, kNone); });
    monitor.begin(kByPaths ? "finding cuts by flows" : "finding cuts by preflows", n_);
  }

  // Without roots, it starts each component at a vertex of the highest level.
  CutForest solve(std::span<const Index> first, std::span<const Index> roots = {}) {
    for (Index i = 0; i + 1 < length(first); ++i) {
      solve_component(first[i], first[i + 1], roots.empty() ? kNone : roots[i]);
    }
    return result();
  }

 private:
  // Paths leave their flow in the network, and a preflow does not.
  static constexpr bool kByPaths = !std::is_same_v<Flow, Preflow>;
  static constexpr Index kSmallJoint = 16;  // in arcs

  enum class State : std::uint8_t {
    kOpen,     // to be examined
    kSettled,  // known to reach the root with its whole level; becomes a sink at its stage
    kSink,
  };

  struct Vertex {
    Weight level;
    Index root;  // of the piece that holds it; kNone while it waits in a detached side
    State state;
  };

  struct Side {
    Index seed;                // the vertex whose flow it shut in; heads the list of its vertices
    Index piece_size;          // of the piece that it was detached from
    Index outer_root = kNone;  // once it is opened: that of the piece in which its stand-in ended
  };

  void solve_component(Index begin, Index end, Index root) {
    members_.resize(end - begin);
    std::iota(members_.begin(), members_.end(), begin);
    keep_terminals();
    if (members_.empty()) return;
    const auto merit = [&](Index v) { return std::pair(level_of(v), network_.arc_count(v)); };
    root_ = root != kNone ? root : std::ranges::max(members_, {}, merit);
    roots_.push_back(root_);
    solve_piece(/*shrank=*/true);
    while (!ready_.empty()) {
      if constexpr (!kByPaths) free_finished_pieces();
      const Index stand_in = ready_.back();
      ready_.pop_back();
      open_side(stand_in);
      solve_piece(length(members_) <= std::max(64, side_of(stand_in).piece_size / 2));
    }
  }

  // Every vertex ended as a sink: in the node of its piece's root, or as a leaf on that node.
  CutForest result() const {
    CutForest forest{Array<Index>(n_), {}, {}, roots_};
    forest.links.reserve(n_);
    forest.enclosed.reserve(n_);
    const auto link = [&](Index leader, Index root, Index enclosed) {
      forest.links.push_back({leader, root, level_of(enclosed)});
      forest.enclosed.push_back(enclosed);
    };
    monitor_.each(n_, [&](Index v) {
      if (!network_.is_terminal(v)) return;
      const auto [level, root, _] = vertices_[v];
      forest.leader[v] = level == k_ ? root : v;
      if (forest.leader[v] != root) link(v, root, v);
    });
    monitor_.each(length(sides_), [&](Index i) {
      if (sides_[i].outer_root == kNone) return;
      link(vertices_[rest_of(n_ + i)].root, sides_[i].outer_root, n_ + i);
    });
    return forest;
  }

  // What stands in for the rest within a side.
  static Index rest_of(Index stand_in) { return kByPaths ? stand_in + 1 : stand_in; }
  const Side& side_of(Index stand_in) const { return sides_[stand_in - n_]; }
  Weight level_of(Index v) const { return vertices_[v].level; }
  bool is_open(Index v) const {
    return vertices_[v].root == root_ && vertices_[v].state == State::kOpen;
  }

  void add_vertex(Index v, Index root) {
    const Weight level = network_.is_terminal(v) ? std::min(k_, network_.degree(v)) : 0;
    vertices_.push_back({level, root, level <= known_ ? State::kSettled : State::kOpen});
  }

  void keep_terminals() {
    std::erase_if(members_, [&](Index v) { return !network_.is_terminal(v); });
  }

  // Sides are opened last in, first out. So when a side's turn comes, all the arcs that were added
  // after the piece in which it got ready are finished with.
  void free_finished_pieces() {
    arc_totals_.resize(ready_.size(), network_.arc_total());
    network_.truncate(arc_totals_.back());
    arc_totals_.pop_back();
  }

  // Makes a side the piece in hand. Its seed is the root; while that is a stand-in, the side that
  // it stands for is put back.
  void open_side(Index stand_in) {
    sides_[stand_in - n_].outer_root = vertices_[stand_in].root;
    vertices_[rest_of(stand_in)].state = State::kSettled;  // the seed is known to fill the cut
    members_.assign(1, rest_of(stand_in));
    for (root_ = stand_in; root_ >= n_; root_ = side_of(root_).seed) {
      const Side& side = side_of(root_);
      if constexpr (kByPaths) {
        if (root_ != stand_in) network_.reattach(root_);
      }
      for (Index v = next_in_side_[side.seed]; v != kNone; v = next_in_side_[v]) {
        members_.push_back(v);
        monitor_.tick(1);
      }
    }
    members_.push_back(root_);
    if constexpr (!kByPaths) {
      network_.open(stand_in, std::span(members_).subspan(1), monitor_);
      flow_.renew(stand_in);
    } else if (root_ != side_of(stand_in).seed) {
      monitor_.each(length(members_), [&](Index i) { network_.clear_flow_at(members_[i]); });
    }
    keep_terminals();
    sort_falling(members_, [&](Index v) { return Weight{network_.size() - v}; }, monitor_);
  }

  void solve_piece(bool shrank) {
    const Index size = length(members_);
    std::ranges::rotate(members_, std::ranges::find(members_, root_));
    monitor_.each(size, [&](Index i) { vertices_[members_[i]].root = root_; });
    if constexpr (!kByPaths) flow_.begin_piece(members_);
    make_sink(root_);

    // Sides that keep most of their piece could nest deeply. Random choices tend to halve them.
    agenda_.begin_piece(size, /*trusted=*/shrank);
    level_ = k_;
    if (const Index v = members_[agenda_.draw(size)]; !shrank && is_open(v)) examine(v);

    sort_falling(members_, [&](Index v) { return level_of(v); }, monitor_);
    for (auto next = members_.begin(); next != members_.end() || !stand_ins_.empty();) {
      level_ = std::max(next != members_.end() ? level_of(*next) : 0,
                        stand_ins_.empty() ? 0 : stand_ins_.top().first);
      network_.prefetch_ahead(members_, static_cast<Index>(next - members_.begin()));
      Array<Index>& stage = agenda_.begin_stage();
      for (; next != members_.end() && level_of(*next) == level_; ++next) enrol(*next, stage);
      for (; !stand_ins_.empty() && stand_ins_.top().first == level_; stand_ins_.pop()) {
        enrol(-stand_ins_.top().second, stage);
      }
      hubs_first(stage, [&](Index v) { return network_.arc_count(v); }, monitor_);
      for (Index v; (v = agenda_.next()) != kNone;) {
        if (is_open(v)) examine(v);
      }
    }
  }

  void enrol(Index v, Array<Index>& stage) {
    monitor_.tick(1);
    if (vertices_[v].root != root_) return;
    if (vertices_[v].state == State::kSettled) make_sink(v);
    if (vertices_[v].state == State::kOpen) stage.push_back(v);
  }

  void examine(Index v) {
    const std::int64_t before = flow_.work();
    const auto outcome = flow_.route(v, level_of(v));
    const bool routed = outcome == Flow::Outcome::kRouted;
    agenda_.charge(flow_.work() - before, routed ? network_.arc_count(v) : side_volume());
    if (routed && level_of(v) == level_) {
      settle(v);
      return make_sink(v);
    }
    if constexpr (kByPaths) flow_.undo();  // only sinks may keep their flow
    if (routed) return settle(v);
    const Index stand_in = detach_side(v);
    if (outcome == Flow::Outcome::kBlocked || !is_open(stand_in)) settle(stand_in);
  }

  // For a preflow, a side's boundary is no progress: in a nest of sides it is copied each time.
  std::int64_t side_volume() const {
    if constexpr (kByPaths) return flow_.side_volume();
    return std::ssize(flow_.side());
  }

  Index detach_side(Index seed) {
    next_in_side_.resize(vertices_.size());
    Index next = kNone;
    for (const Index v : flow_.side() | std::views::reverse) {
      next_in_side_[v] = std::exchange(next, v);
      vertices_[v].root = kNone;
    }

    flow_.list_boundary(boundary_);
    const Index stand_in = network_.detach(boundary_);
    flow_.grow();
    while (length(vertices_) <= stand_in) add_vertex(length(vertices_), root_);
    sides_.resize(stand_in - n_, {kNone, 0});
    sides_.push_back({seed, length(members_)});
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
      if (network_.is_terminal(v) || network_.arc_count(v) > kSmallJoint) continue;
      for (const Index beyond : network_.arcs_at(v)) prefer(network_[beyond].head);
    }
  }

  void prefer(Index v) {
    if (level_of(v) == level_) agenda_.prefer(v);
  }

  void settle(Index v) {
    vertices_[v].state = State::kSettled;
    if (v >= n_) ready_.push_back(v);
  }

  void make_sink(Index v) {
    vertices_[v].state = State::kSink;
    flow_.add_sink(v);
    monitor_.advance(v < n_);
  }

  Flow::Net& network_;
  // From n_ on, a side adds copies of its joints, a stand-in for it, and with paths one for its
  // rest.
  const Index n_;
  const Weight k_, known_;
  Monitor& monitor_;
  Flow& flow_;
  Agenda agenda_;
  Array<Vertex> vertices_;
  Array<Side> sides_;  // by stand-in, from n_ on
  Array<Index> roots_;
  Array<Index> next_in_side_;      // by vertex, while it waits in a side
  Array<Index> ready_;             // settled stand-ins whose sides are still to be solved
  Array<std::size_t> arc_totals_;  // for each of them

  // The piece in hand.
  Index root_ = kNone;
  Weight level_ = 0;
  Array<Index> members_, boundary_;
  std::priority_queue<std::pair<Weight, Index>> stand_ins_;  // (level, -vertex): the oldest first
};

}  // namespace

CutForest sweep(Network network, std::span<const Index> first, Weight k, Monitor& monitor,
                std::int64_t work_limit) {
  LocalFlow<PathSearch> flow(network, monitor);
  flow.limit_work(work_limit);
  return Sweep(network, flow, k, /*known=*/3, monitor).solve(first);
}

CutForest sweep(FoldingNetwork network, std::span<const Index> first, Weight k, Monitor& monitor) {
  const Array<Index> roots = choose_roots(network, first, k, monitor);
  Preflow flow(network, monitor);
  return Sweep(network, flow, k, /*known=*/3, monitor).solve(first, roots);
}

CutForest sweep(ElementNetwork& network, std::span<const Index> first, Weight k, Monitor& monitor) {
  LocalFlow<ElementSearch> flow(network, monitor);
  return Sweep(network, flow, k, /*known=*/1, monitor).solve(first);
}

}  // namespace leancut
