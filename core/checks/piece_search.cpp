#include "checks/piece_search.hpp"

namespace leancut::checks {

void PieceSearch::Pieces::add(Worth piece) {
  total += piece;
  second = std::max(second, std::min(heaviest, piece));
  heaviest = std::max(heaviest, piece);
}

PieceSearch::PieceSearch(const FailureNetwork& network)
    : network_(network), component_(network.size(), 0), pieces_(1) {
  fail({});
  Id count = 0;
  for (const Id v : order_) component_[v] = points_[v].root == v ? count++ : count - 1;
  pieces_.resize(count);
  fail({});
}

void PieceSearch::fail(std::span<const Id> elements) {
  points_.assign(network_.size(), {});
  std::ranges::fill(pieces_, Pieces{});
  order_.clear();
  block_.clear();
  network_.each_down(elements, [&](Id v) { points_[v].depth = network_.size(); });
  const auto search = [&](Id root) {
    if (points_[root].depth != kNoId) return;
    for (enter(root, root); !path_.empty();) advance();
    pieces_[component_[root]].add(points_[root].below);
  };
  if (network_.root != kNoId) search(network_.root);
  for (Id root = 0; root < network_.size(); ++root) search(root);
  loss_ = {};
  for (const Pieces& pieces : pieces_) loss_ += pieces.total - pieces.heaviest;
  for (const Id v : elements) loss_ += network_.worth[v] - network_.not_counted(v);
}

bool PieceSearch::splits(Id v) const {
  const Point& point = points_[v];
  return (point.root == v ? point.parted.second : point.parted.total).weight > 0;
}

// Whether two of `sides_` differ in their label here, and agree in each part. With sources, one
// must be `served`.
template <class Label>
bool PieceSearch::joins_two_sides(Parts parts, Id served, Label label) {
  const auto compare = [&](Id a, Id b) {
    for (const PieceSearch& part : parts) {
      if (const Id difference = label(part, a) - label(part, b)) return difference;
    }
    return 0;
  };
  const auto are_joined = [&](Id a, Id b) {
    return label(*this, a) != label(*this, b) && compare(a, b) == 0;
  };
  if (network_.root != kNoId) {
    return std::ranges::any_of(sides_, [&](Id side) {
      return points_[label(*this, side)].below.weight > 0 && are_joined(side, served);
    });
  }
  std::ranges::sort(sides_, [&](Id a, Id b) { return compare(a, b) < 0; });
  return std::ranges::adjacent_find(sides_, are_joined) != sides_.end();
}

bool PieceSearch::is_new(Parts parts) {
  sides_.clear();
  for (const Id v : order_) {
    if (points_[v].root == v) sides_.push_back(v);
  }
  return joins_two_sides(parts, network_.root,
                         [](const PieceSearch& search, Id v) { return search.points_[v].root; });
}

// The failure of v parts two of its neighbours exactly if their edges lie in different blocks.
std::vector<bool> PieceSearch::new_with(Parts parts) {
  label_blocks();
  for (PieceSearch& part : parts) part.label_blocks();
  std::vector<bool> is_new(network_.elements(), false);
  for (Id v = network_.groups; v < network_.elements(); ++v) {
    if (!works(v) || (network_.root != kNoId && points_[v].root != network_.root)) continue;
    sides_.clear();
    Id above = kNoId;
    bool has_two = false;
    for (const Id w : network_.out[v]) {
      if (!works(w)) continue;
      sides_.push_back(w);
      has_two |= block_between(v, w) != block_between(v, sides_[0]);
      if (points_[w].depth < points_[v].depth) above = w;
    }
    const auto block = [v](const PieceSearch& search, Id w) { return search.block_between(v, w); };
    is_new[v] = has_two && joins_two_sides(parts, above, block);
  }
  return is_new;
}

void PieceSearch::enter(Id v, Id root) {
  const Id depth = static_cast<Id>(path_.size());
  points_[v] = {root, depth, depth, 0, network_.worth[v], {}};
  path_.push_back(v);
  order_.push_back(v);
}

void PieceSearch::advance() {
  Point& point = points_[path_.back()];
  for (const auto around = network_.out[path_.back()]; point.arc < std::ssize(around);) {
    const Id next = around[point.arc++];
    if (points_[next].depth == kNoId) return enter(next, point.root);
    point.low = std::min(point.low, points_[next].depth);
  }
  path_.pop_back();
  if (path_.empty()) return;
  Point& parent = points_[path_.back()];
  parent.low = std::min(parent.low, point.low);
  parent.below += point.below;
  if (point.low >= parent.depth) parent.parted.add(point.below);
}

void PieceSearch::label_blocks() {
  if (!block_.empty()) return;
  block_.resize(network_.size());
  for (const Id v : order_) {
    const Point& point = points_[v];
    path_.resize(point.depth);
    block_[v] = point.low >= point.depth - 1 ? v : block_[path_.back()];
    path_.push_back(v);
  }
  path_.clear();
}

}  // namespace leancut::checks
