// A path whose nodes have two links each, and of which one fails: one node with a choice of place.
#pragma once

#include "failures/pools/singles.hpp"
#include "failures/pools/state.hpp"

namespace leancut::pools {

// The choices begin, ..., end - 1.
struct Stretch {
  Index begin, end;

  Index size() const { return end - begin; }
  Index middle() const { return begin + size() / 2; }
  Stretch first_half() const { return {begin, middle()}; }
  Stretch second_half() const { return {middle(), end}; }
};

// Of the failed node itself, over some choices.
struct Extremes {
  Index least_element;
  bool has_source;
  Weight most_mass;
  Mass least_spared, most_spared;  // as in Network::spared
  Mass least_behind, most_behind;  // as in Singles::heaviest_behind

  static Extremes of(const Node& node, Mass total, const Network& network, const Singles& singles);
};

class Chain {
 public:
  // The path starts and ends with a choice. `total` is the mass of its component.
  Chain(std::span<const Node> path, Mass total, const Network& network, const Singles& singles);

  Stretch all() const { return {0, length(choices_)}; }
  Mass mass() const { return choices_.back().before + choices_.back().node.mass; }
  Mass before(Index i) const { return choices_[i].before; }
  Mass after(Index i) const { return mass() - before(i) - choices_[i].node.mass; }
  Weight heaviest_firm() const { return heaviest_firm_; }

  // For a stretch that comes from halving all(), again and again.
  Extremes extremes(Stretch stretch) const;

 private:
  struct Choice {
    Node node;
    Mass before;
  };

  Extremes summarise(Stretch stretch);

  const Mass total_;
  const Network& network_;
  const Singles& singles_;
  Array<Choice> choices_;
  Array<Extremes> by_middle_;
  Weight heaviest_firm_ = 0;
};

// Each pool of one failure whose nodes are the choices of a chain gets one node in its place. The
// state is a block without arrows.
void shorten_chains(State& state, const Network& network, const Singles& singles, Monitor& monitor);

}  // namespace leancut::pools
