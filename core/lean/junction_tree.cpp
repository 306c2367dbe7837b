#include "lean/junction_tree.hpp"

#include <numeric>
#include <ranges>

#include "support/bucket_queue.hpp"
#include "support/counting_sort.hpp"
#include "support/parallel.hpp"
#include "support/predicates.hpp"

namespace leancut {
namespace {

// The maximum cardinality search of Tarjan and Yannakakis (SIAM Journal on Computing 13, 1984).
// From a largest bag on, the next one has the most vertices that earlier ones hold.
// place(bag) must give each of its vertices a home, if it has none yet.
template <class Place>
void from_the_top(const Lists& bags, std::span<const Index> home, Monitor& monitor, Place place) {
  const auto all = std::views::iota(0, bags.size());
  place(bags[std::ranges::max(all, {}, [&](Index bag) { return bags[bag].size(); })]);
  if (bags.size() == 1) return;
  const Lists holders = group_by_key(length(home), [&](auto add) {
    monitor.each(bags.size(), [&](Index bag) {
      for (const Index v : bags[bag]) {
        if (home[v] == kNone) add(v, bag);
      }
    });
  });
  Array<Index> placed(bags.size(), 0);  // placed is kNone for a bag that is taken
  BucketQueue queue;
  for (const Index bag : all | std::views::reverse) {
    for (const Index v : bags[bag]) placed[bag] += home[v] != kNone;
    queue.push(placed[bag], bag);
  }
  for (Index bag; (bag = queue.pop()) != kNone;) {
    if (std::exchange(placed[bag], kNone) == kNone) continue;
    for (const Index v : bags[bag]) {
      if (home[v] != kNone) continue;
      for (const Index other : holders[v]) {
        if (placed[other] != kNone) queue.push(++placed[other], other);
      }
      monitor.tick(length(holders[v]));
    }
    place(bags[bag]);
  }
}

}  // namespace

// Of the earlier bags that brought a bag's vertices, the latest holds them all.
TreeDecomposition junction_tree(Index n, const Lists& bags, const Lists& hanging,
                                Monitor& monitor) {
  assert(bags.size() > 0 && all_below(bags.items, n) && all_below(hanging.items, n));
  TreeDecomposition tree;
  Array<Index> home(n, kNone);
  Array<std::span<const Index>> nodes;
  nodes.reserve(bags.size() + hanging.size());
  tree.parent.reserve(nodes.capacity());
  const auto place = [&](std::span<const Index> bag) {
    Index parent = 0, shared = 0, node = length(nodes);
    for (const Index v : bag) parent = std::max(parent, home[v]), shared += home[v] != kNone;
    monitor.tick(length(bag));
    if (node == 0) {
      nodes.push_back(bag);
    } else if (shared == length(bag)) {
      return;
    } else if (shared == length(nodes[parent])) {  // it swallows its parent
      nodes[node = parent] = bag;
    } else {
      nodes.push_back(bag);
      tree.parent.push_back(parent);
    }
    for (const Index v : bag) home[v] = home[v] == kNone ? node : home[v];
  };
  from_the_top(bags, home, monitor, place);
  for (Index i = 0; i < hanging.size(); ++i) place(hanging[i]);

  tree.bags = Lists::sorted_copies(length(nodes), monitor, [&](Index i) { return nodes[i]; });
  return tree;
}

}  // namespace leancut
