// Dinic's maximum flow, at a cost that depends only on the part of the network that it searches.
#pragma once

#include "checks/types.hpp"

namespace leancut::checks {

struct Digraph {
  Id size;
  std::span<const Pair> arcs;  // fewer than 2^29
  std::span<const Amount> capacities;
  bool two_way;  // whether each arc stands for its reverse too
};

class MaxFlow {
 public:
  MaxFlow(const Digraph& network, std::function<void()> poll);

  // The caller's mark on a point, at first kNoId.
  Id& label(Id point) { return points_[point].label; }

  // min(demand, the maximum flow from the sources to the points with the label `sink`). No source
  // may have that label. Each call starts without flow.
  Amount send(std::span<const Id> sources, Id sink, Amount demand);

  // What the last search reached. If `send` fell short, that is the sources' side of a minimum cut.
  std::span<const Id> reached() const { return reached_; }
  bool is_reached(Id point) const { return points_[point].depth != kNoId; }

  // Once so much more work is done, `send` gives up and returns its demand.
  void allow(Work more) { limit_ = work_ + more; }
  bool gave_up() const { return work_ >= limit_; }
  void spend(Work work) { work_ += work; }
  Work work() const { return work_; }

 private:
  struct Point {
    Id first_arc = kNoId, label = kNoId;
    Id depth = kNoId, step = kNoId;  // the search's distance, and the list of its ways here
  };
  struct Arc {
    Id head, next;
    Amount room;
  };
  struct Step {
    Id arc, tail, next;
  };

  void search(std::span<const Id> sources, Id sink, Amount demand, Work least);
  Amount send_through(Id last_step, Amount demand);
  void push(const Step& step, Amount amount);
  void remove_flow();

  std::vector<Point> points_;
  // A reverse arc exists only while there is flow to undo, so a hub has no empty ones to scan.
  std::vector<Arc> arcs_;
  std::vector<Id> reverse_;
  std::size_t given_arcs_;

  std::vector<Id> reached_;
  std::vector<Step> steps_;
  std::vector<Id> last_steps_, path_;

  std::function<void()> poll_;
  Work work_ = 0, limit_ = kEndless, next_poll_ = 0;
};

}  // namespace leancut::checks
