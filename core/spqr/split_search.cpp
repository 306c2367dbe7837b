#include "spqr/split_search.hpp"

#include <limits>

namespace leancut {

SplitSearch::SplitSearch(PalmTree& palm, Index m, Monitor& monitor)
    : part_of_edge(m),
      home(palm.vertices.size(), kNone),
      palm_(palm),
      monitor_(monitor),
      tallies_(palm.vertices.size(), {0, std::numeric_limits<Index>::max()}) {
  // Room costs only address space until it is used.
  pending_.reserve(m + 1u), candidates_.reserve(m + home.size()), frames_.reserve(home.size());
  parts.reserve(m);
  pending_.push_back({kNone, kNone, 0});
}

void SplitSearch::split_block(Index first) {
  earlier_parts += length(parts);
  parts.clear();
  const Index root = palm_.vertices[first].parent;
  candidates_.assign(1, kPathStart);
  for (enter(first); !frames_.empty(); monitor_.tick(2)) {
    if (take_next_edge(frames_.back())) continue;
    frames_.pop_back();
    if (!frames_.empty()) return_from_child(frames_.back(), root);
  }
  const Index id = palm_.vertices[first].tree_edge;
  if (length(pending_) > 1 || id >= 0) {
    push({root, first, id});
    split_off(1, root, kNone);
  } else {  // parallel edges alone, which are one bond already
    home[first] = ~id;
  }
}

void SplitSearch::enter(Index v) {
  frames_.push_back({v, 0, palm_.vertices[v].first_child, kNone, 0, 0});
}

// False if none is left.
bool SplitSearch::take_next_edge(Frame& frame) {
  const Index v = frame.v, child = frame.next_child;
  const auto fronds = palm_.fronds_of(v).subspan(frame.fronds_taken);
  if (fronds.empty() && child == kNone) return false;
  ++time_;
  const bool starts_path = frame.edges_taken++ > 0;
  if (child == kNone || (!fronds.empty() && palm_.rank_of(fronds[0]) < palm_.rank_of(child))) {
    const auto [head, edge] = fronds[0];
    ++frame.fronds_taken;
    if (starts_path) start_path(v, head);
    tallies_[head].first_frond = std::min(tallies_[head].first_frond, time_);
    add_frond(v, head, edge);
    return true;
  }
  if (starts_path) {
    start_path(v, palm_.vertices[child].low);
    candidates_.push_back(kPathStart);
  }
  frame.child = child;
  frame.next_child = palm_.vertices[child].next_sibling;
  frame.height = length(pending_);
  enter(child);
  return true;
}

// A path from v up to `low` passes by the upper vertex of some candidates. They merge into its own.
void SplitSearch::start_path(Index v, Index low) {
  Candidate merged{low, v, time_, length(pending_)};
  for (; candidates_.back().upper > low; candidates_.pop_back()) merged = candidates_.back();
  merged.upper = low;
  candidates_.push_back(merged);
}

void SplitSearch::return_from_child(Frame& frame, Index root) {
  const Index v = frame.v;
  push({v, frame.child, palm_.vertices[frame.child].tree_edge});
  const PalmTree::Vertex& below = palm_.vertices[split_below(v, frame.child)];

  // A subtree that reaches one ancestor alone hangs on that and v, unless it is all that is left.
  const bool is_all = palm_.vertices[v].parent == root && frame.next_child == kNone;
  if (below.second_low >= v && !is_all)
    add_frond(v, below.low, split_off(frame.height, below.low, v));

  if (frame.edges_taken > 1) {
    while (candidates_.back().upper != kNone) candidates_.pop_back();
    candidates_.pop_back();
  }
  // An earlier frond into v comes from beyond the lower vertex, and so passes it by.
  while (candidates_.back().lower != v && tallies_[v].first_frond < candidates_.back().time)
    candidates_.pop_back();
}

// Splits off what lies between v and a vertex further down. Returns the child that v is left with.
Index SplitSearch::split_below(Index v, Index child) {
  for (;; monitor_.tick(1)) {
    const Candidate top = candidates_.back();
    if (top.upper == v && palm_.vertices[top.lower].parent == v) {
      candidates_.pop_back();
      continue;
    }
    Index height = length(pending_) - 2;
    if (tallies_[child].degree == 2 && pending_[height].head > child) {
      child = pending_[height].head;
    } else if (top.upper == v) {
      child = top.lower, height = top.height;
      candidates_.pop_back();
    } else {
      return child;
    }
    Index id = split_off(height, v, child);
    if (pending_.back().tail == child && pending_.back().head == v)
      id = bond(id, pop().id, v, child);
    push({v, child, id});
    palm_.vertices[child].parent = v;
  }
}

// Makes a part of the pending edges from that height on. Returns the id of the edge that replaces
// them: that of a bond, if a frond between the poles was among them.
Index SplitSearch::split_off(Index height, Index upper, Index lower) {
  const Index part = earlier_parts + length(parts);
  parts.push_back({NodeKind::kRigid, {upper, lower}});
  Index id = ~part, edges = lower != kNone;
  monitor_.tick(length(pending_) - height);
  while (length(pending_) > height) {
    const Pending edge = pop();
    if (edge.tail == lower && edge.head == upper) {
      id = bond(id, edge.id, upper, lower);
      continue;
    }
    assign(edge.id, part);
    if (edge.tail < edge.head && edge.head != lower) home[edge.head] = part;
    ++edges;
  }
  if (edges <= 3)
    parts[part - earlier_parts].kind = edges == 1 ? NodeKind::kBridge : NodeKind::kSeries;
  return id;
}

void SplitSearch::add_frond(Index v, Index head, Index id) {
  if (PalmTree::Vertex& vertex = palm_.vertices[v]; head == vertex.parent) {
    vertex.tree_edge = bond(id, vertex.tree_edge, head, v);
  } else if (Pending& last = pending_.back(); last.tail == v && last.head == head) {
    last.id = bond(id, last.id, head, v);
  } else {
    push({v, head, id});
  }
}

Index SplitSearch::bond(Index id, Index other, Index upper, Index lower) {
  const Index part = earlier_parts + length(parts);
  parts.push_back({NodeKind::kParallel, {upper, lower}});
  assign(id, part), assign(other, part);
  return ~part;
}

inline void SplitSearch::assign(Index id, Index part) {
  (id >= 0 ? part_of_edge[id] : parts[~id - earlier_parts].parent) = part;
}

inline void SplitSearch::push(Pending edge) {
  ++tallies_[edge.tail].degree, ++tallies_[edge.head].degree;
  pending_.push_back(edge);
}

inline auto SplitSearch::pop() -> Pending {
  const Pending edge = pending_.back();
  pending_.pop_back();
  --tallies_[edge.tail].degree, --tallies_[edge.head].degree;
  return edge;
}

}  // namespace leancut
