// Vertex-disjoint paths from one vertex to distinct sinks, without splitting vertices in two.
#pragma once

#include <cstdint>
#include <ranges>

#include "graph/adjacency.hpp"

namespace leancut {

// At most one path enters a vertex, so a flow is a matching: each vertex is held by the neighbour
// that its path comes from, or else by itself. A source holds one more vertex for each of its
// paths. An augmenting path is a chain in which each vertex takes one from the next, and a sink
// gives one up. Once a source is a sink, its paths may stay: they change no cut that has all sinks
// on one side, and later sources take over their ends.
class FanFlow {
 public:
  FanFlow(const Adjacency& graph, Monitor& monitor);

  // Removes all flow and all sinks. O(n).
  void reset();

  // Replaces the sinks. If the old ones were few, their paths stay for others to take over. O(n).
  void set_sinks(std::span<const Index> sinks);

  void add_sink(Index v) { flags_[v] |= kSink; }
  bool is_sink(Index v) const { return flags_[v] & kSink; }

  // A former source keeps none of its paths, but they stay for others to take over. A path that
  // ends here is led on, or taken back.
  void remove_sink(Index v);

  // Keeps the source's paths from entering this neighbour of it.
  void shut(Index source, Index neighbour) { hand_over(neighbour, source); }

  // Finds up to `demand` paths, and returns how many. The source must be no sink. Until it becomes
  // one it keeps its paths, and the next source adds to them.
  Index route(Index source, Index demand);

  // After a call that fell short: the neighbours of all that the source can still reach, rising.
  // Each path passes through one of them.
  Array<Index> separator() const;

  // After a call that fell short: appends all that the source can still reach. Later searches skip
  // these vertices, which lead nowhere while the sources keep their paths.
  void enclose(Array<Index>& inside);
  // The same, but they are gone for good, and their paths are left for others to take over. Appends
  // the separator too.
  void discard(Array<Index>& inside, Array<Index>& separator);
  void reopen(Index v) { flags_[v] &= static_cast<std::uint8_t>(~kEnclosed); }
  bool is_enclosed(Index v) const { return flags_[v] & kEnclosed; }

  // The vertex before v on its path, or v if no path enters it.
  Index holder(Index v) const { return holder_[v]; }

  // Arcs scanned so far, in all calls.
  std::int64_t work() const { return work_; }

 private:
  enum Flag : std::uint8_t {
    kSink = 1,
    kVisited = 2,
    kTaken = 4,  // ever; spares long searches a look at holder_, which is less often in cache
    kEnclosed = 8,
  };

  struct Visit {
    Index vertex;
    Index parent, taken;  // the visit that reached it, and by wanting which of its vertices
    Index branch;         // the vertex that the source wanted on the way here
  };

  std::span<const Visit> visits() const { return std::span(queue_).first(queued_); }
  template <bool kIsFar>
  std::span<const Index> scan(Index visit, std::span<const Index> wanted);
  Index search(Index source, Index demand);
  void augment(Index visit, Index taken);

  // A sink outside the graph, which holds the starts of abandoned paths.
  Index nobody() const { return graph_.size(); }

  void hand_over(Index v, Index to) {
    holder_[v] = to;
    flags_[v] |= kTaken;
  }

  const Adjacency& graph_;
  Monitor& monitor_;
  Array<Index> holder_;
  Array<std::uint8_t> flags_;
  Array<Visit> queue_;  // the last search has used the first queued_
  Index queued_ = 0;
  std::int64_t work_ = 0;
};

}  // namespace leancut
