// Maximum flow by pushing and relabelling (Goldberg and Tarjan), for capacities of any spread.
#pragma once

#include "flow/flow_network.hpp"
#include "support/lists.hpp"

namespace leancut {

// Excess that cannot reach a sink stays where it is: neither cuts nor paths need it sent back.
// A vertex keeps at most k of excess, so no sum overflows. docs/engine.md says why that is exact.
class PushRelabel {
 public:
  // Sends flow until k has arrived or no more can. k and each capacity are at most 2^61.
  PushRelabel(FlowNetwork& network, std::span<const Index> sources, std::span<const Index> sinks,
              Weight k, Monitor& monitor);

  // The least of k and the maximum flow.
  Weight value() const { return value_; }

  // If the value is below k: the smallest side of a minimum cut that holds the sources, or the
  // sinks.
  Flags source_side() const;
  Flags sink_side() const;

 private:
  struct Node {
    Weight excess;
    Index current;  // the arcs before this one lead nowhere downhill
    Index next;     // among the active vertices with its label
  };

  struct Level {
    Index size = 0;
    Index first_active = kNone;
  };

  void relabel_globally();
  void push_downhill();
  void discharge(Index v);
  bool push_from(Index v);
  bool relabel(Index v);
  void retire_above_gap(Index v);
  void receive(Index v, Weight amount);
  void activate(Index v);

  template <class Open>
  Flags closure(Array<Index> queue, Open open) const;

  FlowNetwork& network_;
  const std::span<const Index> sources_, sinks_;
  const Weight k_;
  Monitor& monitor_;
  Weight value_ = 0;
  Array<Index> label_;  // at most the distance to the sinks, for a vertex that can reach them
  Array<Node> nodes_;
  Array<Level> levels_;    // by label
  Index highest_ = 0;      // no active vertex has a higher label
  Index active_ = 0;       // vertices with excess that are not known to be cut off
  std::int64_t work_ = 0;  // since the labels were exact
  Array<Index> queue_;
};

}  // namespace leancut
