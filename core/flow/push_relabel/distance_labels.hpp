// Estimates of each vertex's distance to the sinks, which guide a preflow.
#pragma once

#include <algorithm>
#include <limits>
#include <span>

#include "flow/detachable_network.hpp"
#include "flow/push_relabel/preflow_vertex.hpp"

namespace leancut {

// The labels outlast each flow: it changes them as it goes, and restore() takes that back. Only two
// values carry a promise. One marks the sinks, and no way with room leads from a trapped vertex to
// an outlet with room. All others are lower, and may be wrong at a cost only in time.
class DistanceLabels {
 public:
  static constexpr Index kSink = std::numeric_limits<Index>::max(), kTrapped = kSink - 1;

  DistanceLabels(const DetachableNetwork& network, const Array<PreflowVertex>& vertices,
                 Monitor& monitor);

  Index operator[](Index v) const { return label_[v]; }

  void prefetch_label(Index v) const { prefetch(&label_[v]); }

  // Labels the next vertex of the network, from its neighbours. Its toll is 1.
  void add_vertex();

  // Passing through v counts as this many steps.
  void set_toll(Index v, Index toll) { states_[v].toll = toll; }

  // Starts on a connected set of vertices without sinks.
  void begin_piece(std::span<const Index> members);

  void add_sink(Index v) {
    label_[v] = kSink;
    sinks_.push_back(v);
  }

  // For a vertex that has left the piece. No search enters a sink, or goes on from one.
  void remove(Index v) { label_[v] = kSink; }

  // For a neighbour of a new sink.
  void add_outlet(Index v) {
    if (label_[v] <= 1 || label_[v] <= above(0, v)) return;
    label_[v] = above(0, v);
    lowered_.push_back(v);
  }

  // Lowers the labels around the sinks added since the last call. The i-th sink may spend a few
  // times 1/i of the piece's arcs, so that a piece costs O(m log n) in any order.
  void spread_new_sinks();

  // Puts v above `lowest`, the least label to which it has an arc with room.
  void relabel(Index v, Index lowest) { set(v, above(lowest, v)); }

  // How far to search, in arcs. Between the bounds, the search ends soon after it has met arcs that
  // lead well below the starts and have room for the excess.
  struct Reach {
    std::int64_t least, most;
    Weight excess;
  };

  // Searches from the starts along arcs with room. Each vertex that it scans gets the exact label
  // that those beyond the search imply, or is trapped if it reaches none. Returns these vertices.
  std::span<const Index> relabel_region(std::span<const Index> starts, Reach reach);

  // Searches backwards from the sinks, for so many arcs at most. If that finds all that can reach
  // them, it traps their other neighbours and the other `holders`, and returns true.
  bool trap_beyond_sinks(std::span<const Index> holders, std::int64_t most);

  std::span<const Index> changed() const { return changed_; }
  void restore();

 private:
  static constexpr Index kFar = kTrapped - 1;

  enum class Place : std::uint8_t { kOutside, kRim, kInside };

  struct State {
    Index saved;  // its label before the flow in hand, if that changed it
    Index toll;
  };

  Index above(Index label, Index v) const {
    if (label >= kTrapped) return kTrapped;
    return label + std::min(states_[v].toll, kFar - label);
  }

  void set(Index v, Index label) {
    if (states_[v].saved == kNone) {
      states_[v].saved = label_[v];
      changed_.push_back(v);
    }
    label_[v] = label;
  }

  Index explore(Reach reach);
  void label_from_exits();

  const DetachableNetwork& network_;
  const Array<PreflowVertex>& vertices_;
  Monitor& monitor_;
  Array<Index> label_;  // apart from the states, so that it stays in cache
  Array<State> states_;
  Array<Index> changed_;

  // The piece in hand.
  Array<Index> sinks_;
  Array<Index> lowered_;  // by new sinks, which have not yet been spread further
  Index spread_ = 0;      // how many of them have lowered the labels around them
  std::int64_t volume_ = 0;

  // The region in hand.
  Array<Place> place_;  // by vertex
  Array<Index> region_, queue_;
  Array<Index> known_;  // by scanned vertex: the region's size after its scan; kFar at an exit
  Array<std::uint64_t> exits_;
};

// A vertex and its label in one word, which sorts by label and casts back to the vertex.
inline std::uint64_t with_label(Index v, Index label) {
  return static_cast<std::uint64_t>(label) << 32 | static_cast<std::uint64_t>(v);
}

}  // namespace leancut
