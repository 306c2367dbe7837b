// A piece in a network of its own, with all that a new sweep must be told.
#pragma once

#include <numeric>

#include "edge_cuts/sweep/detached_sides.hpp"
#include "support/order.hpp"

namespace leancut {

// What is known of a vertex: whether it reaches its piece's root with its whole level.
enum class SweepState : std::uint8_t {
  kOpen,      // a flow is to tell
  kFollower,  // it does, if it is still in the piece after its stage; it then becomes a sink
  kSettled,   // it does, and becomes a sink at its stage
  kSink,
};

// A settled stand-in is a vertex like any other here. Its side stays with the old sweep.
template <class Net>
struct PieceCopy {
  Net network;
  RootedPiece piece;
  SideLists sides;           // of the open stand-ins
  Array<SweepState> states;  // by vertex
};

// That keeps neighbours together.
inline void sort_by_number(Array<Index>& vertices, Index bound, Monitor& monitor) {
  if (std::ranges::is_sorted(vertices)) return;
  sort_falling(vertices, [&](Index v) { return Weight{bound - v}; }, monitor);
}

template <class Net>
class PieceCopier {
 public:
  PieceCopier(const Net& network, DetachedSides<Net>& sides, Monitor& monitor)
      : network_(network), sides_(sides), monitor_(monitor) {}

  // Afterwards, vertex i of the copy is piece.members[i].
  template <class StateOf>
  PieceCopy<Net> copy(RootedPiece& piece, StateOf state_of) {
    PieceCopy<Net> result = without_states(
        piece, [&](Index v) { return sides_.is_added(v) && state_of(v) == SweepState::kOpen; });
    result.states.resize(piece.members.size());
    std::ranges::transform(piece.members, result.states.begin(), state_of);
    return result;
  }

 private:
  // Paths find a side again at little cost, so those of the open stand-ins are put back.
  PieceCopy<Net> without_states(RootedPiece& piece, auto is_open_stand_in)
    requires(!DetachedSides<Net>::kFolds)
  {
    Array<Index>& members = piece.members;
    for (Index i = 0; i < length(members); ++i) {
      while (is_open_stand_in(members[i])) members[i] = sides_.put_back(members[i], members);
    }
    sort_by_number(members, network_.size(), monitor_);
    RootedPiece own{Array<Index>(members.size())};
    std::iota(own.members.begin(), own.members.end(), 0);
    own.root = static_cast<Index>(std::ranges::find(members, piece.root) - members.begin());
    return {Net(network_, members, monitor_), std::move(own), {length(members), {}, {}}, {}};
  }

  // Preflows do not, so the sides are copied as they are folded.
  PieceCopy<Net> without_states(RootedPiece& piece, auto is_open_stand_in)
    requires(DetachedSides<Net>::kFolds)
  {
    RootedPiece own = piece;
    Array<Index>& members = piece.members;
    for (Index i = 0; i < length(members); ++i) {
      if (is_open_stand_in(members[i])) sides_.list_all(members[i], members);
    }
    sort_by_number(members, network_.size(), monitor_);
    const auto stand_ins = std::ranges::stable_partition(members, std::not_fn(is_open_stand_in));
    number_.resize(network_.size());
    monitor_.each(length(members), [&](Index i) { number_[members[i]] = i; });
    for (Index& v : own.members) v = number_[v];
    own.root = number_[own.root];
    SideLists sides = sides_.copy(members, length(members) - length(stand_ins), number_);
    return {Net(network_, members, number_, monitor_), std::move(own), std::move(sides), {}};
  }

  const Net& network_;
  DetachedSides<Net>& sides_;
  Monitor& monitor_;
  Array<Index> number_;  // by vertex: in the last copy that held it
};

}  // namespace leancut
