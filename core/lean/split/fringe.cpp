#include "lean/split/fringe.hpp"

#include "lean/split/splits.hpp"

namespace leancut {

Fringe::Fringe(const Piece& piece, Array<Step> steps, Pieces& out, Monitor& monitor)
    : piece_(piece), graph_(piece.graph), out_(out), monitor_(monitor), steps_(std::move(steps)) {
  if (!is_worthwhile(length(steps_))) return;
  find_edges();
  test_lower_sides();
  find_tops();
  if (worthwhile() && weight_ < piece.size()) build_centre();
}

// A step's separator has the edges that it has in its parent's bag.
void Fringe::find_edges() {
  constexpr Index kAhead = 12;
  const Index count = length(steps_);
  const auto inherits = [&](const Step& step) {
    return !step.wide() && step.parent != kNone && !steps_[step.parent].wide();
  };
  nodes_.resize(count);
  Array<BagEdges::Places> places(count);
  each_in_parallel(count, monitor_, [&](Index i) {
    if (i + kAhead < count) prefetch(&steps_[std::max(0, steps_[i + kAhead].parent)].parent);
    const Step& step = steps_[i];
    const Mask separator = bits_below(step.degree + 1) & ~bit(0);
    Node& node = nodes_[i] = {{}, kNone, kNone, 1, 1, 0, 0, false};
    node.edges.add_edges(0, step.joined);
    node.unjoined = static_cast<std::uint8_t>(separator & ~Mask{step.joined});
    if (!inherits(step)) return look_up_edges(i);
    places[i] = places_in_parent(step, steps_[step.parent]);
    for (const Index place : places[i]) node.in_parent |= static_cast<std::uint8_t>(1 << place);
  });
  monitor_.each(count, [&](Index later) {
    const Index i = count - 1 - later;
    if (i >= kAhead) prefetch(&nodes_[std::max(0, steps_[i - kAhead].parent)]);
    if (nodes_[i].in_parent) nodes_[i].edges |= nodes_[steps_[i].parent].edges.among(places[i]);
  });
}

// An edge that it misses can only make a test fail. So it spares hubs and small separators.
void Fringe::look_up_edges(Index i) {
  constexpr Index kHub = 64;
  const Step& step = steps_[i];
  if (step.degree < 4) return;
  for (Index a = 1; a <= step.degree; ++a) {
    if (graph_.degree(step.members[a]) > kHub) continue;
    nodes_[i].edges.add_edges(a, step.members_among(graph_.neighbours(step.members[a])));
  }
}

void Fringe::test_lower_sides() {
  constexpr Index kAhead = 12;
  monitor_.each(length(steps_), [&](Index i) {
    if (i + kAhead < length(steps_)) prefetch(&nodes_[std::max(0, steps_[i + kAhead].parent)]);
    const Step& step = steps_[i];
    Node& node = nodes_[i];
    node.lean = !step.wide() && step.degree + node.own <= SmallTorso::kRoom && is_lean_below(i);
    if (step.parent == kNone) return;
    Node& parent = nodes_[step.parent];
    node.next_sibling = std::exchange(parent.first_child, i);
    parent.weight += node.weight;
    if (node.lean) {
      parent.edges.add_clique(node.in_parent);
      if (step.degree <= steps_[step.parent].degree) {
        parent.unjoined &= static_cast<std::uint8_t>(~node.in_parent);
      }
    } else {
      parent.own =
          static_cast<std::uint8_t>(std::min(parent.own + node.own, SmallTorso::kRoom + 1));
    }
  });
}

// The side is connected and touches all of its separator, so halves of one vertex are linked.
// Larger ones need more of an inside than the step's own vertex.
bool Fringe::is_lean_below(Index i) {
  const Step& step = steps_[i];
  const Node& node = nodes_[i];
  const Mask separator = bits_below(step.degree);
  if (!node.edges.has_unjoined_pairs(separator << 1)) return true;
  if (node.own == 1) return false;
  begin_torso(i);
  each_bit(separator, [&](Index a) {
    each_bit(node.edges.row(a + 1) >> 1 & bits_below(a), [&](Index b) { torso_.add_edge(a, b); });
  });
  monitor_.tick(256);
  return torso_.is_lean(separator);
}

// The torso of a step's lower side, without the edges in its separator.
void Fringe::begin_torso(Index i) {
  torso_.clear();
  below_.clear();
  for (const Index v : steps_[i].separator()) torso_.add_vertex(v);
  absorb(i);
}

// Adds the step to the torso, with the lean sides below it as cliques and the others in full.
void Fringe::absorb(Index i) {
  const Step& step = steps_[i];
  const Index self = torso_.add_vertex(step.vertex());
  const auto add_edge_to = [&](Index v) {
    if (const Index place = torso_.place(v); place != kNone) torso_.add_edge(self, place);
  };
  if (step.wide()) {
    std::ranges::for_each(graph_.neighbours(step.vertex()), add_edge_to);
  } else {
    each_bit(step.joined, [&](Index j) { add_edge_to(step.members[j]); });
  }
  for (Index child = nodes_[i].first_child; child != kNone; child = nodes_[child].next_sibling) {
    if (nodes_[child].lean) {
      below_.push_back({child, torso_.places(steps_[child].separator())});
      torso_.add_clique(below_.back().separator);
    } else {
      absorb(child);
    }
    monitor_.tick(16);
  }
}

// For a step that is split off: absorbs the sides below it until those left can be split off too.
// False if the torso has no room for that.
bool Fringe::close_torso(Index i) {
  begin_torso(i);
  torso_.add_clique(bits_below(steps_[i].degree));
  for (std::size_t j = 0; j < below_.size(); ++j) {
    const Mask separator = below_[j].separator;
    torso_.remove_clique(separator);
    if (torso_.is_lean(separator)) {
      torso_.add_clique(separator);
    } else if (torso_.size() + nodes_[below_[j].step].own <= SmallTorso::kRoom) {
      absorb(std::exchange(below_[j].step, kNone));
    } else {
      return false;
    }
  }
  return true;
}

void Fringe::find_tops() {
  Flags covered(steps_.size());
  for (Index i = length(steps_) - 1; i >= 0; --i) {
    const bool above = steps_[i].parent != kNone && covered[steps_[i].parent];
    if (nodes_[i].lean && !above) tops_.push_back(i);
    weight_ += covered[i] = above || nodes_[i].lean;
  }
}

// By vertex.
Flags Fringe::below_tops() const {
  Flags covered(steps_.size(), false), below(piece_.size(), false);
  for (const Index top : tops_) covered[top] = true;
  for (Index i = length(steps_) - 1; i >= 0; --i) {
    covered[i] |= steps_[i].parent != kNone && covered[steps_[i].parent];
    below[steps_[i].vertex()] = covered[i];
  }
  return below;
}

void Fringe::build_centre() {
  Lists separators;
  for (const Index top : tops_) separators.add(steps_[top].separator());
  centre_ = {};
  centre_ = Centre(piece_, below_tops(), std::move(separators), monitor_);
}

void Fringe::commit(const Flags& core) {
  assert(worthwhile() && length(core) == centre_.piece.size());
  out_.add_bag(centre_.piece, core);
  Flags settled = centre_.lifted(core);
  const auto in_core = [&](Index v) { return settled[v]; };
  std::erase_if(tops_,
                [&](Index top) { return !std::ranges::all_of(steps_[top].separator(), in_core); });
  std::ranges::transform(settled, below_tops(), settled.begin(), std::bit_or{});
  Pieces around;
  const auto add_around = [&](Monitor& own) {
    add_sides_around(piece_, std::move(settled), around, own);
  };
  if (piece_.size() < kCheapSize * kWorthwhileShare) {
    split_below_tops(), add_around(monitor_);
  } else {
    each_task(2, monitor_,
              [&](Index i, Monitor& own) { i == 0 ? split_below_tops() : add_around(own); });
  }
  out_.take_over(std::move(around));
}

Array<Index> Fringe::weights_of_tops() const {
  Array<Index> weights(tops_.size());
  std::ranges::transform(tops_, weights.begin(), [&](Index top) { return nodes_[top].weight; });
  return weights;
}

bool Fringe::mostly_splits() const {
  constexpr Index kSample = 128;
  Array<Index> weights = weights_of_tops();
  const Index stride = length(weights) / kSample + 1;
  for (Index i = 0; i < length(weights); ++i) weights[i] *= i % stride == 0;
  const Flags passes = lean_in_centre(piece_, centre_, weights, monitor_);
  std::int64_t all = 0, failed = 0;
  for (Index i = 0; i < length(weights); ++i)
    all += weights[i], failed += passes[i] ? 0 : weights[i];
  return 5 * failed <= all;
}

void Fringe::split() {
  assert(worthwhile());
  if (weight_ < piece_.size()) {
    const Flags passes = lean_in_centre(piece_, centre_, weights_of_tops(), monitor_);
    Array<Index> passed;
    for (Index i = 0; i < length(tops_); ++i) {
      if (passes[i]) passed.push_back(tops_[i]);
    }
    if (std::exchange(tops_, passed).size() > passed.size()) build_centre();
    // Another elimination by degree would mostly propose the sides that have just failed.
    Index& below = centre_.piece.propose_below[kByDegree];
    below = std::min(below, std::max(kCheapSize, centre_.piece.size() / 4 * 3));
    out_.add(std::move(centre_.piece));
  }
  split_below_tops();
}

// From the last step to the first, which is from the top down and in the order of memory.
//
// Most steps need no torso. If all children are lean, it is a clique on the step's bag. Without
// one child's clique it lacks only edges at the step's vertex. Any member outside that child's
// separator makes up for them.
void Fringe::split_below_tops() {
  enum State : std::uint8_t { kUnsplit, kSplit, kSplitWithChildren };
  Flags state(steps_.size(), kUnsplit);
  for (const Index top : tops_) state[top] = kSplit;
  Sides crowded;
  const bool may_hang = !piece_.is_private.empty();
  Lists& bags = may_hang ? out_.hanging : out_.bags;
  Array<Index> step_of_bag, fixed;
  const auto add_bag = [&](Index i, std::span<const Index> bag) {
    piece_.add_names(bag, bags);
    step_of_bag.push_back(i);
  };
  step_of_bag.reserve(weight_);
  if (may_hang && bags.size() == 0) {
    bags.begin.reserve(weight_ + std::size_t{1});
    bags.items.reserve(weight_ * (Step::kMostNeighbours + std::size_t{1}));
  }
  for (Index i = length(steps_) - 1; i >= 0; --i) {
    const Index parent = steps_[i].parent;
    if (state[i] == kUnsplit && (parent == kNone || state[parent] != kSplitWithChildren)) continue;
    if (nodes_[i].own == 1 && nodes_[i].unjoined == 0) {
      add_bag(i, steps_[i].bag());
      state[i] = kSplitWithChildren;
    } else if (!close_torso(i)) {
      ++out_.counts.crowded;
      add_subtree(i, crowded);
      fixed.push_back(i);
    } else {
      for (const Below& side : below_) {
        if (side.step != kNone) state[side.step] = kSplit;
      }
      if (torso_.is_clique(bits_below(torso_.size()))) {
        add_bag(i, torso_.vertices());
      } else {
        out_.add(torso_.as_piece(piece_));
        fixed.push_back(i);
      }
    }
    monitor_.tick(16);
  }
  if (crowded.size() > 0) add_sides(piece_, crowded, out_, monitor_);
  if (may_hang) keep_hanging(step_of_bag, std::move(fixed));
}

// The bags of these steps are the last that hang. A step is fixed if it gave a piece or its vertex
// is not private, and no bag above it may hang. The first bag of the tree, which is a largest one,
// must not hang either. These go to the other list too.
void Fringe::keep_hanging(std::span<const Index> step_of_bag, Array<Index> fixed) {
  if (step_of_bag.empty()) return;
  const Index count = length(step_of_bag), first = out_.hanging.size() - count;
  const auto bag = [&](Index i) { return out_.hanging[first + i]; };
  const auto size = [&](Index i) { return bag(i).size(); };
  fixed.push_back(step_of_bag[std::ranges::max(std::views::iota(0, count), {}, size)]);
  if (std::ranges::count(piece_.is_private, false) > 0) {
    monitor_.each(length(steps_), [&](Index i) {
      if (!piece_.is_private[steps_[i].vertex()]) fixed.push_back(i);
    });
  }
  Flags is_fixed(steps_.size(), false);
  for (Index i : fixed) {
    while (i != kNone && !std::exchange(is_fixed[i], true)) i = steps_[i].parent;
  }
  monitor_.each(count, [&](Index i) {
    if (is_fixed[step_of_bag[i]]) out_.bags.add(bag(i));
  });
}

void Fringe::add_subtree(Index top, Sides& sides) const {
  Array<Index> subtree(1, top);
  for (std::size_t i = 0; i < subtree.size(); ++i) {
    sides.insides.items.push_back(steps_[subtree[i]].vertex());
    for (Index child = nodes_[subtree[i]].first_child; child != kNone;
         child = nodes_[child].next_sibling) {
      subtree.push_back(child);
    }
  }
  sides.insides.close();
  sides.separators.add(steps_[top].separator());
}

}  // namespace leancut
