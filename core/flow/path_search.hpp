// One search for augmenting paths from a source to a set of sinks.
#pragma once

#include <cstdint>

#include "flow/network.hpp"

namespace leancut {

class PathSearch {
 public:
  // A breadth-first search goes on after its first path. The mode says what then becomes of the
  // part of its tree that lies behind a full arc.
  enum class Mode {
    kPrune,   // it is given up: cheapest while few paths are wanted
    kRepair,  // it is hung on other arcs, as in a blocking flow
  };

  enum class Result {
    kSent,     // some flow reached the sinks
    kShutIn,   // none did, and visited() is all that the source can reach
    kStalled,  // the horizon was passed without a path, and drop() may be called
  };

  PathSearch(Network& network, Monitor& monitor);

  // Makes room for the vertices that the network has gained.
  void grow();

  void add_sink(Index v) { flags_[v] |= kSink; }

  // Begins a new flow. The last one stays in the network, and can no longer be undone.
  void begin(Index source, Weight demand);
  Weight unsent() const { return unsent_; }

  // Stalls rather than scan more than `horizon` arcs since its start or its last path.
  Result run(Mode mode, std::int64_t horizon);

  // Sends flow to the vertex at which the search stalled, as if that were a sink.
  void drop();

  struct Checkpoint {
    std::size_t pushes;
    Weight unsent;
  };
  Checkpoint checkpoint();
  void roll_back(Checkpoint checkpoint);

  auto visited() const { return visits_ | std::views::transform(&Step::vertex); }
  bool was_visited(Index v) const { return flags_[v] & kVisited; }

  // Arcs scanned: by all searches so far, and by the last one.
  std::int64_t work() const { return work_; }
  std::int64_t last_work() const { return work_ - began_; }

 private:
  enum Flag : std::uint8_t {
    kSink = 1,
    kVisited = 2,
    kExpanded = 4,  // its arcs were scanned, and place_ tells when
    kOnTrail = 8,
  };

  // A vertex in a search tree, whose root is step 0 and its own parent.
  struct Step {
    Index vertex;
    Index parent;  // kNone once no way to the root is left
    Index arc;     // between it and its parent, pointing the way of the flow
    Index branch;  // the arc by which the way here first left the source
    Index tried;   // how many of its arcs were tried for a new parent
  };

  struct Push {
    Index arc;
    Weight amount;
  };

  bool is_pruned(Index visit) const;
  bool send(Index visit, Index arc);
  bool connect(Index visit);
  bool adopt(Index visit);
  bool retrace(Index sink, std::int64_t limit);
  bool augment(const Array<Step>& tree, Index step, Index arc);
  void compact_log();

  Network& network_;
  Monitor& monitor_;
  Array<std::uint8_t> flags_;  // a byte for each vertex, so that they stay in cache
  Array<Index> place_;         // by vertex
  std::int64_t work_ = 0, began_ = 0;

  Index source_ = kNone;
  Weight unsent_ = 0;
  Array<Push> log_;
  std::size_t sealed_ = 0;  // entries that a checkpoint refers to

  Mode mode_ = Mode::kPrune;
  Index stalled_at_ = kNone;
  Array<Step> visits_, trail_;  // the trees from the source, and back from a sink
  Array<Index> way_;
  Array<std::uint64_t> heap_;
};

}  // namespace leancut
