#include "edge_cuts/reductions/region_tree.hpp"

#include <numeric>
#include <ranges>

#include "edge_cuts/tree/plucking.hpp"

namespace leancut {
namespace {

// The nodes on the tree's paths between vertices of the border are its spine. Each is a part, and
// so is each subtree that hangs on the spine, unless it can join another part.
class RegionReducer {
 public:
  RegionReducer(const RegionGraph& region, UnrootedTree tree, Monitor& monitor)
      : region_(region),
        node_of_(std::move(tree.node_of)),
        links_(std::move(tree.links)),
        monitor_(monitor),
        nodes_(links_.size() + 1, Node{}),
        top_(nodes_.size()) {
    monitor.each(length(node_of_), [&](Index v) {
      Node& node = nodes_[node_of_[v]];
      node.weight += region.degree[v];
      node.on_border |= region.on_border[v] != 0;
    });
  }

  Reduction run() && {
    pluck_subtrees();
    find_followers_on_spine();
    join_neighbours();
    return name_nodes();
  }

 private:
  struct Node {
    Weight weight = 0;    // the degrees of its vertices; once it is plucked, the cut above it
    Index above = kNone;  // the node that it hangs on or follows
    bool on_border = false, is_plucked = false;
  };

  void pluck_subtrees() {
    Array<Index> plucked;
    plucked.reserve(nodes_.size());
    const auto pluck = [&](Index x, Index parent, Weight size) {
      nodes_[x] = {.weight = size, .above = parent, .is_plucked = true};
      plucked.push_back(x);
    };
    pluck_leaves(links_, monitor_, [&](Index x) { return nodes_[x].on_border; }, pluck);
    std::iota(top_.begin(), top_.end(), 0);
    for (const Index x : plucked | std::views::reverse) {
      if (!nodes_[nodes_[x].above].is_plucked) continue;
      top_[x] = top_[nodes_[x].above];
      inner_.push_back(x);
    }
  }

  // A link serves only one of its ends, so that no two follow each other.
  void find_followers_on_spine() {
    for (const auto [u, v, size] : links_) {
      Node &one = nodes_[u], &other = nodes_[v];
      if (one.is_plucked || other.is_plucked) continue;
      if (one.weight == size && one.above == kNone) {
        one.above = v;
      } else if (other.weight == size) {
        other.above = u;
      }
    }
  }

  // A subtree with half of its cut at another part makes no cut larger by joining that, and can
  // hang there. That is tried for single edges, and for all edges to the node above it.
  void join_neighbours() {
    const EdgeList inner = region_.inner.view();
    Array<Weight> upward(nodes_.size(), 0);
    const auto try_to_join = [&](Index x, Index y, Weight weight) {
      Node& node = nodes_[x];
      if (node.above == y) weight = upward[x] += weight;
      if (!node.is_plucked | (2 * weight < node.weight)) return false;
      top_[x] = node.above = y;
      joined_.push_back(x);
      return true;
    };
    monitor_.each(inner.m(), [&](Index e) {
      const Index x = top(node_of_[inner.edges[e].u]), y = top(node_of_[inner.edges[e].v]);
      if (x != y && !try_to_join(x, y, inner.weight(e))) try_to_join(y, x, inner.weight(e));
    });
  }

  // The node that x's part stands for. That is mostly one step away, which takes no branch.
  Index top(Index x) {
    for (x = top_[x]; top_[x] != x;) x = top_[x] = top_[top_[x]];
    return x;
  }

  // A subtree joins only a part that has not yet joined another, so the last to join is named
  // first.
  Reduction name_nodes() {
    Reduction result;
    Array<Index> name(nodes_.size());
    Index parts = 0;
    monitor_.each(length(nodes_), [&](Index x) { name[x] = parts, parts += top_[x] == x; });
    result.followed.resize(parts);
    monitor_.each(length(nodes_), [&](Index x) {
      if (top_[x] != x) return;
      result.followed[name[x]] = nodes_[x].above == kNone ? kNone : name[nodes_[x].above];
    });
    result.links.reserve(length(nodes_) - parts);
    const auto hang = [&](Index x) {
      top_[x] = top_[nodes_[x].above];
      name[x] = ~length(result.links);
      result.links.push_back({name[nodes_[x].above], nodes_[x].weight});
    };
    std::ranges::for_each(joined_ | std::views::reverse, hang);
    std::ranges::for_each(inner_, hang);
    result.part_of.resize(node_of_.size());
    monitor_.each(length(node_of_), [&](Index v) {
      result.part_of[v] = name[top_[node_of_[v]]];
      node_of_[v] = name[node_of_[v]];
    });
    result.node_of = std::move(node_of_);
    return result;
  }

  const RegionGraph& region_;
  Array<Index> node_of_;
  const Array<Link> links_;
  Monitor& monitor_;
  Array<Node> nodes_;
  Array<Index> top_;     // by node: on the way to the node that its part stands for
  Array<Index> inner_;   // the plucked nodes that hang on plucked ones, each after its parent
  Array<Index> joined_;  // the tops of the subtrees that have joined another part
};

}  // namespace

RegionGraph::RegionGraph(const EdgeList& graph, const Adjacency& adjacency,
                         const RegionGrower& regions, const RegionGrower::Region& region,
                         Monitor& monitor)
    : inner(length(region.members), graph.weighted()), on_border(inner.n), degree(inner.n) {
  const std::span<const Index> members = region.members;
  std::size_t arcs = 0;
  for (const Index v : members) arcs += adjacency.degree(v);
  inner.reserve(arcs / 2);
  for (Index v = 0; v < inner.n; monitor.tick(adjacency.degree(members[v++]) + 1)) {
    if (v + 8 < inner.n) adjacency.prefetch_ahead(members[v + 8], members[v + 4]);
    Weight total = 0;
    bool leaves = false;
    for (Index arc = adjacency.first[members[v]]; arc < adjacency.first[members[v] + 1]; ++arc) {
      const Index w = regions.number_in(region, adjacency.head[arc]);
      const Weight weight = graph.weighted() ? graph.weights[adjacency.edge[arc]] : 1;
      total += weight, leaves |= w == kNone;
      if (w > v) inner.add(v, w, weight);
    }
    degree[v] = total, on_border[v] = leaves;
  }
}

Reduction reduce_region(const RegionGraph& region, UnrootedTree tree, Monitor& monitor) {
  assert(length(tree.node_of) == region.inner.n);
  return RegionReducer(region, std::move(tree), monitor).run();
}

}  // namespace leancut
