#include "failures/oracle/losses.hpp"

namespace leancut {

LossFinder::LossFinder(const OracleTables& tables, const Subtrees& subtrees, const Damage& damage,
                       Index supply, Monitor& monitor)
    : tables_(tables),
      forest_(tables.forest),
      subtrees_(subtrees),
      damage_(damage),
      supply_(supply),
      monitor_(monitor),
      exploration_(tables.torsos, damage, monitor) {
  assert(supply == kNone || !damage.has(supply));
}

void LossFinder::append_lost(Array<Index>& lost) {
  Array<Index> roots;
  for (const Index v : damage_.vertices()) roots.push_back(forest_.root_of(v));
  for (const Edge edge : damage_.pairs()) roots.push_back(forest_.root_of(edge.u));
  std::ranges::sort(roots);
  roots.erase(std::unique(roots.begin(), roots.end()), roots.end());

  const auto append = [&](std::span<const Index> piece) {
    lost.insert(lost.end(), piece.begin(), piece.end());
    monitor_.tick(length(piece));
  };
  for (const Index root : roots) {
    if (supply_ != kNone && root != forest_.root_of(supply_)) continue;
    Remains remains = find_remains(root);
    if (supply_ == kNone) drop_greatest(root, remains);
    for (const Index bag : remains.subtrees) append(forest_.below(bag));
    for (Explorer& explorer : remains.explorers) {
      exploration_.advance(explorer);
      append(explorer.vertices);
    }
  }
}

// Each piece either holds a probe, or is an intact subtree whose adhesion has failed.
LossFinder::Remains LossFinder::find_remains(Index root) {
  Array<Index> failed;
  for (const Index v : damage_.vertices()) {
    if (forest_.root_of(v) == root) failed.push_back(v);
  }
  Remains remains{{}, subtrees_.hanging_on(failed)};
  const auto has_supply = [&](Index bag) {
    return supply_ != kNone && forest_.is_above(bag, forest_.home[supply_]);
  };
  std::erase_if(remains.subtrees,
                [&](Index bag) { return has_failure_below(bag) || has_supply(bag); });

  const Array<Index> probes = probes_in(root);
  if (probes.empty()) return remains;
  PieceFinder finder(tables_, damage_, probes, monitor_);
  Array<Index> pieces;
  if (supply_ != kNone) pieces.push_back(finder.piece_of(supply_));
  for (const Index probe : probes) {
    const Index piece = finder.piece_of(probe);
    if (std::ranges::count(pieces, piece)) continue;
    pieces.push_back(piece);
    remains.explorers.push_back(exploration_.start(probe));
  }
  return remains;
}

Array<Index> LossFinder::probes_in(Index root) const {
  Array<Index> probes;
  const auto probe = [&](Index v) {
    const bool works = !damage_.has(v);
    if (works && forest_.is_above(root, forest_.home[v])) probes.push_back(v);
    return works;
  };
  for (const Index failed : damage_.vertices()) {
    for (const Index v : forest_.adhesions[forest_.home[failed]]) probe(v);
    for (const Index v : forest_.own[forest_.home[failed]]) {
      if (probe(v)) break;
    }
  }
  for (const auto [u, v] : damage_.pairs()) probe(u), probe(v);
  if (supply_ != kNone) probe(supply_);
  return probes;
}

bool LossFinder::has_failure_below(Index bag) const {
  const auto is_below = [&](Index v) { return forest_.is_above(bag, forest_.home[v]); };
  return std::ranges::any_of(damage_.vertices(), is_below) ||
         std::ranges::any_of(damage_.pairs(),
                             [&](Edge e) { return is_below(e.u) || is_below(e.v); });
}

// The one piece that is left unexplored has what the component has beyond all the others.
void LossFinder::drop_greatest(Index root, Remains& remains) {
  auto& [explorers, subtrees] = remains;
  explore_all_but_one(explorers);
  PieceRank rest = subtrees_.rank(root), best;
  const auto take_from_rest = [&](const PieceRank& part) {
    rest.importance -= part.importance;
    rest.size -= part.size;
  };
  for (const Index& v : damage_.vertices()) {
    if (forest_.root_of(v) == root) take_from_rest(subtrees_.rank({&v, 1}));
  }

  Index greatest = kNone, unexplored = kNone;  // among the explorers, and then the subtrees
  const auto offer = [&](Index i, const PieceRank& rank) {
    take_from_rest(rank);
    if (rank > best) best = rank, greatest = i;
  };
  for (Index i = 0; i < length(subtrees); ++i) {
    offer(length(explorers) + i, subtrees_.rank(subtrees[i]));
  }
  for (Index i = 0; i < length(explorers); ++i) {
    if (explorers[i].is_done()) {
      offer(i, subtrees_.rank(explorers[i].vertices));
    } else {
      unexplored = i;
    }
  }
  if (unexplored != kNone) {
    if (rest.importance == best.importance && rest.size == best.size) {
      exploration_.advance(explorers[unexplored]);
      rest = subtrees_.rank(explorers[unexplored].vertices);
    }
    if (rest > best) greatest = unexplored;
  }

  if (greatest >= length(explorers)) {
    subtrees.erase(subtrees.begin() + (greatest - length(explorers)));
  } else if (greatest != kNone) {
    explorers.erase(explorers.begin() + greatest);
  }
}

// They take turns, so that none gets far beyond the second largest piece.
void LossFinder::explore_all_but_one(std::vector<Explorer>& explorers) {
  constexpr Index kArcsPerTurn = 16;
  std::vector<Explorer*> active;
  for (Explorer& explorer : explorers) active.push_back(&explorer);
  for (std::size_t turn = 0; active.size() > 1;) {
    if (turn >= active.size()) turn = 0;
    exploration_.advance(*active[turn], kArcsPerTurn);
    if (!active[turn]->is_done()) {
      ++turn;
    } else {
      active[turn] = active.back();
      active.pop_back();
    }
  }
}

}  // namespace leancut
