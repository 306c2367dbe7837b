// The search for a bag that the commit rule accepts.
#pragma once

#include "graph/worklist.hpp"
#include "lean/commit/anchors.hpp"
#include "lean/commit/witness_search.hpp"
#include "lean/split/splits.hpp"

namespace leancut {

// The core starts as all vertices, and each witness makes it smaller. Throughout, each component
// outside it has fewer than k neighbours and at most half of the vertices.
class CoreSearch {
 public:
  enum Outcome {
    kLean,      // and it has at least 2k - 1 vertices
    kSplit,     // a balanced cut came up, and the splitter has taken a side
    kTooSmall,  // it has fewer than 2k - 1 vertices
    kNoAnchor,  // it has no room for the k connected sets that prove an anchor
    kGaveUp,    // a quick search met witnesses that are, together, larger than the graph
  };

  enum Effort {
    kQuick,       // gives up once the large witnesses add up to twice the graph
    kFull,        // never ends as kGaveUp
    kExhaustive,  // nor as kNoAnchor: it tries each k of 2k - 1 vertices, at a cost near 4^k
  };

  // Proofs go side by side if each is expected to scan more than `task_work` arcs for each vertex.
  CoreSearch(const Adjacency& graph, Index k, Index task_work, Splitter& splitter,
             RuleCounts& counts, Monitor& monitor);

  // A later call goes on where this one ends.
  Outcome run(Effort effort);

  // For a core that is too small or has no anchor: whether its k vertices of highest degree are
  // inseparable, and it could be made lean around them.
  bool settle_on_hubs();

  const Flags& core() const { return core_; }

 private:
  enum Anchor { kProven, kFailed, kUntested };
  static constexpr std::int64_t kNever = std::numeric_limits<std::int64_t>::max();
  static constexpr Index kAll = std::numeric_limits<Index>::max();

  void remove_lone_witnesses(std::span<const Index> order);
  Anchor choose_anchor(Index seed, bool exhaustive);
  Index foremost(BreadthFirstOrder& near);
  bool clear_anchor(std::span<const Index> sinks, BreadthFirstOrder& near);
  bool anchor_on_hubs();
  void scatter_anchor();
  Array<Index> outward_order() const;
  void begin_sweep();
  void add_sinks_by_cells();
  bool smooth();
  void sweep();
  void follow_worklist(Index most_examined);
  void look_again_near(Index added);
  void retrace();
  bool has_gained() const;
  Array<Index> members() const;
  bool clear(Index v);
  bool remove_witness(Index v);
  void flip(Witness& witness) const;
  void shrink(std::span<const Index> inside, std::span<const Index> separator);

  // In side_by_side.cpp.
  using Proof = std::function<bool(CoreSearch& search, Index i)>;
  std::int64_t worth_a_task() const;
  bool all_hold(Index count, const Proof& proof);
  bool all_hold_side_by_side(Index count, const Proof& proof);
  bool sweep_in_bands(std::int64_t work_left);

  const Adjacency& graph_;
  const Index k_, task_work_;
  Splitter& splitter_;
  RuleCounts& counts_;
  Monitor& monitor_;
  Flags core_, marked_;
  Index size_;
  WitnessSearch search_;
  Linkage linkage_;
  Worklist worklist_;
  Trail trail_;  // of the last sweep
  Array<Index> order_, anchor_, sources_;
  Array<Index> added_;                // to the core since the proof that is under way began
  bool abandoned_ = false;            // that proof, as the witnesses grew too large
  std::int64_t loss_ = 0;             // the vertices in large witnesses, less two for each new sink
  std::int64_t next_cells_ = kNever;  // the flow's work from which cells are worth a try
  Index examined_ = 0;                // by the sweep under way
  Sides* removed_ = nullptr;          // where a copy lists its witnesses
  bool is_quick_ = false, may_split_ = false, is_smooth_ = false, swept_ = false;
};

}  // namespace leancut
