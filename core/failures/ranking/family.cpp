#include "failures/ranking/family.hpp"

#include "failures/pools/outcome.hpp"

namespace leancut::pools {

Family::Family(const State& state, const Network& network, const Singles& singles, Monitor& monitor)
    : network_(network), monitor_(monitor), total_(state.graph.total()) {
  const Minor& graph = state.graph;
  const Array<Index> piece = pieces_of(graph, [&](Index v) { return !graph.nodes[v].is_open(); });
  struct Piece {
    Mass mass;
    Index touches = 0, latest = kNone;  // failed nodes
  };
  std::vector<Piece> pieces(graph.size());
  for (Index v = 0; v < graph.size(); ++v) {
    const Node& node = graph.nodes[v];
    if (!node.is_open()) {
      pieces[piece[v]].mass += node.mass;
      continue;
    }
    for (const Index w : graph.neighbours(v)) {
      if (piece[w] != kNone && std::exchange(pieces[piece[w]].latest, v) != v)
        ++pieces[piece[w]].touches;
    }
    if (state.pools[node.pool].chain) continue;
    const Extremes own = Extremes::of(node, total_, network, singles);
    fixed_.push_back(node.element);
    fixed_are_sources_ &= own.has_source;
    spared_ += own.most_spared;
    heaviest_other_ = std::max(heaviest_other_, own.most_behind);
  }

  // A chain touches only two pieces. Without chains, the two heaviest serve best as the sides.
  Index side[2] = {kNone, kNone};
  for (Index first = 0, failures = state.failures(); first < graph.size(); ++first) {
    Index other = first;
    for (Index& own : side) {
      if (other == kNone || pieces[first].touches < failures) break;
      if (own == kNone || pieces[other].mass > pieces[own].mass) std::swap(own, other);
    }
    if (other != kNone) heaviest_other_ = std::max(heaviest_other_, pieces[other].mass);
  }
  const bool root_is_elsewhere =
      network.has_root() && heaviest_other_.weight > total_.weight - heaviest_other_.weight;
  has_two_sides_ = side[1] != kNone && !root_is_elsewhere;
  if (!has_two_sides_) return;
  for (const Index s : {0, 1}) sides_[s] = pieces[side[s]].mass;
  for (const Pool& pool : state.pools) {
    if (pool.chain)
      dimensions_.push_back({pool.chain.get(), piece[pool.start] == side[0], pool.chain->all()});
  }
}

Family::Bounds Family::bounds() {
  monitor_.tick(16);
  Mass least[2] = {sides_[0], sides_[1]}, most[2] = {sides_[0], sides_[1]};
  Mass least_other = heaviest_other_, most_other = heaviest_other_;
  Mass least_spared = spared_, most_spared = spared_;
  Weight least_of_both = sides_[0].weight + sides_[1].weight;
  bool may_be_team = fixed_are_sources_, is_single = true;
  least_elements_ = fixed_;
  for (const auto& [chain, starts_at_first_side, stretch] : dimensions_) {
    const Index near = !starts_at_first_side, first = stretch.begin, last = stretch.end - 1;
    least[near] += chain->before(first), most[near] += chain->before(last);
    least[!near] += chain->after(last), most[!near] += chain->after(first);
    const Extremes own = chain->extremes(stretch);
    least_other = std::max(least_other, own.least_behind);
    most_other = std::max(most_other, own.most_behind);
    least_spared += own.least_spared, most_spared += own.most_spared;
    least_of_both += chain->mass().weight - own.most_mass;
    may_be_team &= own.has_source, is_single &= stretch.size() == 1;
    least_elements_.push_back(own.least_element);
  }
  std::ranges::sort(least_elements_);

  const Mass half{(least_of_both + 1) / 2, 0};
  const Mass most_loss = total_ - std::max({least[0], least[1], least_other, half}) - least_spared;
  const Weight least_loss =
      std::max((total_ - std::max({most[0], most[1], most_other}) - most_spared).weight,
               std::min(least[0], least[1]).weight);
  const auto matter = [&](const Mass* both) {
    return network_.matters(both[0]) && network_.matters(both[1]);
  };
  const bool is_team = may_be_team && is_single && network_.takes_a_team(least_elements_);
  return {most_loss, least_loss, matter(most) && most_loss.weight > 0 && !is_team,
          matter(least) && least_loss > 0 && (is_single || !may_be_team)};
}

// The stretch that leaves the most weight open, and then the most choices. Null if none leaves any.
Family::Dimension* Family::widest() {
  const auto width = [](const Dimension& d) {
    const Mass open = d.chain->before(d.stretch.end - 1) - d.chain->before(d.stretch.begin);
    return std::pair(open.weight, d.stretch.size());
  };
  const auto found = std::ranges::max_element(dimensions_, {}, width);
  return found == dimensions_.end() || found->stretch.size() == 1 ? nullptr : &*found;
}

std::int64_t Family::count() {
  if (!has_two_sides_) return 0;
  const Bounds known = bounds();
  if (!known.any_may_count) return 0;
  std::int64_t members = 1;
  if (known.all_count) {
    for (const Dimension& d : dimensions_)
      members = members > kCountless / d.stretch.size() ? kCountless : members * d.stretch.size();
    return members;
  }
  Stretch& stretch = widest()->stretch;
  const Stretch whole = stretch;
  stretch = whole.first_half(), members = count();
  stretch = whole.second_half(), members = capped_sum(members, count());
  stretch = whole;
  return members;
}

void Family::rank(BestRows& best) {
  if (!has_two_sides_) return;
  const Bounds known = bounds();
  const Row first{known.most_loss.weight, least_elements_};
  if (!known.any_may_count || best.is_past(known.least_loss) || !best.has_room_for(first)) return;
  Dimension* const dimension = widest();
  if (!dimension) return best.offer(first, known.most_loss.count);

  Stretch& stretch = dimension->stretch;
  const Stretch whole = stretch;
  Stretch halves[2] = {whole.first_half(), whole.second_half()};
  const auto promise = [&](Stretch half) {
    stretch = half;
    return std::pair(bounds().most_loss.weight, -dimension->chain->extremes(half).least_element);
  };
  if (promise(halves[1]) > promise(halves[0])) std::swap(halves[0], halves[1]);
  for (const Stretch half : halves) stretch = half, rank(best);
  stretch = whole;
}

}  // namespace leancut::pools
