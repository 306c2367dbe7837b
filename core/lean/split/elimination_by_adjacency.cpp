#include "lean/split/elimination.hpp"

namespace leancut {
namespace {

// The vertices that are left, in stacks by their edges to those that were taken. A vertex leaves
// its old entries behind, which are cleared out before they make a stack grow.
class Attachments {
 public:
  explicit Attachments(Index n) : count_(n, 0), stacks_(1) {}

  bool is_taken(Index v) const { return count_[v] == kNone; }
  void take(Index v) { count_[v] = kNone; }

  void add_edge_to(Index v) {
    const Index count = ++count_[v];
    if (count == length(stacks_)) stacks_.emplace_back().reserve(64);
    Array<Index>& stack = stacks_[count];
    if (stack.size() == stack.capacity()) {
      std::erase_if(stack, [&](Index w) { return count_[w] != count; });
      stack.reserve(4 * stack.size());
    }
    stack.push_back(v);
    top_ = std::max(top_, count);
  }

  // kNone if no vertex is attached.
  Index most_attached() {
    for (; top_ > 0; --top_) {
      for (Array<Index>& stack = stacks_[top_]; !stack.empty(); stack.pop_back()) {
        if (!is_taken(stack.back())) return stack.back();
      }
    }
    return kNone;
  }

 private:
  Array<Index> count_;
  std::vector<Array<Index>> stacks_;
  Index top_ = 0;
};

// The vertex that each step removes.
Array<Index> reverse_maximum_adjacency(const Adjacency& graph, Monitor& monitor) {
  Array<Index> order(graph.size());
  Attachments attachments(graph.size());
  for (Index start = 0, left = graph.size(); left > 0; ++start) {
    if (attachments.is_taken(start)) continue;
    for (Index v = start; v != kNone; v = attachments.most_attached()) {
      attachments.take(order[--left] = v);
      for (const Index w : graph.neighbours(v)) {
        if (!attachments.is_taken(w)) attachments.add_edge_to(w);
      }
      monitor.tick(graph.degree(v) + 1);
    }
  }
  return order;
}

// Until the end, a step's members are the latest few of the steps that remove its neighbours,
// falling, and its degree is their number. Neighbours leave from the earliest on, so those
// forgotten are gone by the time that the list is short.
void add_later_step(Step& step, Index later, Index room) {
  Index at = step.degree;
  while (at > 0 && step.members[at - 1] < later) --at;
  if (at == room || (at > 0 && step.members[at - 1] == later)) return;
  if (step.degree < room) ++step.degree;
  for (Index i = step.degree - 1; i > at; --i) step.members[i] = step.members[i - 1];
  step.members[at] = later;
}

void name_members(Step& step, Index vertex, std::span<const Index> order, const Adjacency& graph) {
  for (Index j = step.degree; j > 0; --j) step.members[j] = order[step.members[j - 1]];
  step.members[0] = vertex;
  if (!step.wide()) step.joined = step.members_among(graph.neighbours(vertex));
}

}  // namespace

Array<Step> eliminate_by_adjacency(const Adjacency& graph, Index k, Monitor& monitor) {
  const Index n = graph.size(), room = std::min(k, Step::kMostNeighbours + 1);
  const Array<Index> order = reverse_maximum_adjacency(graph, monitor);
  Array<Index> step_of(n);
  monitor.each(n, [&](Index i) { step_of[order[i]] = i; });

  Array<Step> steps(n);
  each_in_parallel(n, monitor, [&](Index i) {
    steps[i] = {{}, kNone, 0, 0};
    for (const Index v : graph.neighbours(order[i])) {
      if (step_of[v] > i) add_later_step(steps[i], step_of[v], room);
    }
  });
  Array<Index> above(n);  // a shortcut towards the root of each step's tree
  for (Index i = 0; i < n; ++i) {
    above[i] = i;
    for (const Index v : graph.neighbours(order[i])) {
      Index other = step_of[v];
      if (other > i) continue;
      while (above[other] != other) other = above[other] = above[above[other]];
      if (other == i) continue;
      steps[other].parent = above[other] = i;
      for (const Index later : std::span(steps[other].members).first(steps[other].degree)) {
        if (later != i) add_later_step(steps[i], later, room);
      }
    }
    monitor.tick(graph.degree(order[i]) + 1);
  }
  each_in_parallel(n, monitor, [&](Index i) {
    if (steps[i].degree == room) steps[i].degree = kNone;
    name_members(steps[i], order[i], order, graph);
  });
  return steps;
}

}  // namespace leancut
