#include "failures/oracle/whole_search.hpp"

namespace leancut {
namespace {

// An arc's edge leads to its head, or from there.
constexpr std::uint8_t kOut = 1, kIn = 2;

}  // namespace

WholeSearch::WholeSearch(const PairIndex& index, const LossRule& rule, Monitor& monitor)
    : index_(index), rule_(rule) {
  assert(!index.has_arrows() || (!rule.sources.empty() && (rule.from_sources || rule.to_sources)));
  if (index.has_arrows()) {
    arcs_.head.resize(2 * index.m()), ways_.resize(2 * index.m()), arcs_of_.resize(index.m());
    arcs_.first = number_arcs(index.graph(), monitor, [&](Index e, Index at_u, Index at_v) {
      arcs_of_[e] = {at_u, at_v};
      arcs_.head[at_u] = index.ends(e).v;
      arcs_.head[at_v] = index.ends(e).u;
      ways_[at_u] = index.is_one_way(e) ? kOut : kOut | kIn;
      ways_[at_v] = index.is_one_way(e) ? kIn : kOut | kIn;
    });
  }
  const Damage none({}, index, monitor);
  Aftermath now(*this, none, monitor);
  if (!rule.sources.empty()) {
    is_served_ = now.served_by(rule.sources);
    return;
  }
  component_.resize(index.n());
  monitor.each(index.n(), [&](Index v) { component_[v] = now.pieces_->find(v); });
}

Aftermath::Aftermath(const WholeSearch& intact, const Damage& damage, Monitor& monitor)
    : intact_(intact),
      index_(intact.index_),
      damage_(damage),
      monitor_(monitor),
      works_(index_.n(), true),
      ways_(intact.ways_) {
  for (const Index v : damage.vertices()) works_[v] = false;
  if (!index_.has_arrows()) {
    find_pieces();
  } else {
    for (const Index e : damage.failed_edges())
      ways_[intact.arcs_of_[e].u] = ways_[intact.arcs_of_[e].v] = 0;
  }
}

bool Aftermath::connected(Index u, Index v) {
  assert(works_[u] && works_[v]);
  return pieces_ ? pieces_->joins(u, v) : served_by({&u, 1}, v)[v];
}

void Aftermath::append_lost(Array<Index>& lost) {
  const LossRule& rule = intact_.rule_;
  const Flags is_kept = rule.sources.empty() ? in_greatest_pieces() : served_by(rule.sources);
  monitor_.each(index_.n(), [&](Index v) {
    if (is_kept[v] || !(works_[v] || rule.counts_failed)) return;
    if (rule.sources.empty() || intact_.is_served_[v]) lost.push_back(v);
  });
}

void Aftermath::find_pieces() {
  DisjointSets& pieces = pieces_.emplace(index_.n());
  const auto join = [&](Edge edge) {
    if (works_[edge.u] & works_[edge.v]) pieces.join(edge.u, edge.v);
  };
  Index next = 0;
  const auto join_until = [&](Index stop) {
    monitor_.each(stop - next, [&](Index i) { join(index_.ends(next + i)); });
    next = stop + 1;
  };
  for (const Index e : damage_.failed_edges()) join_until(e);
  join_until(index_.m());
  for (const Edge edge : damage_.added()) join(edge);
}

// An added edge may join two components. Each still keeps its own greatest share of a piece.
Flags Aftermath::in_greatest_pieces() {
  const Index n = index_.n();
  const Array<Index>& component = intact_.component_;
  const Array<Weight>& importance = intact_.rule_.importance;

  Flags is_shared(n, false);  // by piece
  for (const auto [u, v] : damage_.added()) {
    if (component[u] != component[v]) is_shared[pieces_->find(u)] = true;
  }
  FlatMap<Index> first_of_share;
  Array<Index> share(n), size(n, 0);
  Array<Weight> worth(importance.size(), 0);
  monitor_.each(n, [&](Index v) {
    const Index piece = pieces_->find(v);
    share[v] = is_shared[piece] ? first_of_share.at(ordered_key(piece, component[v]), v) : piece;
    ++size[share[v]];
    if (!worth.empty()) worth[share[v]] += importance[v];
  });

  // Of equal ones, that with the first vertex is met first.
  const auto rank = [&](Index s) { return std::pair(worth.empty() ? 0 : worth[s], size[s]); };
  Array<Index> greatest(n, kNone);  // by component
  monitor_.each(n, [&](Index v) {
    Index& best = greatest[component[v]];
    if (best == share[v] || !works_[v]) return;
    if (best == kNone || rank(share[v]) > rank(best)) best = share[v];
  });
  Flags is_kept(n);
  monitor_.each(n, [&](Index v) { is_kept[v] = share[v] == greatest[component[v]]; });
  return is_kept;
}

// With a goal, only its flag need be right.
Flags Aftermath::served_by(std::span<const Index> sources, Index goal) {
  if (pieces_) {
    Flags is_served(index_.n(), false);
    for (const Index s : sources) is_served[pieces_->find(s)] = works_[s];
    monitor_.each(index_.n(), [&](Index v) { is_served[v] = is_served[pieces_->find(v)]; });
    return is_served;
  }
  const LossRule& rule = intact_.rule_;
  Flags is_served = reached(sources, /*backwards=*/!rule.from_sources, goal);
  if (rule.from_sources && rule.to_sources && (goal == kNone || is_served[goal])) {
    const Flags gets_back = reached(sources, /*backwards=*/true, goal);
    monitor_.each(index_.n(), [&](Index v) { is_served[v] &= gets_back[v]; });
  }
  return is_served;
}

Flags Aftermath::reached(std::span<const Index> starts, bool backwards, Index goal) {
  Array<Edge> added;
  for (const auto [u, v] : damage_.added()) added.push_back({u, v}), added.push_back({v, u});
  std::ranges::sort(added, {}, &Edge::u);
  Flags has_added(index_.n(), false);
  for (const Edge arc : added) has_added[arc.u] = true;

  Flags is_open = works_;  // and not reached yet
  Array<Index> queue(index_.n() + std::size_t{1});
  Index count = 0;
  // With no branch, which would be hard to predict.
  const auto offer = [&count, open = is_open.data(), met = queue.data()](Index v, bool has_way) {
    const bool is_new = open[v] & has_way;
    met[count] = v;
    count += is_new;
    open[v] &= !is_new;
  };
  for (const Index v : starts) offer(v, true);
  const Adjacency& arcs = intact_.arcs_;
  const Index* const heads = arcs.head.data();
  const std::uint8_t* const ways = ways_.data();
  const std::uint8_t way = backwards ? kIn : kOut;
  for (Index i = 0; i < count && (goal == kNone || is_open[goal]); ++i) {
    if (i + 16 < count) {
      arcs.prefetch_ahead(queue[i + 16], queue[i + 8]);
      prefetch(ways + arcs.first[queue[i + 8]]);
    }
    const Index u = queue[i];
    for (Index arc = arcs.first[u], stop = arcs.first[u + 1]; arc < stop; ++arc) {
      offer(heads[arc], ways[arc] & way);
    }
    if (has_added[u]) {
      for (const Edge arc : std::ranges::equal_range(added, u, {}, &Edge::u)) offer(arc.v, true);
    }
    monitor_.tick(arcs.degree(u) + 1);
  }
  monitor_.each(index_.n(), [&](Index v) { is_open[v] ^= works_[v]; });
  return is_open;
}

}  // namespace leancut
