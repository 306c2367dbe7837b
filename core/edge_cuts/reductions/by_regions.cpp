#include "edge_cuts/reductions/by_regions.hpp"

namespace leancut {
namespace {

// What a reduction leaves of a region. Only the speed depends on how this is judged.
struct Leftover {
  std::int64_t vertices = 0, border = 0, open = 0, edges = 0, edges_left = 0;

  void add(const RegionGraph& region, const Reduction& reduction) {
    vertices += region.inner.n, edges += std::ssize(region.inner.edges);
    border += std::ranges::count(region.on_border, true);
    open += std::ranges::count(reduction.followed, kNone);
    edges_left += std::ranges::count_if(region.inner.edges, [&](Edge edge) {
      return reduction.part_of[edge.u] != reduction.part_of[edge.v];
    });
  }

  bool is_small() const { return 20 * edges_left <= 11 * edges; }

  // Where many parts need a flow far from the border, the graph is a strip or a ring, and the
  // costly flows are those that run through the region.
  bool needs_few_flows() const { return 6 * open <= vertices && open <= 4 * border; }
};

}  // namespace

RegionReduction::RegionReduction(const EdgeList& graph, const Adjacency& adjacency,
                                 Index region_size, const TreeSolver& solve, Monitor& monitor)
    : graph_(graph),
      adjacency_(adjacency),
      solve_(solve),
      monitor_(monitor),
      progress_("finding cuts in regions", graph.n),
      grower_(adjacency, region_size, monitor) {
  for (const RegionGrower::Region& region : grower_.sample()) regions_.push_back({region, {}});
}

// Without weights a flow is so cheap that only a smaller graph is worth the regions' own cost.
bool RegionReduction::pays() {
  Leftover leftover;
  each_task(taken_ = length(regions_), monitor_, [&](Index i, Monitor& own) {
    const RegionGraph region = solve_region(regions_[i], own);
    const std::lock_guard lock(mutex_);
    leftover.add(region, regions_[i].reduction);
  });
  return leftover.is_small() || (graph_.weighted() && leftover.needs_few_flows());
}

Reduction RegionReduction::finish() && {
  each_task(std::min(thread_count(), grower_.most_regions()), monitor_, [&](Index, Monitor& own) {
    const MemoryReuse reuse;
    while (Solved* const next = next_region()) solve_region(*next, own);
  });
  return gather();
}

// The regions are the same, whichever threads grow them.
auto RegionReduction::next_region() -> Solved* {
  const std::lock_guard lock(mutex_);
  if (taken_ == length(regions_)) {
    if (grower_.is_done()) return nullptr;
    regions_.push_back({grower_.grow(), {}});
  }
  return &regions_[taken_++];
}

RegionGraph RegionReduction::solve_region(Solved& solved, Monitor& monitor) {
  progress_.advance(0, monitor);
  Monitor quiet([&](auto...) { monitor.poll(); });  // the region's own stages are not reported
  RegionGraph region(graph_, adjacency_, grower_, solved.region, quiet);
  solved.reduction = reduce_region(region, solve_(region.inner.view(), quiet), quiet);
  progress_.advance(region.inner.n, monitor);
  monitor.poll();
  return region;
}

// From the regions' own numbers to those of the graph.
Reduction RegionReduction::gather() {
  Reduction whole{Array<Index>(graph_.n), Array<Index>(graph_.n), {}, {}};
  Array<Index> first_part{0}, first_link{0};
  for (const auto& [region, own] : regions_) {
    first_part.push_back(first_part.back() + length(own.followed));
    first_link.push_back(first_link.back() + length(own.links));
  }
  whole.followed.resize(first_part.back());
  whole.links.resize(first_link.back());
  each_task(length(regions_), monitor_, [&](Index r, Monitor& monitor) {
    const std::span<const Index> members = regions_[r].region.members;
    const Reduction own = std::move(regions_[r].reduction);
    const auto name = [&](Index node) {
      return node + (node < 0 ? -first_link[r] : first_part[r]);
    };
    monitor.each(length(members), [&](Index v) {
      whole.part_of[members[v]] = name(own.part_of[v]);
      whole.node_of[members[v]] = name(own.node_of[v]);
    });
    monitor.each(length(own.followed), [&](Index p) {
      whole.followed[first_part[r] + p] = own.followed[p] == kNone ? kNone : name(own.followed[p]);
    });
    monitor.each(length(own.links), [&](Index i) {
      whole.links[first_link[r] + i] = {name(own.links[i].above), own.links[i].size};
    });
  });
  return whole;
}

}  // namespace leancut
