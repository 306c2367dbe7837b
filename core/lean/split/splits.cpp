#include "lean/split/splits.hpp"

#include <numeric>

namespace leancut {

bool LeanTest::is_lean(std::span<const Index> separator, std::span<const Mask> adjacent,
                       const Flags* inside, std::int64_t budget) {
  assert(length(separator) <= kMaskBits && adjacent.size() >= separator.size());
  const auto is_sink = [&](Index v) { return role_[v] == kTarget; };
  const auto passes = [&](Index from, Index to) {
    if (role_[to] <= kOnEarlierPath) return !inside || (*inside)[to];
    return role_[to] == kTarget && role_[from] <= kOnEarlierPath;
  };
  // In a large side, most halves can be matched along the paths of earlier ones.
  const auto stays_on_paths = [&](Index from, Index to) {
    return role_[to] != kInner && passes(from, to);
  };
  const auto link = [&] {
    if (!inside) return linkage_.link(sources_, is_sink, passes, budget);
    if (linkage_.link(sources_, is_sink, stays_on_paths, budget)) return true;
    if (!linkage_.link_rest(is_sink, passes, budget)) return false;
    for (const Index v : linkage_.taken()) {
      if (role_[v] == kInner) role_[v] = kOnEarlierPath, on_paths_.push_back(v);
    }
    return true;
  };
  const bool lean =
      all_halves(bits_below(length(separator)), adjacent, 1, [&](Mask left, Mask right) {
        sources_.clear();
        for (Index i = 0; i < length(separator); ++i) {
          role_[separator[i]] = right & bit(i) ? kTarget : kRim;
          if (left & bit(i)) sources_.push_back(separator[i]);
        }
        return link();
      });
  for (; !on_paths_.empty(); on_paths_.pop_back()) role_[on_paths_.back()] = kInner;
  for (const Index v : separator) role_[v] = kInner;
  return lean;
}

Array<Mask> edges_among(const Adjacency& graph, std::span<const Index> vertices) {
  Array<Mask> adjacent(vertices.size(), 0);
  for (Index i = 0; i < length(vertices); ++i) {
    for (const Index v : graph.neighbours(vertices[i])) {
      const auto found = std::ranges::find(vertices, v);
      if (found != vertices.end()) adjacent[i] |= bit(static_cast<Index>(found - vertices.begin()));
    }
  }
  return adjacent;
}

Flags lean_in_centre(const Piece& whole, const Centre& centre, std::span<const Index> weights,
                     Monitor& monitor) {
  constexpr Index kTestsInATask = 1024;
  const Lists& separators = centre.separators();
  const Flags edges = centre.edges_from_elsewhere(whole, monitor);
  Flags is_lean(separators.size(), false);
  const Index tasks = std::min(separators.size() / kTestsInATask + 1, thread_count());
  each_task(tasks, monitor, [&](Index task, Monitor& own) {
    LeanTest test(centre.piece.graph, own);
    for (Index i = 0; i < separators.size(); ++i) {
      if (i / kTestsInATask % tasks != task || weights[i] == 0) continue;
      const Index size = length(separators[i]);
      std::array<Mask, Centre::kLongestSeparator> adjacent{};
      std::copy_n(edges.begin() + separators.begin[i], size, adjacent.begin());
      const std::int64_t budget = 256 * size + std::int64_t{64} * weights[i];
      is_lean[i] = test.is_lean(separators[i], adjacent, nullptr, budget);
    }
  });
  return is_lean;
}

Splitter::Splitter(const Adjacency& graph, Monitor& monitor)
    : graph_(graph), monitor_(monitor), test_(graph, monitor), use_(graph.size(), kFree) {}

bool Splitter::try_side(std::span<const Index> start) {
  Array<Index> inside(start.begin(), start.end()), outside, separator;
  Flags is_inside, is_outside;
  while (!inside.empty()) {
    is_inside.assign(graph_.size(), false);
    is_outside.assign(graph_.size(), true);
    for (const Index v : inside) is_inside[v] = true, is_outside[v] = false;
    separator.clear();
    for (const Index v : inside) {
      for (const Index w : graph_.neighbours(v)) {
        if (std::exchange(is_outside[w], false)) separator.push_back(w);
      }
      monitor_.tick(graph_.degree(v));
    }
    outside.clear();
    monitor_.each(graph_.size(), [&](Index v) {
      if (is_outside[v]) outside.push_back(v);
    });
    if (outside.empty() || length(separator) > kMaskBits) break;
    if (narrow(inside, is_inside, separator)) continue;
    if (!narrow(outside, is_outside, separator)) {
      return take(inside.size() < outside.size() ? inside : outside, separator);
    }
    inside.swap(outside);
  }
  return false;
}

// If the separator is not lean in this side, keeps the larger part of the side and returns true.
bool Splitter::narrow(Array<Index>& inside, const Flags& is_inside,
                      std::span<const Index> separator) {
  if (test_.is_lean(separator, edges_among(graph_, separator), &is_inside, Linkage::kNoBudget))
    return false;
  const Linkage& cut = test_.linkage();
  std::erase_if(inside, [&](Index v) { return cut.is_on_cut(v); });
  const auto before = std::ranges::count_if(inside, [&](Index v) { return cut.is_before_cut(v); });
  const bool keep_before = 2 * before > std::ssize(inside);
  std::erase_if(inside, [&](Index v) { return cut.is_before_cut(v) != keep_before; });
  return true;
}

bool Splitter::take(std::span<const Index> inside, std::span<const Index> separator) {
  if (std::ranges::any_of(inside, [&](Index v) { return use_[v] != kFree; }) ||
      std::ranges::any_of(separator, [&](Index v) { return use_[v] == kInside; })) {
    return false;
  }
  for (const Index v : inside) use_[v] = kInside;
  for (const Index v : separator) use_[v] = kSeparator;
  sides_.insides.add(inside);
  sides_.separators.add(separator);
  return true;
}

bool Splitter::try_components(const Sides& components) {
  constexpr Index kMostTries = 32;
  take_twins(components);
  take_cliques(components);
  Array<Index> largest(components.size());
  std::iota(largest.begin(), largest.end(), 0);
  std::erase_if(largest, [&](Index i) { return use_[components.insides[i][0]] == kInside; });
  std::ranges::stable_sort(largest, std::greater{},
                           [&](Index i) { return components.insides[i].size(); });
  for (Index i = 0; i < std::min(length(largest), kMostTries); ++i) {
    const auto inside = components.insides[largest[i]];
    if (kMostTries * inside.size() < sides_.insides.items.size()) break;
    try_side(inside);
  }
  return sides_.size() > 0;
}

// A clique has no halves, so it is lean in any side.
void Splitter::take_cliques(const Sides& components) {
  Flags on_rim(graph_.size(), false);
  for (const Index v : components.separators.items) on_rim[v] = true;
  std::vector<std::pair<Index, Index>> edges;
  monitor_.each(graph_.size(), [&](Index u) {
    for (const Index v : graph_.neighbours(u)) {
      if (u < v && on_rim[u] && on_rim[v]) edges.emplace_back(u, v);
    }
  });
  std::ranges::sort(edges);
  monitor_.each(components.size(), [&](Index i) {
    const auto inside = components.insides[i], separator = components.separators[i];
    for (Index b = 1; b < length(separator); ++b) {
      for (const Index a : separator.first(b)) {
        if (!std::ranges::binary_search(edges, std::pair(a, separator[b]))) return;
      }
    }
    if (length(inside) + length(separator) < graph_.size()) take(inside, separator);
  });
}

// Halves of a separator of size s need at most s / 2 paths, and each component that touches all of
// it provides one. So that many form a lean side, and two such sides vouch for each other.
void Splitter::take_twins(const Sides& components) {
  const Lists& separators = components.separators;
  Array<Index> order(components.size()), inside;
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, [&](Index a, Index b) {
    monitor_.tick(1);
    return std::ranges::lexicographical_compare(separators[a], separators[b]);
  });
  for (Index first = 0, stop = 0; first < length(order); first = stop) {
    const auto separator = separators[order[first]];
    while (stop < length(order) && std::ranges::equal(separators[order[stop]], separator)) ++stop;
    const Index together = std::max(1, length(separator) / 2);
    if (stop - first < 2 * together) continue;
    for (Index i = first; i + together <= stop;) {
      inside.clear();
      for (const Index end = i + together; i < end; ++i) {
        std::ranges::copy(components.insides[order[i]], std::back_inserter(inside));
      }
      take(inside, separator);
    }
  }
}

}  // namespace leancut
