// The sides that a sweep has detached from its network. They nest, and wait until they are opened.
#pragma once

#include "flow/folding_network.hpp"

namespace leancut {

// Vertices that no arc leaves, and the one of them that all the others are to reach.
struct RootedPiece {
  Array<Index> members;
  Index root = kNone;
};

// With the sides within it that are not yet settled.
struct SideSize {
  Index vertices;
  std::int64_t work;  // that it took to find them

  void operator+=(SideSize other) { vertices += other.vertices, work += other.work; }
};

// The vertices from `plain` on were added for sides. Each list starts at its side's seed.
struct SideLists {
  struct Side {
    Index seed, outer_size;
    SideSize size;
  };

  Index plain;
  Array<Side> sides;  // by stand-in, from `plain` on
  Array<Index> next;  // by vertex
};

// A side adds copies of its non-terminals to the network, a stand-in for it, and one for its rest.
template <class Net>
class DetachedSides {
 public:
  static constexpr bool kFolds = std::is_same_v<Net, FoldingNetwork>;

  DetachedSides(Net& network, SideLists lists, Monitor& monitor)
      : network_(network),
        n_(lists.plain),
        monitor_(monitor),
        sides_(std::move(lists.sides)),
        next_(std::move(lists.next)) {
    next_.reserve(4 * static_cast<std::size_t>(n_));
  }

  bool is_added(Index v) const { return v >= n_; }

  SideSize size(Index stand_in) const { return sides_[stand_in - n_].size; }

  // In vertices, of the piece that it was detached from.
  Index outer_size(Index stand_in) const { return sides_[stand_in - n_].outer_size; }

  // Returns the stand-in. The first vertex is the side's seed: the one whose flow it shut in.
  template <class Vertices>
  Index detach(const Vertices& vertices, std::span<const Index> boundary, SideSize size,
               Index outer_size) {
    next_.resize(network_.size());
    Index seed = kNone;
    for (const Index v : vertices | std::views::reverse) next_[v] = std::exchange(seed, v);
    const Index stand_in = network_.detach(boundary);
    sides_.resize(stand_in - n_, {kNone, 0, {}});
    sides_.push_back({seed, outer_size, size});
    return stand_in;
  }

  // The seed becomes the root. While that is a stand-in, the side that it stands for is put back.
  // Returns what stands in for the rest.
  Index open(Index stand_in, RootedPiece& piece) {
    auto& [members, root] = piece;
    members.assign(1, stand_in + 1);
    const Index seed = list(stand_in, members);
    for (root = seed; is_added(root);) root = put_back(root, members);
    members.push_back(root);
    if constexpr (kFolds) {
      members[0] = network_.open(stand_in, std::span(members).subspan(1), monitor_);
    } else {
      for (const Index arc : network_.arcs_at(members[0])) {
        const Index v = network_[arc].head;
        if (!network_.is_terminal(v)) members.push_back(v);  // a copy, which is in no list
      }
      if (root == seed) return members[0];
      monitor_.each(length(members), [&](Index i) { network_.clear_flow_at(members[i]); });
    }
    return members[0];
  }

  // Puts a side in the place of its stand-in. Its vertices join the members, but for its seed,
  // which is returned. The flow at them all must then be cleared.
  Index put_back(Index stand_in, Array<Index>& members) {
    if constexpr (!kFolds) network_.reattach(stand_in);
    return list(stand_in, members);
  }

  // Appends the vertices of a side, which stays detached.
  void list_all(Index stand_in, Array<Index>& members) const {
    members.push_back(list(stand_in, members));
  }

  // For a copy of the members, in which those from `plain` on keep their sides. number[members[i]]
  // is i.
  SideLists copy(std::span<const Index> members, Index plain, std::span<const Index> number) const {
    SideLists lists{plain, {}, Array<Index>(members.size())};
    for (const Index stand_in : members.subspan(plain)) {
      const auto [seed, outer_size, size] = sides_[stand_in - n_];
      lists.sides.push_back({number[seed], outer_size, size});
      for (Index v = seed; v != kNone; v = next_[v], monitor_.tick(1)) {
        lists.next[number[v]] = next_[v] == kNone ? kNone : number[next_[v]];
      }
    }
    return lists;
  }

 private:
  Index list(Index stand_in, Array<Index>& members) const {
    const Index seed = sides_[stand_in - n_].seed;
    for (Index v = next_[seed]; v != kNone; v = next_[v], monitor_.tick(1)) members.push_back(v);
    return seed;
  }

  Net& network_;
  const Index n_;
  Monitor& monitor_;
  Array<SideLists::Side> sides_;
  Array<Index> next_;
};

}  // namespace leancut
