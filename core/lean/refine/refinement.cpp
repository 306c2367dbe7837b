#include "lean/refine/refinement.hpp"

#include <ranges>
#include <tuple>

#include "lean/refine/small_cuts.hpp"
#include "lean/refine/vertex_set.hpp"

namespace leancut {
namespace {

// Starts from one bag, and cuts the tree along a minimal witness for as long as there is one.
template <class Set>
class Refinement {
 public:
  Refinement(const Piece& piece, Index k, Monitor& monitor)
      : piece_(piece), k_(k), monitor_(monitor), cuts_(piece.graph, k, monitor) {
    nodes_.push_back({cuts_.vertices(), kNone, false});
  }

  void run(Pieces& out) {
    while (refine_a_bag() || refine_a_pair()) continue;
    for (const Node& node : nodes_) {
      node.bag.each([&](Index v) { out.bags.items.push_back(piece_.names[v]); });
      out.bags.close();
    }
  }

 private:
  using Cut = typename SmallCuts<Set>::Cut;

  struct Node {
    Set bag;
    Index parent;  // an earlier node
    bool lean;     // known to have no witness within itself
  };

  // The tree as seen from one node.
  struct View {
    std::vector<Index> order, parent;  // the order has each parent before its children
  };

  View view_from(Index root) const {
    View view{{}, std::vector<Index>(nodes_.size(), kNone)};
    view.order.reserve(nodes_.size());
    for (Index node = root, last = kNone; node != kNone;
         last = std::exchange(node, nodes_[node].parent)) {
      view.parent[node] = last;
      view.order.push_back(node);
    }
    for (Index node = 0; node < length(nodes_); ++node) {
      if (node == root || view.parent[node] != kNone) continue;
      view.parent[node] = nodes_[node].parent;
      view.order.push_back(node);
    }
    return view;
  }

  bool refine_a_bag() {
    for (Index node = 0; node < length(nodes_); ++node) {
      if (nodes_[node].lean) continue;
      if (refine_between(node, node, k_)) return true;
      nodes_[node].lean = true;
    }
    return false;
  }

  // The procedure is sure to end only if it takes the nearest pair.
  bool refine_a_pair() {
    std::vector<std::tuple<Index, Index, Index, Index>> pairs;
    std::vector<Index> distance(nodes_.size()), adhesion(nodes_.size());
    for (Index root = 1; root < length(nodes_); ++root) {
      const View view = view_from(root);
      distance[root] = 0;
      adhesion[root] = k_;
      for (const Index node : std::span(view.order).subspan(1)) {
        const Index parent = view.parent[node];
        distance[node] = distance[parent] + 1;
        adhesion[node] = std::min(adhesion[parent], (nodes_[node].bag & nodes_[parent].bag).size());
        if (node < root && adhesion[node] > cuts_.cuts().front().order) {
          pairs.emplace_back(distance[node], node, root, adhesion[node]);
        }
      }
    }
    std::ranges::sort(pairs);
    return std::ranges::any_of(pairs, [&](const auto& pair) {
      return refine_between(std::get<1>(pair), std::get<2>(pair), std::get<3>(pair));
    });
  }

  // Of the witnesses of least order below `bound`, takes one that lies nearest to the tree's path.
  bool refine_between(Index left, Index right, Index bound) {
    const Set &a = nodes_[left].bag, &b = nodes_[right].bag;
    bound = std::min({bound, a.size(), b.size()});
    const Cut* best = nullptr;
    Set best_side = a;
    std::int64_t least = 0;
    std::vector<Index> distance;
    for (const Cut& cut : cuts_.cuts()) {
      if (cut.order >= bound) break;
      monitor_.tick(4);
      Set side = cut.separator;
      if (!deal(cuts_.parts(cut), a, b, cut.order + 1 - (a & side).size(),
                cut.order + 1 - (b & side).size(), side)) {
        continue;
      }
      if (!best) distance = distances_from_path(left, right);
      std::int64_t sum = 0;
      cut.separator.each([&](Index v) { sum += distance[v]; });
      if (!best || sum < least) best = &cut, best_side = side, least = sum;
      bound = cut.order + 1;
    }
    if (!best) return false;

    std::vector<Node> refined{{best->separator, kNone, false}};
    add_half(refined, best_side, right);
    add_half(refined, (cuts_.vertices() - best_side) | best->separator, left);
    nodes_ = std::move(refined);
    return true;
  }

  // Whether some parts, which are added to `side`, can hold as many vertices of a as it lacks, and
  // the others as many of b.
  bool deal(std::span<const Set> parts, const Set& a, const Set& b, Index a_lacks, Index b_lacks,
            Set& side) const {
    for (; !parts.empty() && (a_lacks > 0 || b_lacks > 0); parts = parts.subspan(1)) {
      const Index of_a = a_lacks > 0 ? (parts[0] & a).size() : 0;
      if (of_a > 0 && deal(parts.subspan(1), a, b, a_lacks - of_a, b_lacks, side)) {
        side |= parts[0];
        return true;
      }
      const Index of_b = b_lacks > 0 ? (parts[0] & b).size() : 0;
      if (of_a > 0 && of_b == 0) return false;
      b_lacks -= of_b;
      monitor_.tick(1);
    }
    return a_lacks <= 0 && b_lacks <= 0;
  }

  std::vector<Index> distances_from_path(Index left, Index right) const {
    const View view = view_from(right);
    std::vector<Index> of_node(nodes_.size(), kNone), of_vertex(piece_.size(), length(nodes_));
    for (Index node = left; node != kNone; node = view.parent[node]) of_node[node] = 0;
    for (const Index node : view.order) {
      if (of_node[node] == kNone) of_node[node] = of_node[view.parent[node]] + 1;
      nodes_[node].bag.each([&](Index v) { of_vertex[v] = std::min(of_vertex[v], of_node[node]); });
    }
    return of_vertex;
  }

  // Hangs a copy of the tree, restricted to one side, on the separator's bag. The separator's
  // vertices are pulled up to the root, and a bag that its parent covers is left out.
  void add_half(std::vector<Node>& refined, const Set& side, Index root) const {
    const View view = view_from(root);
    std::vector<Set> bags;
    bags.reserve(nodes_.size());
    for (const Node& node : nodes_) bags.push_back(node.bag & side);
    for (const Index node : view.order | std::views::reverse) {
      if (node != root) bags[view.parent[node]] |= bags[node] & refined[0].bag;
    }
    std::vector<Index> image(nodes_.size());
    for (const Index node : view.order) {
      const Index parent = image[node] = node == root ? 0 : image[view.parent[node]];
      if ((bags[node] - refined[parent].bag).empty()) continue;
      image[node] = length(refined);
      const bool lean = nodes_[node].lean && (bags[node] - nodes_[node].bag).empty();
      refined.push_back({bags[node], parent, lean});
    }
  }

  const Piece& piece_;
  const Index k_;
  Monitor& monitor_;
  const SmallCuts<Set> cuts_;
  std::vector<Node> nodes_;
};

template <class Words>
void refine_with(const Piece& piece, Index k, Pieces& out, Monitor& monitor) {
  Refinement<VertexSet<Words>>(piece, k, monitor).run(out);
}

}  // namespace

void refine(const Piece& piece, Index k, Pieces& out, Monitor& monitor) {
  if (piece.size() <= kMaskBits) return refine_with<std::array<Mask, 1>>(piece, k, out, monitor);
  if (piece.size() <= 4 * kMaskBits)
    return refine_with<std::array<Mask, 4>>(piece, k, out, monitor);
  refine_with<std::vector<Mask>>(piece, k, out, monitor);
}

}  // namespace leancut
