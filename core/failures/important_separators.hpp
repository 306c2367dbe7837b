// The important separators between one vertex and a growing set of terminals, by local flows.
#pragma once

#include <functional>

#include "failures/component.hpp"

namespace leancut {

// A fragment is a connected set without terminals, all of whose neighbours are mortal: those are
// its separator, and may be terminals. It is important if each larger fragment has a larger one.
// A vertex lies in fewer than 4^j important fragments with at most j neighbours (Marx).
class ImportantSeparators {
 public:
  // Gets the fragment and its separator, both in no order.
  using Found = std::function<void(std::span<const Index>, std::span<Index>)>;

  ImportantSeparators(const FailingComponent& component, Index j, Monitor& monitor);

  void forget_terminals();
  void add_terminal(Index v) { state_[v] |= kTerminal; }
  bool is_terminal(Index v) const { return state_[v] & kTerminal; }

  // Finds at least the important fragments that hold v, each once. Returns the arcs it scanned.
  std::int64_t search(Index v, const Found& found);

  // While `found` runs: whether its fragment holds v.
  bool holds(Index v) const { return state_[v] & kLeft; }

 private:
  // A mortal vertex carries one unit. A search enters it against that unit, or leaves it.
  enum State : std::uint8_t {
    kMortal = 1,
    kTerminal = 2,
    kCarries = 4,
    kFailed = 8,
    kEntered = 16,
    kLeft = 32,
  };

  // From the vertex that step `previous` left, a search goes into `entered` and out of `left`.
  // They differ if the step undoes a unit that ran from `left` to `entered`.
  struct Step {
    Index previous, entered, left;
  };
  struct Unit {
    Index from, to;
  };
  struct Change {
    Index v;
    Unit before;
  };

  bool has_enough_terminals(Index v) const;
  void branch(Index next_step, Index flow, const Found& found);
  Index absorb(Index v, Index flow);
  bool augment(Index source);
  bool step(Index previous, Index entered, Index left);
  void send_along_last_step();
  void set_unit(Index v, Unit unit);
  void report(const Found& found);
  void unmark(Index first_step);
  void undo(Index first_change);

  const FailingComponent& component_;
  const Index j_;
  Monitor& monitor_;
  Flags state_;
  Array<Unit> unit_;   // by mortal vertex
  Array<Step> steps_;  // those that reached the fragment so far, then the queue of a search
  Array<Change> changes_;
  Array<Index> fragment_, separator_;
  std::int64_t work_ = 0;
};

}  // namespace leancut
