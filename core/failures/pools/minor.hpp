// A graph of which only the open nodes may still fail. Each of the others is firm, and stands for
// vertices that share their fate. See docs/internals/contingencies.md.
#pragma once

#include <compare>
#include <span>

#include "support/monitor.hpp"

namespace leancut::pools {

// Compares as pieces do: by importance, and then by the number of vertices.
struct Mass {
  Weight weight = 0;
  Index count = 0;

  friend auto operator<=>(const Mass&, const Mass&) = default;
  friend Mass operator+(Mass a, Mass b) { return {a.weight + b.weight, a.count + b.count}; }
  friend Mass operator-(Mass a, Mass b) { return {a.weight - b.weight, a.count - b.count}; }
  Mass& operator+=(Mass more) { return *this = *this + more; }
};

struct Node {
  Mass mass;
  Index element = kNone;  // with which it fails. Only a group has several nodes.
  Index pool = kNone;     // kNone if it is firm

  bool is_open() const { return pool != kNone; }
};

enum Ways : std::uint8_t { kForward = 1, kBackward = 2, kBothWays = 3 };

struct Link {
  Index u, v;
  std::uint8_t ways = kBothWays;  // forward is from u to v
};

class Minor {
 public:
  Minor(Array<Node> all_nodes, std::span<const Link> links, Monitor& monitor);

  Index size() const { return length(nodes); }
  Index link_count() const { return length(ends_) / 2; }
  bool has_arrows() const { return runs_ > 1; }

  std::span<const Index> neighbours(Index v) const { return runs(v, 0, runs_); }
  std::span<const Index> heads(Index v) const { return runs(v, 0, runs_ / 2 + 1); }
  std::span<const Index> tails(Index v) const { return runs(v, runs_ / 2, runs_); }
  std::span<const Index> two_way(Index v) const { return runs(v, runs_ / 2, runs_ / 2 + 1); }
  std::span<const Index> one_way_heads(Index v) const { return runs(v, 0, runs_ / 2); }
  Index degree(Index v) const { return length(neighbours(v)); }

  // Calls visit(neighbour, ways).
  template <class Visit>
  void each_link(Index v, Visit visit) const {
    for (const Index w : two_way(v)) visit(w, kBothWays);
    if (!has_arrows()) return;
    for (const Index w : runs(v, 0, 1)) visit(w, kForward);
    for (const Index w : runs(v, 2, 3)) visit(w, kBackward);
  }

  Mass total() const;

  Array<Node> nodes;

 private:
  std::span<const Index> runs(Index v, Index from, Index to) const {
    return {ends_.data() + first_[runs_ * v + from], ends_.data() + first_[runs_ * v + to]};
  }

  Index runs_;  // of neighbours at each node. With arrows three: out only, both ways, and in only.
  Array<Index> first_, ends_;
};

}  // namespace leancut::pools
