// Flow from one vertex to a set of sinks by push and relabel, for capacities that differ widely.
#pragma once

#include <algorithm>
#include <cstdint>

#include "flow/folding_network.hpp"
#include "flow/push_relabel/distance_labels.hpp"
#include "flow/push_relabel/highest_first.hpp"

namespace leancut {

// Paths that share heavy arcs travel together as excess, so their number does not matter. Each call
// takes its flow back, and costs about the part of the network that the flow touched.
class Preflow {
 public:
  using Net = FoldingNetwork;

  // Unless the flow was routed, side() is the side of a cut smaller than the demand. It holds the
  // source and no sink, and each of its proper subsets that holds the source has a larger cut.
  enum class Outcome {
    kRouted,    // the whole demand reached the sinks
    kBlocked,   // the cut is a minimum one between the source and the sinks
    kEnclosed,  // the cut was found early, and a smaller one may lie further out
  };

  Preflow(DetachableNetwork& network, Monitor& monitor);

  // Starts on a connected set of vertices without sinks.
  void begin_piece(std::span<const Index> members);
  void add_sink(Index v);  // O(its arcs)

  // Makes room for the vertices that the network has gained.
  void grow();

  // For a vertex that is soon to be a source or a sink, and whose arcs are in cache.
  void prefetch_neighbours(Index v) const {
    for (const Index arc : network_.arcs_at(v) | std::views::take(16)) {
      const Index head = FoldingNetwork::nearest(network_[arc].head);
      prefetch(&vertices_[head]), labels_.prefetch_label(head), network_.prefetch_range(head);
    }
    prefetch(&vertices_[v]);
  }

  // The demand is positive, and at most the source's degree. A side that it finds must be detached.
  Outcome route(Index source, Weight demand);

  std::span<const Index> side() const { return marked_; }
  void list_boundary(Array<Index>& arcs) const;

  // Arcs scanned so far, in all calls.
  std::int64_t work() const { return work_; }

 private:
  using Vertex = PreflowVertex;

  struct Step {
    Index vertex, next_arc;
    Weight load;
  };

  void price_hub(Index v);
  Outcome leave(Outcome outcome);
  bool absorb_neighbours(Index source, Weight demand);
  void empty_arcs();
  void release(Index source, Weight demand);
  void drain(Weight demand);
  Weight excess_at(std::span<const Index> holders) const;
  void discharge(Index v);
  void look_from_sinks();
  void unpark(DistanceLabels::Reach reach, bool spills);
  void spill(Index start, std::int64_t& budget);
  Weight spill_at(Index v, Weight load, Weight wide);
  void find_side(Index source, Weight demand);
  void take_back(Index source);

  bool is_sink(Index v) const { return labels_[v] == DistanceLabels::kSink; }
  bool is_trapped(Index v) const { return labels_[v] == DistanceLabels::kTrapped; }

  void send(Index arc, Weight amount);
  void push(Index arc, Weight amount);
  void add_excess(Index v, Weight amount);
  void activate(Index v);
  void park_all();
  void mark(Index v);
  void unmark_all();
  void count(std::int64_t arcs);

  DetachableNetwork& network_;
  Monitor& monitor_;
  Array<Vertex> vertices_;
  DistanceLabels labels_;
  std::int64_t work_ = 0;

  // The call in hand. Each vertex with excess is in exactly one of the first three lists.
  HighestFirst active_;
  Array<Index> parked_;   // their labels rose too often, and wait to be made exact
  Array<Index> trapped_;  // they cannot reach a sink
  Array<Index> used_;     // arcs that were given flow
  Array<Index> marked_;
  Array<Index> flooded_;  // the source's neighbours whose outlets do not take all that it sends
  Array<Step> way_;
};

inline void Preflow::send(Index arc, Weight amount) {
  if (network_[arc].residual == network_[network_[arc].twin].residual) used_.push_back(arc);
  network_.push(arc, amount);
}

// The caller takes the amount from the tail's excess.
inline void Preflow::push(Index arc, Weight amount) {
  send(arc, amount);
  add_excess(network_[arc].head, amount);
}

inline void Preflow::add_excess(Index v, Weight amount) {
  Weight& excess = vertices_[v].excess;
  if ((excess <= 0) & (excess + amount > 0)) activate(v);
  excess += amount;
}

inline void Preflow::activate(Index v) {
  network_.prefetch_arcs(v);
  active_.push(v, std::min(labels_[v], network_.size()));
}

inline void Preflow::mark(Index v) {
  vertices_[v].marked = true;
  marked_.push_back(v);
}

inline void Preflow::count(std::int64_t arcs) {
  work_ += arcs;
  monitor_.tick(arcs);
}

}  // namespace leancut
