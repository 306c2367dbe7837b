// The split rule for sides of any size: finding separators that are lean in both of them.
#pragma once

#include "flow/vertex_disjoint/linkage.hpp"
#include "lean/split/halves.hpp"
#include "lean/torsos.hpp"

namespace leancut {

class LeanTest {
 public:
  LeanTest(const Adjacency& graph, Monitor& monitor)
      : linkage_(graph, monitor), role_(graph.size(), kInner) {}

  // Whether the separator is lean in the side with this inside, or in the whole graph if that is
  // null. Its own edges are those of `adjacent`, by position. False also when the budget is spent.
  bool is_lean(std::span<const Index> separator, std::span<const Mask> adjacent,
               const Flags* inside, std::int64_t budget);

  // Holds the cut through the side that made the last test fail.
  const Linkage& linkage() const { return linkage_; }

 private:
  enum Role : std::uint8_t { kInner, kOnEarlierPath, kRim, kTarget };

  Linkage linkage_;
  Flags role_;
  Array<Index> sources_, on_paths_;
};

// For each of a few vertices, a mask of the positions of its neighbours among them.
Array<Mask> edges_among(const Adjacency& graph, std::span<const Index> vertices);

// For each of the centre's separators: whether a short search shows it to be lean there, without
// its own clique. It may search longer for a side with more vertices, which `weights` counts. A
// weight of 0 leaves the test out.
Flags lean_in_centre(const Piece& whole, const Centre& centre, std::span<const Index> weights,
                     Monitor& monitor);

// Collects sides that can be split off together.
class Splitter {
 public:
  Splitter(const Adjacency& graph, Monitor& monitor);

  // Looks for a split near the cut around `inside`. Each failed test divides one side in two, both
  // with smaller separators, and the larger part goes on. So it succeeds if both sides have 2^k
  // vertices, unless the result overlaps an earlier side.
  bool try_side(std::span<const Index> inside);

  // Looks for splits among the components around a small set.
  bool try_components(const Sides& components);

  const Sides& sides() const { return sides_; }

 private:
  void take_twins(const Sides& components);
  void take_cliques(const Sides& components);
  bool narrow(Array<Index>& inside, const Flags& is_inside, std::span<const Index> separator);
  bool take(std::span<const Index> inside, std::span<const Index> separator);

  enum Use : std::uint8_t { kFree, kSeparator, kInside };

  const Adjacency& graph_;
  Monitor& monitor_;
  LeanTest test_;
  Flags use_;
  Sides sides_;
};

}  // namespace leancut
