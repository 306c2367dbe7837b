#include "lean/decomposition.hpp"

#include <numeric>

#include "graph/predicates.hpp"
#include "graph/repeats.hpp"
#include "graph/sparsify.hpp"

namespace leancut {
namespace {

constexpr Index kBatch = 4096;  // vertices

bool is_small(const Piece& piece) { return piece.size() <= kBatch; }

// Pieces that are worth a task together. A large piece gets one rule, and small ones are finished.
struct Batch {
  Pieces pieces;
  std::vector<Batch> next;  // of the pieces that are then left, the largest first
};

std::vector<Batch> batches_of(std::vector<Piece> waiting) {
  const auto large = std::ranges::stable_partition(waiting, is_small);
  std::ranges::stable_sort(large, {}, &Piece::size);
  std::vector<Batch> batches;
  for (Index room = 0; !waiting.empty(); waiting.pop_back()) {
    if (room <= 0) batches.emplace_back(), room = kBatch;
    room -= waiting.back().size();
    batches.back().pieces.waiting.push_back(std::move(waiting.back()));
  }
  return batches;
}

class Decomposer {
 public:
  Decomposer(Index k, const LeanPlan& plan) : k_(k), plan_(plan) {}

  // The bags do not depend on which thread takes which batch.
  Pieces run(Piece whole, Monitor& monitor) && {
    first_.pieces.add(std::move(whole));
    if (!first_.pieces.waiting.empty()) follow(&first_, monitor);
    tasks_.finish(monitor);
    Pieces all = std::move(first_.pieces);
    std::deque<std::vector<Batch>> left;
    for (left.push_back(std::move(first_.next)); !left.empty(); left.pop_front()) {
      for (auto& [pieces, next] : left.front()) {
        all.take_over(std::move(pieces));
        left.push_back(std::move(next));
      }
    }
    return all;
  }

 private:
  // Goes on with the largest batch of each step, and leaves the others to any thread.
  void follow(Batch* batch, Monitor& monitor) {
    for (;; batch = &batch->next.front()) {
      progress_.advance(1, monitor);
      Pieces& pieces = batch->pieces;
      const bool is_finished_now = is_small(pieces.waiting.back());
      do {
        apply_a_rule(pieces.take(), k_, plan_, pieces, monitor);
      } while (is_finished_now && !pieces.waiting.empty());
      batch->next = batches_of(std::move(pieces.waiting));
      progress_.expect(length(batch->next));
      if (batch->next.empty()) return;
      for (Batch& other : batch->next | std::views::drop(1)) {
        tasks_.add([this, &other](Monitor& own) { follow(&other, own); });
      }
    }
  }

  const Index k_;
  const LeanPlan& plan_;
  Batch first_;
  SharedProgress progress_{"decomposing the parts", 2};  // counts a batch at its start
  Tasks tasks_;
};

// A simple graph with the same vertex cuts of order < k.
Piece first_piece(const EdgeList& graph, bool multigraph, Index k, Monitor& monitor) {
  EdgeList edges{graph.n, graph.edges, {}};
  Array<Edge> kept;
  if (const Array<Index> first = multigraph ? first_copies(edges, monitor) : Array<Index>{};
      !first.empty()) {
    monitor.each(edges.m(), [&](Index e) {
      if (first[e] == e) kept.push_back(graph.edges[e]);
    });
    edges.edges = kept;
  }
  const std::int64_t n = graph.n;
  if (edges.m() > 3 * n * k && edges.m() < n * (n - 1) / 2) {
    Array<Edge> thinned;
    for (const Index e : sparse_certificate(edges, false, k, monitor)) {
      thinned.push_back(edges.edges[e]);
    }
    edges.edges = kept = std::move(thinned);
  }
  Piece piece{Array<Index>(graph.n), {edges, /*with_edges=*/false, monitor}};
  std::iota(piece.names.begin(), piece.names.end(), 0);
  piece.is_private.assign(graph.n, true);
  return piece;
}

}  // namespace

TreeDecomposition lean_decomposition(const EdgeList& graph, bool multigraph, Weight k,
                                     const LeanPlan& plan, RuleCounts& counts, Monitor& monitor) {
  assert(graph.is_valid());
  assert(multigraph || is_simple(graph));
  const auto bound = static_cast<Index>(std::clamp<Weight>(k, 1, std::max(1, graph.n)));
  const Pieces pieces =
      Decomposer(bound, plan).run(first_piece(graph, multigraph, bound, monitor), monitor);
  counts = pieces.counts;
  monitor.begin("joining the bags", 0);
  return junction_tree(graph.n, pieces.bags, pieces.hanging, monitor);
}

}  // namespace leancut
