#include "failures/oracle/shortcuts.hpp"

#include "support/flat_map.hpp"

namespace leancut {
namespace {

// Replaces edges by a few between two sets of vertices, of which only the upper one can fail.
class ShortcutMaker {
 public:
  explicit ShortcutMaker(Index n) : leader_(n, kNone), is_upper_(n, 0) {}

  // `edges(add)` calls add(u, v) for each edge. Appends the shortcuts' ends to `out`.
  template <class Edges>
  void make(std::span<const Index> upper, std::span<const Index> lower, Edges edges, Lists& out) {
    for (const Index v : upper) is_upper_[v] = 1;
    edges([&](Index u, Index v) { add(u, v); });

    // A piece with lower vertices is led by one of them, and becomes a star around that.
    for (const Index v : lower) {
      if (is_upper_[v]) continue;
      if (const Index leader = find(v); std::ranges::binary_search(lower, leader)) {
        if (leader != v) found_.push_back(edge_key(leader, v));
      } else {
        lead(leader, v);
        leader_[v] = kNone;
      }
    }

    // Any other piece becomes a clique on its upper neighbours.
    for (auto& [inner, outer] : contacts_) inner = find(inner);
    sort_distinct(contacts_);
    for (auto at = contacts_.begin(); at != contacts_.end(); ++at) {
      const auto [leader, v] = *at;
      if (std::ranges::binary_search(lower, leader)) {
        found_.push_back(edge_key(leader, v));
        continue;
      }
      for (auto other = at + 1; other != contacts_.end() && other->first == leader; ++other) {
        found_.push_back(edge_key(v, other->second));
      }
    }

    sort_distinct(found_);
    for (const std::uint64_t key : found_) {
      out.items.push_back(static_cast<Index>(key >> 32));
      out.items.push_back(static_cast<Index>(key));
    }
    for (const Index v : upper) is_upper_[v] = 0;
    for (const Index v : led_) leader_[v] = kNone;
    led_.clear(), contacts_.clear(), found_.clear();
  }

 private:
  template <class Items>
  static void sort_distinct(Items& items) {
    std::ranges::sort(items);
    items.erase(std::unique(items.begin(), items.end()), items.end());
  }

  Index find(Index v) {
    for (Index next; (next = leader_[v]) != kNone; v = leader_[v]) {
      if (leader_[next] != kNone) leader_[v] = leader_[next];
    }
    return v;
  }

  void lead(Index v, Index leader) {
    leader_[v] = leader;
    led_.push_back(v);
  }

  void add(Index u, Index v) {
    if (is_upper_[u]) std::swap(u, v);
    if (is_upper_[u]) {
      found_.push_back(edge_key(u, v));
    } else if (is_upper_[v]) {
      contacts_.emplace_back(u, v);
    } else if (const Index a = find(u), b = find(v); a != b) {
      lead(b, a);
    }
  }

  Array<Index> leader_;  // by vertex: a union-find forest of the pieces without the upper vertices
  Array<Index> led_;     // the vertices that have a leader
  Flags is_upper_;
  std::vector<std::pair<Index, Index>> contacts_;  // a vertex and an upper neighbour
  Array<std::uint64_t> found_;
};

}  // namespace

Shortcuts::Shortcuts(const BagForest& forest, const Torsos& torsos, Monitor& monitor) {
  ShortcutMaker maker(length(forest.home));
  // A stretch that no query can ask for gets no shortcuts.
  const auto add_stretch = [&](Lists& out, Index from, Index until, auto edges) {
    if (until < forest.size() && forest.places[until].top <= from &&
        forest.places[from].parent != kNone) {
      maker.make(forest.adhesions[from], forest.adhesions[until], edges, out);
    }
    out.close();
  };

  bags_.begin.reserve(forest.size() + std::size_t{1});
  monitor.each(forest.size(), [&](Index bag) {
    add_stretch(bags_, bag, bag + 1, [&](auto add) {
      for (const auto part : {forest.own[bag], forest.adhesions[bag]}) {
        for (const Index u : part) {
          const Index slot = torsos.slot(u, bag);
          for (const auto heads : {torsos.real_neighbours(slot), torsos.virtual_neighbours(slot)}) {
            for (const Index v : heads) {
              if (u < v) add(u, v);
            }
            monitor.tick(length(heads));
          }
        }
      }
    });
  });

  const Index blocks = forest.size() / kBlock;
  levels_.resize(1 + std::bit_width(static_cast<unsigned>(blocks)));
  monitor.each(blocks, [&](Index block) {
    const Index from = block * kBlock, until = from + kBlock;
    add_stretch(levels_[0], from, until, [&](auto add) { each_pair(of_bags(from, until), add); });
  });
  for (Index level = 1; level < length(levels_); ++level) {
    Lists& entries = levels_[level];
    const Index half = 1 << (level - 1);
    monitor.each(blocks, [&](Index i) {
      const Index middle = (i | half) & -half, block = i < middle ? mirrored(i, level) : i;
      if (middle >= blocks) return;
      const Index from = std::min(block, middle), until = std::max(block + 1, middle);
      add_stretch(entries, from * kBlock, until * kBlock, [&](auto add) {
        each_pair(levels_[0][block], add);
        if (i % half != 0) each_pair(entries[i - 1], add);
      });
    });
  }
}

}  // namespace leancut
