#include "lean/torsos.hpp"

#include <numeric>
#include <stdexcept>

namespace leancut {
namespace {

void check_size(std::int64_t arcs) {
  if (arcs > INT32_MAX) throw std::length_error("a torso has too many edges: use a smaller k");
}

// The inside comes first, with its `arcs`. `index` is scratch space, by vertex of the whole.
Adjacency torso_of(const Adjacency& whole, std::span<const Index> inside,
                   std::span<const Index> separator, std::int64_t arcs, Array<Index>& index) {
  const Index inner = length(inside), size = inner + length(separator);
  for (Index i = 0; i < size; ++i) index[i < inner ? inside[i] : separator[i - inner]] = i;
  Adjacency torso;
  Array<Index>&first = torso.first, &head = torso.head;
  first.assign(size + 1, length(separator) - 1);
  head.reserve(2 * arcs + separator.size() * separator.size());
  for (Index v = 0; v < inner; ++v) {
    first[v] = length(head);
    for (const Index w : whole.neighbours(inside[v])) {
      head.push_back(index[w]);
      if (index[w] >= inner) ++first[index[w]];
    }
  }
  // The separator's lists are filled from their ends.
  std::int64_t total = arcs;
  for (Index v = inner; v < size; ++v) first[v] = static_cast<Index>(total += first[v]);
  check_size(total);
  head.resize(first[size] = static_cast<Index>(total));
  for (Index v = inner - 1, arc = static_cast<Index>(arcs); v >= 0; --v) {
    while (arc > first[v]) {
      if (const Index w = head[--arc]; w >= inner) head[--first[w]] = v;
    }
  }
  for (Index v = inner; v < size; ++v) {
    for (Index w = inner; w < size; ++w) {
      if (w != v) head[--first[v]] = w;
    }
  }
  return torso;
}

// Marks the vertices that are components by themselves, and returns them.
Array<Index> settle_lone_vertices(const Adjacency& graph, Flags& settled, Monitor& monitor) {
  Flags is_lone(graph.size());
  each_in_parallel(graph.size(), monitor, [&](Index v) {
    is_lone[v] = !settled[v] &&
                 std::ranges::all_of(graph.neighbours(v), [&](Index w) { return settled[w]; });
  });
  Array<Index> lone(graph.size() + 1);
  Index count = 0;
  monitor.each(graph.size(), [&](Index v) {
    lone[count] = v;
    count += is_lone[v], settled[v] |= is_lone[v];
  });
  lone.resize(count);
  return lone;
}

// The torso of such a vertex is a clique.
void add_lone_bags(const Piece& whole, std::span<const Index> lone, Lists& bags, Monitor& monitor) {
  const Index first = bags.size();
  bags.begin.resize(bags.begin.size() + lone.size());
  monitor.each(length(lone), [&](Index i) {
    bags.begin[first + i + 1] = bags.begin[first + i] + whole.graph.degree(lone[i]) + 1;
  });
  bags.items.resize(bags.begin.back());
  each_in_parallel(length(lone), monitor, [&](Index i) {
    std::int64_t at = bags.begin[first + i];
    for (const Index v : whole.graph.neighbours(lone[i])) bags.items[at++] = whole.names[v];
    bags.items[at] = whole.names[lone[i]];
  });
}

}  // namespace

Sides components_around(const Adjacency& graph, const Flags& centre, Monitor& monitor) {
  enum State : std::uint8_t { kUnseen, kCentre, kSeen };
  Flags state = centre;
  Sides sides;
  Array<Index>&queue = sides.insides.items, &separators = sides.separators.items;
  for (Index start = 0; start < graph.size(); ++start) {
    if (std::size_t next = queue.size(); state[start] == kUnseen) {
      state[start] = kSeen;
      for (queue.push_back(start); next < queue.size(); ++next) {
        monitor.tick(graph.degree(queue[next]) + 1);
        for (const Index v : graph.neighbours(queue[next])) {
          if (state[v] == kSeen) continue;
          (std::exchange(state[v], kSeen) == kCentre ? separators : queue).push_back(v);
        }
      }
      for (const Index v : sides.separators.open()) state[v] = kCentre;
      std::ranges::sort(sides.separators.open());
      sides.insides.close();
      sides.separators.close();
    }
  }
  return sides;
}

Flags separator_of(const Adjacency& graph, std::span<const Index> inside) {
  Flags separator(graph.size(), false);
  for (const Index v : inside) {
    for (const Index w : graph.neighbours(v)) separator[w] = true;
  }
  for (const Index v : inside) separator[v] = false;
  return separator;
}

void add_sides(const Piece& whole, const Sides& sides, Pieces& out, Monitor& monitor) {
  Array<Index> index(whole.size());
  for (Index i = 0; i < sides.size(); ++i) {
    const auto inside = sides.insides[i], separator = sides.separators[i];
    const auto name = [&](Array<Index>& names) {
      for (const auto part : {inside, separator}) {
        for (const Index v : part) names.push_back(whole.names[v]);
      }
    };
    std::int64_t arcs = 0;
    for (const Index v : inside) arcs += whole.graph.degree(v);
    monitor.tick(arcs + 1);
    if (arcs == std::ssize(inside) * (length(inside) + length(separator) - 1)) {  // a clique
      name(out.bags.items);
      out.bags.close();
      continue;
    }
    Piece piece = whole.part(torso_of(whole.graph, inside, separator, arcs, index));
    name(piece.names);
    if (piece.size() >= Piece::kLeastMarked && !whole.is_private.empty()) {
      piece.is_private.assign(piece.size(), false);
      std::ranges::transform(inside, piece.is_private.begin(),
                             [&](Index v) { return whole.is_private[v]; });
    }
    out.waiting.push_back(std::move(piece));
  }
}

void add_sides_around(const Piece& whole, Flags settled, Pieces& out, Monitor& monitor) {
  Array<Index> lone = settle_lone_vertices(whole.graph, settled, monitor);
  const auto shared = std::ranges::partition(
      lone, [&](Index v) { return !whole.is_private.empty() && whole.is_private[v]; });
  add_lone_bags(whole, {lone.begin(), shared.begin()}, out.hanging, monitor);
  add_lone_bags(whole, shared, out.bags, monitor);
  add_sides(whole, components_around(whole.graph, settled, monitor), out, monitor);
}

// With repeats, and with v itself for each separator that holds it.
template <class Body>
void Centre::each_arc(const Piece& whole, Index v, Body body) const {
  for (const Index w : whole.graph.neighbours(kept_[v])) body(index[w]);
  for (const Index holder : holders_[v]) std::ranges::for_each(separators_[holder], body);
}

Centre::Centre(const Piece& whole, const Flags& removed, Lists separators, Monitor& monitor)
    : piece(whole.part({})),
      index(whole.size()),
      kept_(whole.size() + 1),
      separators_(std::move(separators)) {
  Index size = 0;
  monitor.each(whole.size(), [&](Index v) {
    index[kept_[size] = v] = removed[v] ? kNone : size;
    size += !removed[v];
  });
  kept_.resize(size);
  piece.names.resize(size);
  monitor.each(size, [&](Index v) { piece.names[v] = whole.names[kept_[v]]; });
  for (Index& v : separators_.items) v = index[v];
  holders_ = transposed(separators_, size, monitor);
  if (!whole.is_private.empty()) {
    piece.is_private.resize(size);
    monitor.each(size, [&](Index v) {
      piece.is_private[v] = whole.is_private[kept_[v]] & holders_[v].empty();
    });
  }
  list_arcs(whole, monitor);
}

// Each half of the vertices is listed apart, where it has room for all repeats.
void Centre::list_arcs(const Piece& whole, Monitor& monitor) {
  Array<Index>&first = piece.graph.first, &head = piece.graph.head;
  std::int64_t room = std::ssize(whole.graph.head) + 1;
  for (Index i = 0; i < separators_.size(); ++i) {
    room += std::ssize(separators_[i]) * (length(separators_[i]) - 1);
  }
  Array<Index> later;
  first.resize(piece.size() + 1);
  each_half(piece.size(), monitor, [&](Index half, Index start, Index stop, Monitor& own) {
    Array<Index>& heads = half == 0 ? head : later;
    heads.resize(room);
    Array<Index> met_by(piece.size() + 1, kNone);  // by vertex, after one entry for the removed
    std::int64_t arcs = 0;
    for (Index v = start; v < stop; ++v) {
      const std::int64_t before = arcs;
      met_by[0] = met_by[v + 1] = v;
      each_arc(whole, v, [&](Index w) {
        heads[arcs] = w;
        arcs += std::exchange(met_by[w + 1], v) != v;
      });
      own.tick((first[v + 1] = static_cast<Index>(arcs - before)) + 1);
    }
    heads.resize(arcs);
  });
  check_size(std::ssize(head) + std::ssize(later));
  head.insert(head.end(), later.begin(), later.end());
  std::partial_sum(first.begin(), first.end(), first.begin());
}

Flags Centre::edges_from_elsewhere(const Piece& whole, Monitor& monitor) const {
  Flags masks(separators_.items.size());
  each_half(piece.size(), monitor, [&](Index, Index start, Index stop, Monitor& own) {
    Array<Index> met_by(piece.size() + 1, kNone);  // v if it has met that once, and else ~(v + 1)
    for (Index v = start; v < stop; ++v) {
      if (holders_[v].empty()) continue;
      const Index twice = ~(v + 1);
      each_arc(whole, v, [&](Index w) {
        met_by[w + 1] = met_by[w + 1] == v || met_by[w + 1] == twice ? twice : v;
      });
      for (const Index holder : holders_[v]) {
        const auto separator = separators_[holder];
        Index mask = 0, position = 0;
        for (Index i = 0; i < length(separator); ++i) {
          position = separator[i] == v ? i : position;
          mask |= (separator[i] != v && met_by[separator[i] + 1] == twice) << i;
        }
        masks[separators_.begin[holder] + position] = static_cast<std::uint8_t>(mask);
      }
      own.tick(piece.graph.degree(v) + length(holders_[v]));
    }
  });
  return masks;
}

Flags Centre::lifted(const Flags& marks) const {
  Flags result(index.size(), false);
  for (Index v = 0; v < length(kept_); ++v) result[kept_[v]] = marks[v];
  return result;
}

Centre centre_of(const Piece& whole, const Sides& sides, Monitor& monitor) {
  Flags removed(whole.size(), false);
  for (const Index v : sides.insides.items) removed[v] = true;
  return {whole, removed, sides.separators, monitor};
}

}  // namespace leancut
