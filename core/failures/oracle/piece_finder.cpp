#include "failures/oracle/piece_finder.hpp"

namespace leancut {

PieceFinder::PieceFinder(const OracleTables& tables, const Damage& damage,
                         std::span<const Index> probes, Monitor& monitor)
    : tables_(tables), forest_(tables.forest), damage_(damage), probes_(probes) {
  assert(!probes.empty());
  assert(std::ranges::all_of(probes, [&](Index v) {
    return !damage.has(v) && forest_.root_of(v) == forest_.root_of(probes[0]);
  }));
  marks_.reserve(16), nodes_.reserve(64), reached_.reserve(16), own_probes_.reserve(16);
  const Index root = forest_.root_of(probes[0]);
  const auto mark_failure = [&](Index bag) {
    prefetch(&forest_.places[bag]), prefetch(&forest_.adhesions.begin[bag]);
    mark({bag, kNone, kNone, 1});
    ++failures_;
  };
  for (const Index v : probes) mark({forest_.home[v], v});
  for (const Index v : damage.vertices()) {
    const Index node = node_of(v);
    nodes_[node].leader = kNone;
    if (forest_.is_above(root, forest_.home[v])) mark_failure(forest_.home[v]);
  }
  for (const auto [u, v] : damage.pairs()) {
    if (forest_.is_above(root, forest_.home[v])) mark_failure(forest_.home_of(u, v));
  }
  while (!marks_.empty() && !are_probes_joined()) {
    take_last_marked_bag();
    monitor.tick(16 * damage.size());
  }
}

void PieceFinder::mark(Mark mark) {
  marks_.insert(std::upper_bound(marks_.begin(), marks_.end(), mark), mark);
}

// Bags are taken in falling preorder, so all marks of a bag are there when its turn comes.
void PieceFinder::take_last_marked_bag() {
  const Index bag = marks_.back().bag;
  failures_below_ = 0;
  own_probes_.clear(), unsettled_children_.clear();
  for (; !marks_.empty() && marks_.back().bag == bag; marks_.pop_back()) {
    const Mark& reason = marks_.back();
    if (reason.probe != kNone) own_probes_.push_back(reason.probe);
    if (reason.child != kNone) unsettled_children_.push_back(reason.child);
    failures_below_ += reason.failures;
  }
  if (failures_below_ == 0) return lift_probes(bag);

  const auto is_below = [&](Index v) { return forest_.is_above(bag, forest_.home[v]); };
  if (std::ranges::none_of(probes_, is_below) && settle(bag)) return;
  visit(bag);
  if (marks_.empty()) return join_adhesion(bag);  // all that has failed elsewhere is settled
  if (!settle(bag)) climb_from(bag);
}

// The bag is settled, and so is each ancestor that has no other mark below it.
void PieceFinder::lift_probes(Index bag) {
  for (const Index v : own_probes_) join(own_probes_[0], v);
  if (marks_.empty()) return;
  const Index next = marks_.back().bag;
  while (forest_.places[forest_.places[bag].top].parent > next) {
    bag = forest_.places[forest_.places[bag].top].parent;
  }
  if (const Index v = first_working(std::max(forest_.places[bag].top, next + 1)); v != kNone) {
    join(own_probes_[0], v);
    mark({forest_.home[v], v});
  }
}

// Up the heavy path, as far as the next mark.
void PieceFinder::climb_from(Index bag) {
  const Index reached = std::max(forest_.places[bag].top, marks_.back().bag + 1);
  tables_.shortcuts.each(reached, bag, [&](Index u, Index v) { join(u, v); });
  if (!settle(reached)) mark({forest_.places[reached].parent, kNone, reached, failures_below_});
}

// False if the bag is not settled. Else a vertex of its adhesion stands in for the probes that
// can get out.
bool PieceFinder::settle(Index bag) {
  if (const Index exit = first_working(bag); exit != kNone) {
    const auto is_joined = [&, piece = piece_of(exit)](Index v) { return piece_of(v) == piece; };
    for (const Index v : forest_.adhesions[bag]) {
      if (!damage_.has(v) && !is_joined(v)) return false;
    }
    if (std::ranges::any_of(probes_, is_joined)) mark({forest_.home[exit], exit});
  }
  failures_ -= failures_below_;
  return true;
}

bool PieceFinder::are_probes_joined() {
  const Index piece = piece_of(probes_[0]);
  return std::ranges::all_of(probes_.subspan(1), [&](Index v) { return piece_of(v) == piece; });
}

// Of the bag's adhesion, or kNone.
Index PieceFinder::first_working(Index bag) const {
  for (const Index v : forest_.adhesions[bag]) {
    if (!damage_.has(v)) return v;
  }
  return kNone;
}

// Joins what the bag's torso joins of its probes, and of its adhesions that no virtual edges cover.
void PieceFinder::visit(Index bag) {
  first_search_ = searches_ + 1;
  in_large_piece_ = kNone;
  most_in_small_piece_ = failures_;
  for (const Index v : damage_.vertices()) {
    most_in_small_piece_ -=
        forest_.home[v] == bag || std::ranges::binary_search(forest_.adhesions[bag], v);
  }
  for (const Index v : own_probes_) search(v, bag);
  if (are_probes_joined()) return;

  const auto search_adhesion = [&](Index of) {
    for (const Index v : forest_.adhesions[of]) search(v, bag);
  };
  search_adhesion(bag);
  for (const Index child : unsettled_children_) search_adhesion(child);
  if (forest_.has_heavy_child(bag) && !std::ranges::count(unsettled_children_, bag + 1)) {
    search_adhesion(bag + 1);
    join_adhesion(bag + 1);
  }
}

// Joins `start` to all that it reaches in the bag's torso. At most one piece has more vertices in a
// bag than there are failures other than of the bag's vertices, so the search ends when it has
// found so many.
void PieceFinder::search(Index start, Index bag) {
  const Index first = node_of(start);
  if (nodes_[first].leader == kNone || nodes_[first].search >= first_search_) return;
  nodes_[first].search = ++searches_;
  reached_.assign(1, start);

  bool is_large = most_in_small_piece_ == 0;
  const auto reach = [&](Index v) {
    const Index node = node_of(v);
    if (nodes_[node].leader == kNone || nodes_[node].search == searches_) return;
    nodes_[find(node)].leader = find(first);
    reached_.push_back(v);
    // An earlier search here would have come this way, had it not ended in the large piece.
    is_large = nodes_[node].search >= first_search_ || length(reached_) > most_in_small_piece_;
    nodes_[node].search = searches_;
  };
  const Torsos& torsos = tables_.torsos;
  for (Index i = 0; i < length(reached_) && !is_large; ++i) {
    const Index u = reached_[i], slot = torsos.slot(u, bag);
    const auto real = torsos.real_neighbours(slot), others = torsos.virtual_neighbours(slot);
    prefetch(others.data()), prefetch(torsos.virtual_counts(slot));
    for (auto v = real.begin(); v != real.end() && !is_large; ++v) {
      if (!damage_.has(u, *v)) reach(*v);
    }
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
  const auto has_counted = [&](Index child) {
    const auto adhesion = forest_.adhesions[child];
    return forest_.is_light_child(child) && std::ranges::binary_search(adhesion, u) &&
           std::ranges::binary_search(adhesion, v);
  };
  return count > std::ranges::count_if(unsettled_children_, has_counted);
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
  for (const Index v : forest_.adhesions[bag]) {
    if (damage_.has(v)) continue;
    if (previous != kNone) join(previous, v);
    previous = v;
  }
}

}  // namespace leancut
