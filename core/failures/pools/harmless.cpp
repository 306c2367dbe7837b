#include "failures/pools/harmless.hpp"

#include "graph/low_points.hpp"
#include "support/lists.hpp"

namespace leancut::pools {
namespace {

// By member. The search keeps to the links that go both ways, and leaves out the foreign nodes,
// which are those of the other pools. The `doubtful` ones among them may work.
Flags may_part_neighbours(const Minor& graph, std::span<const Index> members,
                          std::span<const Index> foreign, std::span<const Index> doubtful,
                          Monitor& monitor) {
  LowPoints forest(graph.size());
  for (const Index v : foreign) forest.leave_out(v);
  for (const Index v : members)
    forest.search(v, [&](Index w) { return graph.two_way(w); }, monitor);
  const auto tree = forest.nodes();

  struct Facts {
    Index root, pieces = 0;             // that its failure leaves of its tree
    Index once = kNone, twice = kNone;  // at a root: the last foreign node with links to its tree
  };
  std::vector<Facts> facts(tree.size());
  for (Index at = 0; at < length(tree); ++at) {
    const Index parent = tree[at].parent;
    facts[at].root = parent == kNone ? at : facts[parent].root;
    if (parent != kNone) ++facts[at].pieces, facts[parent].pieces += tree[at].hangs_on_parent();
  }
  // A doubtful node is one more piece, unless it has a second link to the same tree.
  for (const Index v : doubtful) {
    const auto each_place = [&](auto visit) {
      for (const Index w : graph.two_way(v)) {
        if (const Index at = forest.node_of(w); is_below(at, tree.size()))
          visit(at, facts[facts[at].root]);
      }
    };
    each_place([&](Index, Facts& root) { (root.once == v ? root.twice : root.once) = v; });
    each_place([&](Index at, Facts& root) { facts[at].pieces += root.twice != v; });
    monitor.tick(graph.degree(v));
  }
  Flags may_part(members.size());
  std::ranges::transform(members, may_part.begin(), [&](Index v) {
    return facts[forest.node_of(v)].pieces > 1 || length(graph.two_way(v)) < graph.degree(v);
  });
  return may_part;
}

}  // namespace

bool close_harmless(const Minor& graph, Assignment& assignment, const Network& network,
                    bool keep_counted, Monitor& monitor) {
  Array<Index>& pool_of = assignment.pool_of;
  Array<Index> members, foreign, doubtful;
  members.reserve(graph.size()), foreign.reserve(graph.size()), doubtful.reserve(graph.size());
  std::vector<Index> sizes(assignment.pools.size());
  for (Index pool = 0; pool < length(assignment.pools); ++pool) {
    if (assignment.pools[pool].failures > 1) continue;
    members.clear(), foreign.clear(), doubtful.clear();
    std::ranges::fill(sizes, 0);
    for (Index v = 0; v < graph.size(); ++v) {
      if (pool_of[v] == kNone) continue;
      (pool_of[v] == pool ? members : foreign).push_back(v);
      ++sizes[pool_of[v]];
    }
    if (members.empty()) return false;
    if (network.is_group(graph.nodes[members[0]].element)) continue;
    std::ranges::copy_if(foreign, std::back_inserter(doubtful), [&](Index v) {
      return sizes[pool_of[v]] > assignment.pools[pool_of[v]].failures;
    });
    const Flags may_part = may_part_neighbours(graph, members, foreign, doubtful, monitor);
    Index left = length(members);
    for (Index i = 0; i < length(members); ++i) {
      const Node& node = graph.nodes[members[i]];
      const bool counts = keep_counted && node.mass.weight > network.spared(node.element).weight;
      if (!may_part[i] && !counts) pool_of[members[i]] = kNone, --left;
    }
    if (left == 0) return false;
  }
  return true;
}

}  // namespace leancut::pools
