// What the failure of all open nodes of a state does, straight from the definitions.
#pragma once

#include "failures/pools/state.hpp"

namespace leancut::pools {

// The connected parts of the nodes that work, numbered by their first nodes. The others get kNone.
template <class Works>
Array<Index> pieces_of(const Minor& graph, Works works) {
  Array<Index> piece(graph.size(), kNone), stack;
  for (Index first = 0; first < graph.size(); ++first) {
    if (piece[first] != kNone || !works(first)) continue;
    for (stack.push_back(piece[first] = first); !stack.empty();) {
      const Index v = stack.back();
      stack.pop_back();
      for (const Index w : graph.neighbours(v)) {
        if (piece[w] == kNone && works(w)) piece[w] = first, stack.push_back(w);
      }
    }
  }
  return piece;
}

Mass loss_of(const State& state, const Network& network);

// Whether it does harm that none of its parts does.
bool does_new_harm(const State& state, const Network& network);

// A component keeps at least as much as its heaviest firm node.
struct Anchor {
  Index node = kNone;
  Weight weight = 0, rest = 0;  // of that node, and of the others
};

std::vector<Anchor> anchors_of(const Minor& graph);

// No failure of open nodes loses more.
Weight most_loss(std::span<const Anchor> anchors);

}  // namespace leancut::pools
