#include "lean/decomposition.hpp"

#include <numeric>

#include "graph/sparsify.hpp"

namespace leancut {
namespace {

constexpr Index kBatch = 4096;  // vertices

bool is_small(const Piece& piece) { return piece.size() <= kBatch; }

// Groups of the pieces that are worth a task each, the largest first.
std::vector<Pieces> batches_of(std::vector<Piece>& waiting) {
  const auto large = std::ranges::stable_partition(waiting, is_small);
  std::ranges::stable_sort(large, {}, &Piece::size);
  std::vector<Pieces> batches;
  for (Index room = 0; !waiting.empty(); waiting.pop_back()) {
    if (room <= 0) batches.emplace_back(), room = kBatch;
    room -= waiting.back().size();
    batches.back().waiting.push_back(std::move(waiting.back()));
  }
  return batches;
}

// In each round, a large piece gets one rule, and the small ones are finished. The bags do not
// depend on which thread takes which batch.
void decompose(Pieces& pieces, Index k, const LeanPlan& plan, Monitor& monitor) {
  while (!pieces.waiting.empty()) {
    std::vector<Pieces> batches = batches_of(pieces.waiting);
    std::atomic<Index> done = 0;
    each_task(length(batches), monitor, [&](Index i, Monitor& own) {
      own.begin("decomposing the parts", length(batches));
      own.advance(done);
      Pieces& batch = batches[i];
      const bool is_finished_now = is_small(batch.waiting.back());
      do {
        apply_a_rule(batch.take(), k, plan, batch, own);
      } while (is_finished_now && !batch.waiting.empty());
      ++done;
    });
    for (Pieces& batch : batches) {
      std::ranges::move(batch.waiting, std::back_inserter(pieces.waiting));
      for (Index i = 0; i < batch.bags.size(); ++i) pieces.bags.add(batch.bags[i]);
      pieces.counts += std::exchange(batch, {}).counts;
    }
  }
}

// A simple graph with the same vertex cuts of order < k.
Piece first_piece(const EdgeList& graph, bool multigraph, Index k, Monitor& monitor) {
  Piece piece{Array<Index>(graph.n), {}};
  std::iota(piece.names.begin(), piece.names.end(), 0);
  piece.edges.assign(graph.edges.begin(), graph.edges.end());
  if (multigraph) piece.merge_repeats(monitor);
  if (std::ssize(piece.edges) > std::int64_t{3} * k * graph.n && !piece.is_clique()) {
    Array<Edge> kept;
    for (const Index e : sparse_certificate(piece.view(), false, k, monitor)) {
      kept.push_back(piece.edges[e]);
    }
    piece.edges = std::move(kept);
  }
  return piece;
}

}  // namespace

TreeDecomposition lean_decomposition(const EdgeList& graph, bool multigraph, Weight k,
                                     const LeanPlan& plan, RuleCounts& counts, Monitor& monitor) {
  const auto bound = static_cast<Index>(std::clamp<Weight>(k, 1, std::max(1, graph.n)));
  Pieces pieces;
  pieces.add(first_piece(graph, multigraph, bound, monitor));
  decompose(pieces, bound, plan, monitor);
  counts = pieces.counts;
  monitor.begin("joining the bags", 0);
  return junction_tree(graph.n, pieces.bags, monitor);
}

}  // namespace leancut
