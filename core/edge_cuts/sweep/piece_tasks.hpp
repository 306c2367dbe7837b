// How a sweep gives a piece away, to a new sweep that any thread may run.
#pragma once

#include <memory>

#include "edge_cuts/sweep/findings.hpp"
#include "edge_cuts/sweep/piece_copy.hpp"
#include "support/parallel.hpp"

namespace leancut {

// Which pieces are worth a copy. Only sizes and counted work decide, so the result is the same on
// any number of threads.
struct TaskSizes {
  Index least, most;  // vertices
  std::int64_t least_work_per_vertex;

  bool includes(SideSize piece) const {
    return least <= piece.vertices && piece.vertices <= most &&
           piece.work >= least_work_per_vertex * piece.vertices;
  }

  // Not nearly the whole network.
  static TaskSizes for_paths(Index vertices) { return {1 << 13, vertices - vertices / 16 - 1, 0}; }

  // Weighted sides nest deeply, and a small share of the network keeps copies of copies few. A side
  // that was cheap to find, such as a hub with its leaves, is cheaper to solve than to copy.
  static TaskSizes for_preflows(Index vertices, std::size_t arcs) {
    return {1 << 7, arcs < 1 << 18 ? 0 : vertices / 32, 32};
  }

  static TaskSizes for_tests(Index vertices) { return {2, vertices - vertices / 4 - 1, 0}; }
};

// Copies that wait for a thread take memory. Beyond a limit, their maker solves them at once.
class PieceTasks {
 public:
  explicit PieceTasks(std::size_t most_arcs) : most_arcs_(most_arcs) {}

  // Has solve(the copy, a monitor) called. The findings are there after finish().
  template <class Net, class Solve>
  std::shared_ptr<SweepFindings> add(PieceCopy<Net> copy, Solve solve, Monitor& monitor) {
    if (waiting_arcs_ > most_arcs_) return std::make_shared<SweepFindings>(solve(copy, monitor));
    const auto found = std::make_shared<SweepFindings>();
    waiting_arcs_ += copy.network.arc_total();
    tasks_.add([=, this, held = std::make_shared<PieceCopy<Net>>(std::move(copy))](Monitor& own) {
      waiting_arcs_ -= held->network.arc_total();
      *found = solve(*held, own);
    });
    return found;
  }

  void finish(Monitor& monitor) { tasks_.finish(monitor); }

 private:
  const std::size_t most_arcs_;
  std::atomic<std::size_t> waiting_arcs_ = 0;
  Tasks tasks_;
};

}  // namespace leancut
