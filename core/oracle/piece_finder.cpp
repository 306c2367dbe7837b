#include "oracle/piece_finder.hpp"

namespace leancut {

PieceFinder::PieceFinder(const OracleTables& tables, const Outage& outage, Index root,
                         std::span<const Probe> probes, Monitor& monitor)
    : tables_(tables), outage_(outage) {
  const BagForest& forest = tables.forest;
  marks_.reserve(16), nodes_.reserve(64), reached_.reserve(16);
  for (const auto [v, bag] : probes) mark({bag, v});
  for (const Index v : outage.vertices()) {
    const Index node = node_of(v);
    nodes_[node].leader = kNone;
    if (forest.is_above(root, forest.home[v])) mark({forest.home[v]});
  }
  for (const auto [u, v] : outage.edges()) {
    if (forest.is_above(root, forest.home[v])) mark({forest.home_of(u, v)});
  }
  while (!marks_.empty()) {
    visit_lowest_bag();
    monitor.tick(16 * outage.size());
  }
}

void PieceFinder::mark(Mark mark) {
  marks_.push_back(mark);
  std::push_heap(marks_.begin(), marks_.end());
}

// Bags are visited in falling preorder, so all marks of a bag are there when its turn comes.
void PieceFinder::visit_lowest_bag() {
  const BagForest& forest = tables_.forest;
  const Index bag = marks_.front().bag;
  auto own_marks = marks_.end();
  while (own_marks != marks_.begin() && marks_.front().bag == bag) {
    std::pop_heap(marks_.begin(), own_marks--);
  }
  const std::span<const Mark> reasons(own_marks, marks_.end());

  bool heavy_child_is_intact = forest.has_heavy_child(bag);
  light_children_.clear();
  for (const Mark& reason : reasons) {
    if (reason.child == bag + 1) {
      heavy_child_is_intact = false;
    } else if (reason.child != kNone) {
      light_children_.push_back(reason.child);
    }
  }

  first_search_ = searches_ + 1;
  in_large_piece_ = kNone;
  const auto search_adhesion = [&](Index of) {
    for (const Index v : forest.adhesions[of]) search(v, bag);
  };
  search_adhesion(bag);
  if (forest.has_heavy_child(bag)) search_adhesion(bag + 1);
  for (const Index child : light_children_) search_adhesion(child);
  for (const Mark& reason : reasons) {
    if (reason.probe != kNone) search(reason.probe, bag);
  }
  if (heavy_child_is_intact) join_adhesion(bag + 1);

  marks_.erase(own_marks, marks_.end());
  if (marks_.empty()) return join_adhesion(bag);  // nothing has failed outside its subtree
  const Index reached = std::max(forest.places[bag].top, marks_.front().bag + 1);
  tables_.shortcuts.each(reached, bag, [&](Index u, Index v) { join(u, v); });
  mark({forest.places[reached].parent, kNone, reached});
}

// Joins `start` to all that it reaches in the bag's torso. At most one piece has more vertices in a
// bag than there are failures, so the search ends when it has found so many.
void PieceFinder::search(Index start, Index bag) {
  const Index first = node_of(start);
  if (nodes_[first].leader == kNone || nodes_[first].search >= first_search_) return;
  nodes_[first].search = ++searches_;
  reached_.assign(1, start);

  bool is_large = outage_.size() == 0;
  const auto reach = [&](Index v) {
    const Index node = node_of(v);
    if (nodes_[node].leader == kNone || nodes_[node].search == searches_) return;
    nodes_[find(node)].leader = find(first);
    reached_.push_back(v);
    // An earlier search here would have come this way, had it not ended in the large piece.
    is_large = nodes_[node].search >= first_search_ || length(reached_) > outage_.size();
    nodes_[node].search = searches_;
  };
  const Torsos& torsos = tables_.torsos;
  for (Index i = 0; i < length(reached_) && !is_large; ++i) {
    const Index u = reached_[i], slot = torsos.slot(u, bag);
    const auto real = torsos.real_neighbours(slot);
    for (auto v = real.begin(); v != real.end() && !is_large; ++v) {
      if (!outage_.has(u, *v)) reach(*v);
    }
    if (is_large) break;
    const auto others = torsos.virtual_neighbours(slot);
    const Index* count = torsos.virtual_counts(slot);
    for (auto v = others.begin(); v != others.end() && !is_large; ++v) {
      if (is_virtual_edge_left(u, *v, *count++)) reach(*v);
    }
  }
  if (!is_large) return;
  if (in_large_piece_ != kNone) join(start, in_large_piece_);
  in_large_piece_ = start;
}

bool PieceFinder::is_virtual_edge_left(Index u, Index v, Index count) const {
  const auto has_both = [&](Index child) {
    const auto adhesion = tables_.forest.adhesions[child];
    return std::ranges::binary_search(adhesion, u) && std::ranges::binary_search(adhesion, v);
  };
  return count > length(light_children_) ||
         count > std::ranges::count_if(light_children_, has_both);
}

Index PieceFinder::node_of(Index v) {
  const Index node = node_of_.at(v, length(nodes_));
  if (node == length(nodes_)) nodes_.push_back({node, 0});
  return node;
}

Index PieceFinder::find(Index node) {
  while (nodes_[node].leader != node) {
    node = nodes_[node].leader = nodes_[nodes_[node].leader].leader;
  }
  return node;
}

// Unless one of them has failed.
void PieceFinder::join(Index u, Index v) {
  const Index a = node_of(u), b = node_of(v);
  if (nodes_[a].leader != kNone && nodes_[b].leader != kNone) nodes_[find(a)].leader = find(b);
}

void PieceFinder::join_adhesion(Index bag) {
  Index previous = kNone;
  for (const Index v : tables_.forest.adhesions[bag]) {
    if (outage_.has(v)) continue;
    if (previous != kNone) join(previous, v);
    previous = v;
  }
}

}  // namespace leancut
